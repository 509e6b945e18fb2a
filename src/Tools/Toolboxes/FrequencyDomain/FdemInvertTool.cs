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
    private static readonly InversionOptions Options = new(
        ModelSettings.DefaultLayers,
        6,
        ModelSettings.DefaultFirstThickness,
        ModelSettings.DefaultLastTop,
        heightError: 0
    );
    private static readonly SurveyInput Input = new("Survey", "A survey with levelled in-phase and quadrature channels.");
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Models",
        "The input plus the models, their misfit and predicted data."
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
        "The error as a fraction of each reading: one value, or one per frequency fitted."
    )
    {
        Default = "0.05",
        Minimum = 0,
        Maximum = 1,
    };

    private static readonly NumbersParameter NoiseFloor = new(
        "noise-floor",
        "Noise floor",
        "The error of a reading near zero: one value, or one per frequency fitted."
    )
    {
        Unit = "ppm",
        Default = "5",
        Minimum = 0,
        Maximum = 1e5,
    };

    public ToolDescription Description { get; } =
        new(
            "fdem-invert",
            "Invert to layered models",
            Toolbox.FrequencyDomain,
            """
            Fits a layered model of resistivity to each sounding, alone or tied to its neighbours.

            By default the layers are fixed and thicken with depth. Each sounding starts from its own curve of apparent resistivity
            against centroid depth. Coaxial coils answer to steep conductors and to fences, and are left out unless chosen.

            New channels: rho_01… (Ω·m) and top_01… (depth in m) per layer; misfit, the RMS residual in standard deviations,
            which is about 1 or less for a good fit; misfit_pct, the mean absolute residual in per cent; doi, the depth of
            investigation in m; and the predicted readings pred_i_<Hz> and pred_q_<Hz>.

            A sounding that lacks some readings is fitted to the rest. One that cannot be used gets NULL and is counted.
            """,
            [
                .. Input,
                .. Soundings.Options,
                FitChannels.Elevation,
                Frequencies,
                RelativeError,
                NoiseFloor,
                .. Options.All,
                SystemOptions.Permeability,
                SystemOptions.Permittivity,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, soundings) = (run.Arguments, Soundings.Read(survey, run, Frequencies, Soundings.WithoutCoaxial));
        var (settings, errors) = (Options.Read(survey, run), Errors(arguments, soundings.Coils.Count));
        double[] heights = [.. soundings.Heights.Zip(QualityMarks.Poor(survey, run), (height, isPoor) => isPoor ? double.NaN : height)];
        FdemForwardModel Forward() =>
            new(
                soundings.Coils.ConvertAll(coil => coil.Pair),
                arguments.Get(SystemOptions.DisplacementCurrents),
                SystemOptions.MaterialsOf(arguments)
            );
        var predicted = soundings.Channels.Select(
            (name, i) =>
                (
                    new NewChannel(
                        $"pred_{"iq"[i % 2]}_{soundings.System.Suffix(soundings.Coils[i / 2])}",
                        "ppm",
                        FittedDatum.Predicts + name
                    ),
                    soundings.Coils[i / 2].Scale
                )
        );
        new InversionJob(
            () => new FdemSoundings(Forward(), soundings.Readings, heights, errors),
            settings,
            [.. predicted],
            record => double.IsNaN(heights[record])
        ).Write(survey, soundings.Remembered(survey), run, Output, styles);
    }

    private static DataError[] Errors(Arguments arguments, int pairs)
    {
        double[] Of(NumbersParameter option) => arguments.Each(option, pairs, "frequencies fitted", _ => 0);
        DataError[] errors = [.. Of(RelativeError).Zip(Of(NoiseFloor), (relative, floor) => new DataError(relative, floor))];
        return errors.Contains(default)
            ? throw new RefusalException($"{RelativeError} and {NoiseFloor} cannot both be 0: no reading is exact.")
            : errors;
    }
}
