using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityDepthTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Profiles", "A survey whose lines each cross one anomaly, through its middle.");
    private static readonly ChannelParameter Channel = new("channel", "Anomaly", "The channel with the residual anomaly.")
    {
        Required = true,
    };
    private static readonly ChoiceParameter<Level> Background = new(
        "background",
        "Background",
        "What the anomaly stands on: zero, or the straight line between each profile's ends."
    )
    {
        Default = "zero",
    };
    private static readonly NumberParameter Contrast = new(
        "contrast",
        "Density contrast",
        "With it, Dürbaum's depth to the body's top is given too."
    )
    {
        Unit = "kg/m³",
        Minimum = -25_000,
        Maximum = 25_000,
    };
    private static readonly OutputParameter Output = OutputParameter.Points("Depth estimates", "depths");

    private enum Level
    {
        Zero,
        Ends,
    }

    public ToolDescription Description { get; } =
        new(
            "gravity-depth",
            "Depth and mass from the half-width",
            Toolbox.Gravity,
            """
            Estimates the depth and excess mass of the source of each line's greatest anomaly.

            Depths count from the stations down to the middle of a sphere, and of a horizontal cylinder across the line. A source
            of any other shape is shallower.
            """,
            [.. Input, Channel, Background, Contrast, GravityUnits.Option, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, (track, crs)) = (run.Arguments, MetricCrs.Project(survey.Track, survey.Crs));
        var values = GravityUnits.Read(survey, survey.Require(arguments.Get(Channel), Channel), arguments);
        var found = new List<(string Line, double X, double Y, HalfWidth Width)>();
        foreach (var line in track.Lines)
        {
            var (records, places) = track.Profile(line, values);
            double Level(int i) =>
                arguments.Get(Background) == GravityDepthTool.Level.Zero
                    ? 0
                    : double.Lerp(values[records[0]], values[records[^1]], (places[i] - places[0]) / (places[^1] - places[0]));
            if (records.Length >= 5 && HalfWidth.Of(places, [.. records.Select((record, i) => values[record] - Level(i))]) is { } width)
            {
                double At(double[] coordinates) =>
                    Interpolation.Linear(places, Array.ConvertAll(records, record => coordinates[record]), [width.Place])[0];
                found.Add((line.Label.Name, At(track.X), At(track.Y), width));
            }
        }

        if (found is [])
        {
            throw new RefusalException(
                $"No line of {survey.Name} has a peak that falls to half its height. Take the regional field off first, or give {Background} ends."
            );
        }

        run.WarnOf(track.Lines.Count - found.Count, "line", "without a peak that falls to half its height left out.");
        run.WarnOf(found.Count(item => item.Width.Flanks < 2), "line", "end before one flank falls to half, so the other is mirrored.");
        (string Name, string Unit, Func<HalfWidth, double> Value)[] columns =
        [
            ("peak", GravityUnits.Name(arguments), width => GravityUnits.Shown(arguments, width.Peak)),
            ("half_width", "m", width => width.Half),
            ("sphere_depth", "m", width => width.SphereDepth),
            ("sphere_mass", "kg", width => width.SphereMass),
            ("cylinder_depth", "m", width => width.CylinderDepth),
            ("cylinder_mass", "kg/m", width => width.CylinderMass),
            ("top_depth", "m", width => width.TopDepth(arguments.Find(Contrast) ?? double.NaN)),
        ];
        run.WarnOf(
            arguments.Find(Contrast) is { } contrast ? found.Count(item => double.IsNaN(item.Width.TopDepth(contrast))) : 0,
            "peak",
            $"too high for this {Contrast} left NULL in top_depth."
        );
        var (layer, table) = (
            new PointLayer([.. found.Select(item => item.X)], [.. found.Select(item => item.Y)], crs, survey.Metadata),
            new ResultTable(["line", .. columns.Select(column => $"{column.Name} ({column.Unit})")])
        );
        layer.Add("line", found.Select(item => item.Line));
        Array.ForEach(columns, column =>
            layer.Add(column.Name, column.Unit, found.Select(item => RoundNumbers.Significant(column.Value(item.Width), 5)))
        );
        found.ForEach(item =>
            table.Add([
                item.Line,
                .. columns.Select(column => double.IsNaN(column.Value(item.Width)) ? "" : $"{column.Value(item.Width):G4}"),
            ])
        );
        run.Report.Print($"{table}");
        layer.Write(
            run,
            Output,
            Qml.Points(
                "sphere_depth",
                ColourScale.Fit(styles.Find("depth")! with { Unit = "m" }, found.Select(item => item.Width.SphereDepth)),
                3
            )
        );
    }
}
