using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Numerics;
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
    private static readonly ChoiceParameter<ProfileBackground> Background = new(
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
        "The body's density less that of the rock around it. With it, Dürbaum's depth to the body's top is given too."
    )
    {
        Unit = "kg/m³",
        Minimum = -25_000,
        Maximum = 25_000,
    };
    private static readonly OutputParameter Output = OutputParameter.Points("Depth estimates", "depths");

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
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var anomaly = GravityUnits.Read(survey, Channel, arguments);

        var peaks = LinePeak.OfEachLine(track, anomaly, arguments.Get(Background));
        if (peaks is [])
        {
            throw new RefusalException(
                $"No line of {survey.Name} has a peak that falls to half its height. "
                    + $"Take the regional field off first, or give {Background} ends."
            );
        }

        Warn(peaks, track.Lines.Count, run);
        var estimates = EstimatesOf(arguments);
        run.Report.Print($"{Table(peaks, estimates)}");
        Write(peaks, estimates, new([.. peaks.Select(peak => peak.X)], [.. peaks.Select(peak => peak.Y)], crs, survey.Metadata), run);
    }

    private static void Warn(List<LinePeak> peaks, int lines, ToolRun run)
    {
        run.WarnOf(lines - peaks.Count, "line", "without a peak that falls to half its height left out.");
        run.WarnOf(peaks.Count(peak => peak.Width.Flanks < 2), "line", "end before one flank falls to half, so the other is mirrored.");
        if (run.Arguments.Find(Contrast) is { } contrast)
        {
            BodyOptions.WarnOfSmallContrast(contrast, run);
            var tooHigh = peaks.Count(peak => double.IsNaN(peak.Width.TopDepth(contrast)));
            run.WarnOf(tooHigh, "peak", $"too high for this {Contrast} left NULL in top_depth.");
        }
    }

    private static Estimate[] EstimatesOf(Arguments arguments) =>
        [
            new("peak", GravityUnits.Name(arguments), width => GravityUnits.Shown(arguments, width.Peak)),
            new("half_width", "m", width => width.Half),
            new("sphere_depth", "m", width => width.SphereDepth),
            new("sphere_mass", "kg", width => width.SphereMass),
            new("cylinder_depth", "m", width => width.CylinderDepth),
            new("cylinder_mass", "kg/m", width => width.CylinderMass),
            new("top_depth", "m", width => width.TopDepth(arguments.Find(Contrast) ?? double.NaN)),
        ];

    private static ResultTable Table(List<LinePeak> peaks, Estimate[] estimates)
    {
        var table = new ResultTable(["line", .. estimates.Select(estimate => $"{estimate.Name} ({estimate.Unit})")]);
        foreach (var peak in peaks)
        {
            var values = estimates.Select(estimate => estimate.From(peak.Width));
            table.Add([peak.Line, .. values.Select(value => double.IsNaN(value) ? "" : $"{value:G4}")]);
        }

        return table;
    }

    private void Write(List<LinePeak> peaks, Estimate[] estimates, PointLayer layer, ToolRun run)
    {
        const int digits = 5;
        const int symbolMillimetres = 3;
        layer.Add("line", peaks.Select(peak => peak.Line));
        foreach (var estimate in estimates)
        {
            layer.Add(estimate.Name, estimate.Unit, peaks.Select(peak => RoundNumbers.Significant(estimate.From(peak.Width), digits)));
        }

        var colours = ColourScale.Fit(styles.Find("depth")! with { Unit = "m" }, peaks.Select(peak => peak.Width.SphereDepth));
        layer.Write(run, Output, Qml.Points("sphere_depth", colours, symbolMillimetres));
    }

    /// <summary>A column of the results.</summary>
    private sealed record Estimate(string Name, string Unit, Func<HalfWidth, double> From);
}
