using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Formats.SkyTem;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>A survey's test lines, known by their numbers (HydroGeophysics Group 2011, sections 3.3 to 3.5).</summary>
internal sealed class TestLines(Track track)
{
    private static readonly Requirement[] Requirements =
    [
        new(LineCategory.Reference, "reference site", Seconds: 30, LowestMetres: null, PerFlight: 1),
        new(LineCategory.Bias, "bias test", Seconds: 15, LowestMetres: 300, PerFlight: 2),
        new(LineCategory.HighAltitude, "high-altitude test", Seconds: 30, LowestMetres: 800, PerFlight: 0),
    ];

    public bool Exist => Requirements.Any(test => Of(test.Category).Count > 0);

    public List<FlightLine> Of(LineCategory category) =>
        [.. track.Lines.Where(line => LineNumberFile.CategoryOf(line.Label.Name) == category)];

    /// <summary>Checks that each kind of test was flown often, long and high enough.</summary>
    public void Judge(double[] times, double[] heights, Verdicts verdicts)
    {
        var flights = track.Lines.Where(line => line.Label.Type != LineType.Other).DistinctBy(line => line.Label.Flight).Count();
        foreach (var test in Requirements)
        {
            var lines = Of(test.Category);
            var durations = lines.Select(line => Known(line, times).Maximum() - Known(line, times).Minimum());
            var meanHeights = lines.Select(line => Known(line, heights).Mean());
            verdicts.Add($"{test.Name}: lines", lines.Count, "", lowest: Math.Max(1, test.PerFlight * flights));
            verdicts.Add($"{test.Name}: shortest", durations.Minimum(), "s", lowest: test.Seconds);
            verdicts.Add($"{test.Name}: lowest", meanHeights.Minimum(), "m", lowest: test.LowestMetres);
        }
    }

    private static IEnumerable<double> Known(FlightLine line, double[] values) =>
        values[line.Records.Start..line.Records.End].Where(double.IsFinite);

    /// <param name="PerFlight">How many lines each flight needs; the survey needs one in any case.</param>
    private sealed record Requirement(LineCategory Category, string Name, double Seconds, double? LowestMetres, int PerFlight);
}
