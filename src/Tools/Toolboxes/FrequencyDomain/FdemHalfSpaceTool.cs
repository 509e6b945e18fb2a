using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemHalfSpaceTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey with levelled in-phase and quadrature channels.");
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Apparent resistivity",
        "The input plus rhoa_<Hz>, da_<Hz> and zc_<Hz> for each frequency."
    );
    private static readonly NumbersParameter Frequencies = new(
        "frequencies",
        "Frequencies",
        "The frequencies to transform; all if left out."
    )
    {
        Unit = "Hz",
        Minimum = 1,
    };

    private static readonly NumberParameter MinSignal = new(
        "min-signal",
        "Least signal",
        "The least in-phase and quadrature, or in the mode amplitude the least amplitude, that is transformed; weaker readings get NULL."
    )
    {
        Unit = "ppm",
        Default = "1",
        Minimum = 0,
        Advanced = true,
    };

    private static readonly ChoiceParameter<HalfSpaceSource> Mode = new(
        "mode",
        "From",
        "What the half-space is found from: in-phase and quadrature; or their amplitude and the measured height, which suits "
            + "resistive ground but gives no apparent depth."
    )
    {
        Default = "both-parts",
    };
    private static readonly FlagParameter Curve = new(
        "curve",
        "Add a quick model",
        "Writes each record's curve of apparent resistivity against centroid depth as layers, for depth-slices."
    );

    public ToolDescription Description { get; } =
        new(
            "fdem-halfspace",
            "Apparent resistivity (half-space)",
            Toolbox.FrequencyDomain,
            """
            Gives apparent resistivity, apparent depth and centroid depth for each frequency.

            For each reading it finds the uniform ground, and the distance to it, that give exactly that in-phase and
            quadrature. The apparent depth is that distance less the measured height, and is positive under a resistive cover.
            The centroid depth lies half a skin depth deeper.

            Readings that are negative, tiny, flown too high or that no uniform ground can give become NULL, and are counted.
            """,
            [.. Input, .. SurveySoundings.Options, Frequencies, Mode, MinSignal, Curve, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var soundings = SurveySoundings.Read(survey, run, Frequencies, system => system.Coils);
        SoundingChecks.WarnUnlessLayered(soundings, run);
        var arguments = run.Arguments;
        var displacementCurrents = arguments.Get(FdemSystemOptions.DisplacementCurrents);
        HalfSpaceTransform NewTransform(FdemCoil coil) =>
            new(new CoilResponse(coil.Pair, displacementCurrents), arguments.Get(Mode), arguments.Get(MinSignal));
        var halfSpaces = new HalfSpaceChannels(soundings, NewTransform, arguments.Get(Curve) ? ModelSettings.Default.Tops : null);

        var channels = halfSpaces.Declare();
        var writer = SurveyOutput.Extending(
            survey,
            run,
            channels,
            family: arguments.Get(Curve) ? ModelChannels.Family() : null,
            theme: Theme.Of(channels[0].Name, styles.Resistivity),
            metadata: soundings.Remembered(survey)
        );
        writer.Write(run, Output, "Transforming", halfSpaces.StartWorker);

        foreach (var (coil, faults) in soundings.Coils.Zip(halfSpaces.Faults))
        {
            Report(faults, coil.Frequency, run);
        }

        var usable = soundings.Heights.Count(double.IsFinite);
        if (halfSpaces.Faults.All(faults => faults.Missing + faults.Weak + faults.Impossible == usable))
        {
            throw new RefusalException(
                $"No reading of {survey.Name} gives a half-space. Check the system, and that the readings are in ppm and positive."
            );
        }
    }

    private static void Report(HalfSpaceFaults faults, double frequency, ToolRun run)
    {
        var minSignal = run.Arguments.Get(MinSignal);
        run.WarnOf(faults.Missing, "reading", $"at {frequency} Hz missing, left NULL.");
        run.WarnOf(faults.Weak, "reading", $"at {frequency} Hz negative or under {minSignal} ppm ({MinSignal}), left NULL.");
        run.WarnOf(faults.Impossible, "reading", $"at {frequency} Hz beyond what any half-space gives, left NULL.");
    }
}
