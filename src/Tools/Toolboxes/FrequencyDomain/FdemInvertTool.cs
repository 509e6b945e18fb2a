using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Surveys;
using AeroGeo.Tools.Toolboxes.Models;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemInvertTool(StyleLibrary styles) : ITool
{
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
            Fits a smooth layered model of resistivity to each sounding.

            The layers are fixed and thicken with depth. Each sounding starts from its own curve of apparent resistivity
            against centroid depth. Coaxial coils answer to steep conductors and to fences, and are left out unless chosen.

            New channels: rho_01… (Ω·m) and top_01… (depth in m) per layer; misfit, the RMS residual in standard deviations,
            which is about 1 or less for a good fit; misfit_pct, the mean absolute residual in per cent; doi, the depth of
            investigation in m; and the predicted readings pred_i_<Hz> and pred_q_<Hz>.

            A sounding that lacks some readings is fitted to the rest. One that cannot be used gets NULL and is counted.
            """,
            [.. Input, .. Soundings.Options, FitChannels.Elevation, Frequencies, RelativeError, NoiseFloor, .. LayeringOptions.All, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var soundings = Soundings.Read(survey, run, Frequencies, WithoutCoaxial);
        var (settings, errors) = (LayeringOptions.Read(run), Errors(run.Arguments, soundings.Coils.Count));
        var results = new FitChannels(
            settings.Tops,
            survey.Count,
            [
                .. soundings.Coils.SelectMany(coil =>
                    new (NewChannel, double)[]
                    {
                        (new($"pred_i_{soundings.System.Suffix(coil)}", "ppm", $"What the model predicts for {coil.Inphase}"), coil.Scale),
                        (
                            new($"pred_q_{soundings.System.Suffix(coil)}", "ppm", $"What the model predicts for {coil.Quadrature}"),
                            coil.Scale
                        ),
                    }
                ),
            ]
        );

        results.Extend(survey, run, styles, soundings.Remembered(survey)).Write(run, Output, "Inverting", StartWorker);
        results.Report(run, passedOver: soundings.Heights.Count(double.IsNaN));

        BlockSource StartWorker()
        {
            var inversion = new FdemInversion(
                soundings.Coils.ConvertAll(coil => coil.Pair),
                run.Arguments.Get(SystemOptions.DisplacementCurrents),
                errors,
                settings
            );
            var readings = new double[soundings.Readings.Length];
            return records => results.Block(records, record =>
                {
                    for (var i = 0; i < readings.Length; i++)
                    {
                        readings[i] = soundings.Readings[i][record];
                    }

                    return inversion.Invert(readings, soundings.Heights[record]);
                });
        }
    }

    private static IEnumerable<FdemCoil> WithoutCoaxial(FdemSystem system) =>
        system.Coils.Where(coil => coil.Geometry != CoilGeometry.Vcx).ToList() is { Count: > 0 } others ? others : system.Coils;

    private static DataError[] Errors(Arguments arguments, int pairs)
    {
        double Of(NumbersParameter option, int pair) =>
            arguments.Get(option) switch
            {
                [var all] => all,
                var each when each.Length == pairs => each[pair],
                var each => throw new RefusalException(
                    $"{option} has {each.Length} values for {pairs} frequencies fitted. Give one, or one for each."
                ),
            };

        var errors = Enumerable.Range(0, pairs).Select(pair => new DataError(Of(RelativeError, pair), Of(NoiseFloor, pair))).ToArray();
        return errors.Contains(default)
            ? throw new RefusalException($"{RelativeError} and {NoiseFloor} cannot both be 0: no reading is exact.")
            : errors;
    }
}
