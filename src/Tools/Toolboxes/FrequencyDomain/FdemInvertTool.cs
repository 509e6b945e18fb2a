using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemInvertTool(StyleLibrary styles) : ITool
{
    private static readonly InversionOptions Options = new(ModelDefaults.FrequencyDomain);
    private static readonly SurveyInput Input = new("Survey", "A survey with levelled in-phase and quadrature channels.");
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Models",
        "The input survey plus the layered models, their misfit and predicted data."
    );

    private static readonly NumbersParameter Frequencies = new(
        "frequencies",
        "Frequencies",
        "The frequencies to fit; all but the coaxial ones if left out."
    )
    {
        Unit = "Hz",
        Minimum = 1,
    };

    private static readonly NumbersParameter RelativeError = new(
        "relative-error",
        "Relative error",
        "The standard deviation of a reading as a fraction of its size: one value, or one per frequency fitted."
    )
    {
        Default = $"{FdemSoundings.UsualError.Relative}",
        Minimum = 0,
        Maximum = 1,
    };

    private static readonly NumbersParameter NoiseFloor = new(
        "noise-floor",
        "Noise floor",
        "The standard deviation of a reading near zero, added in quadrature to the relative error: one value, or one per frequency fitted."
    )
    {
        Unit = "ppm",
        Default = $"{FdemSoundings.UsualError.Floor}",
        Minimum = 0,
        Maximum = 1e5,
    };

    public ToolDescription Description { get; } =
        new(
            "fdem-invert",
            "Invert to layered models",
            Toolbox.FrequencyDomain,
            """
            Fits a layered model of resistivity to each sounding, alone or constrained by its neighbours.

            By default the layers are fixed and thicken with depth. Each sounding starts from its own curve of apparent resistivity
            against centroid depth. Coaxial coils answer to steep conductors and to fences, and are left out unless chosen.

            New channels: rho_01… (Ω·m) and top_01… (depth in m) per layer; misfit, the RMS residual in standard deviations,
            which is about 1 or less for a good fit; misfit_pct, the mean absolute residual in per cent; doi, the depth of
            investigation in m; and the predicted readings pred_i_<Hz> and pred_q_<Hz>.

            A sounding that lacks some readings is fitted to the rest. One that cannot be used gets NULL and is counted.
            """,
            [
                .. Input,
                .. SurveySoundings.Options,
                FitChannels.Elevation,
                Frequencies,
                RelativeError,
                NoiseFloor,
                .. Options.All,
                FdemSystemOptions.Permeability,
                FdemSystemOptions.Permittivity,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var soundings = SurveySoundings.Read(survey, run, Frequencies, SurveySoundings.WithoutCoaxial);
        var settings = Options.Read(survey, run);
        var errors = ReadErrors(run.Arguments, soundings.Coils.Count);
        var heights = InversionJob.WithoutPoorRecords(soundings.Heights, survey, run);

        var job = new InversionJob(
            OpenSoundings: () => new FdemSoundings(ForwardModelOf(soundings, run.Arguments), soundings.Readings, heights, errors),
            Settings: settings,
            Predicted: [.. PredictedChannels(soundings)],
            IsPassedOver: record => double.IsNaN(heights[record])
        );
        job.Run(survey, soundings.Remembered(survey), run, Output, styles);
    }

    /// <summary>The noise model of each coil pair that is fitted.</summary>
    private static DataError[] ReadErrors(Arguments arguments, int pairs)
    {
        double[] PerPair(NumbersParameter option) => arguments.Each(option, pairs, "frequencies fitted", _ => 0);
        DataError[] errors = [.. PerPair(RelativeError).Zip(PerPair(NoiseFloor), (relative, floor) => new DataError(relative, floor))];
        if (errors.Any(error => error is { Relative: 0, Floor: 0 }))
        {
            throw new RefusalException($"{RelativeError} and {NoiseFloor} cannot both be 0: no reading is exact.");
        }

        return errors;
    }

    private static FdemForwardModel ForwardModelOf(SurveySoundings soundings, Arguments arguments) =>
        new(
            soundings.Coils.Select(coil => coil.Pair),
            arguments.Get(FdemSystemOptions.DisplacementCurrents),
            FdemSystemOptions.MaterialsOf(arguments)
        );

    private static IEnumerable<PredictedChannel> PredictedChannels(SurveySoundings soundings)
    {
        foreach (var coil in soundings.Coils)
        {
            var suffix = soundings.System.SuffixOf(coil);
            yield return new(new NewChannel($"pred_i_{suffix}", "ppm", FittedDatum.Predicts + coil.Inphase), coil.Scale);
            yield return new(new NewChannel($"pred_q_{suffix}", "ppm", FittedDatum.Predicts + coil.Quadrature), coil.Scale);
        }
    }
}
