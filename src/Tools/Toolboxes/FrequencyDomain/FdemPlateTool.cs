using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemPlateTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey with a coaxial coil pair.");
    private static readonly NumberParameter Least = new(
        "min-anomaly",
        "Least anomaly",
        "The least amplitude above the background, as measured."
    )
    {
        Unit = "ppm",
        Default = "5",
        Minimum = 0.01,
    };
    private static readonly NumberParameter Width = new("width", "Widest anomaly", "What is wider along the line counts as background.")
    {
        Unit = "m",
        Default = "200",
        Minimum = 1,
    };
    private static readonly OutputParameter Output = OutputParameter.Points("Conductors", "conductors");

    public ToolDescription Description { get; } =
        new(
            "fdem-plate",
            "Pick steep conductors",
            Toolbox.FrequencyDomain,
            """
            Picks the anomalies of coaxial coils, and gives each the conductance and depth of a thin, vertical plate.

            The plate is taken to cross the line at right angles, in resistive ground. Fences, pipes and dips in the flight height
            make such anomalies too, so compare them with a map.
            """,
            [.. Input, .. Soundings.Channel, Least, Width, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (soundings, width, axes) = (
            Soundings.ReadAll(survey, run),
            run.Arguments.Get(Width),
            new LineAxes(survey, AxisUnit.Metres, null, run.Workers)
        );
        if (!soundings.Coils.Exists(coil => coil.Geometry == CoilGeometry.Vcx))
        {
            throw new RefusalException($"The plate's formula is for coaxial coils (vcx), and {soundings.System} has none.");
        }

        var picks = new List<(int Record, string Line, FdemCoil Coil, Complex Anomaly, VerticalPlate Plate)>();
        foreach (var (pair, coil) in soundings.Coils.Index().Where(item => item.Item.Geometry == CoilGeometry.Vcx))
        {
            var parts = Array.ConvertAll(soundings.Readings[(2 * pair)..((2 * pair) + 2)], values =>
                values.Zip(axes.Apply(values, (axis, line) => axis.Median(line, 3 * width)), (value, level) => value - level).ToArray()
            );
            double[] sizes =
            [
                .. parts[0].Zip(parts[1], (inphase, quadrature) => inphase + quadrature > 0 ? double.Hypot(inphase, quadrature) : 0),
            ];
            foreach (var line in survey.Track.Lines)
            {
                var reach = (int)Math.Clamp(width / 8 / axes.Of(line.Records).Step, 1, 1000);
                bool IsPeak(int i) =>
                    i - reach >= line.Records.Start
                    && i + reach < line.Records.End
                    && Enumerable.Range(i - reach, (2 * reach) + 1).MaxBy(other => sizes[other]) == i;
                picks.AddRange(
                    survey
                        .Track.Placed(line)
                        .Where(i => sizes[i] >= run.Arguments.Get(Least) && IsPeak(i))
                        .Select(i =>
                            new Complex(parts[0][i], parts[1][i]) is var anomaly
                                ? (
                                    i,
                                    line.Label.Name,
                                    coil,
                                    anomaly,
                                    anomaly is { Real: > 0, Imaginary: > 0 }
                                        ? VerticalPlate.Of(coil.Pair, anomaly)
                                        : new(double.NaN, double.NaN)
                                )
                                : default
                        )
                );
            }
        }

        run.Report.Note($"{Phrases.Count(picks.Count, "conductor")} picked");
        run.WarnOf(
            picks.Count(pick => double.IsNaN(pick.Plate.Distance)),
            "pick",
            "with a part that is not positive, or too strong for a plate, left without a depth."
        );
        var layer = new PointLayer(
            [.. picks.Select(pick => survey.Track.X[pick.Record])],
            [.. picks.Select(pick => survey.Track.Y[pick.Record])],
            survey.Crs,
            survey.Metadata
        );
        layer.Add("line", picks.Select(pick => pick.Line));
        layer.Add("frequency", "Hz", picks.Select(pick => pick.Coil.Frequency));
        layer.Add("inphase", "ppm", picks.Select(pick => Math.Round(pick.Anomaly.Real, 2)));
        layer.Add("quadrature", "ppm", picks.Select(pick => Math.Round(pick.Anomaly.Imaginary, 2)));
        layer.Add("conductance", "S", picks.Select(pick => RoundNumbers.Significant(pick.Plate.Conductance, 4)));
        layer.Add("depth", "m", picks.Select(pick => Math.Round(pick.Plate.Distance - soundings.Heights[pick.Record], 1)));
        layer.Write(
            run,
            Output,
            Qml.Points(
                "conductance",
                ColourScale.Fit(styles.ForChannel("conductance", "S"), picks.Select(pick => pick.Plate.Conductance)),
                2.5
            )
        );
    }
}
