using AeroGeo.Engine.Levelling;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Collects the lines that stand out against their neighbours in any of several quantities, and warns of them once.</summary>
internal sealed class StrayLines(Survey survey)
{
    private const int ListedLines = 8;

    private readonly List<(StrayLine Stray, string Amount)> found = [];

    public Transects Transects { get; } = new(MetricCrs.Project(survey.Track, survey.Crs).Track);

    /// <summary>An excess of a natural logarithm, in per cent.</summary>
    public static string Percent(double excess) => $"{100 * (Math.Exp(excess) - 1):+0;-0} %";

    /// <param name="describe">Puts a line's excess into words.</param>
    /// <param name="doubtAt">What may be missing from the values, or too much in them; a line must stand out either way.</param>
    public void Compare(Func<int, double> valueAt, double limit, Func<double, string> describe, Func<int, double>? doubtAt = null)
    {
        var strays = Transects.Strays(valueAt, limit);
        foreach (var sign in doubtAt is null || strays is [] ? [] : new[] { -1, 1 })
        {
            var confirmed = Transects.Strays(record => valueAt(record) + (sign * doubtAt!(record)), limit);
            strays.RemoveAll(stray => !confirmed.Exists(other => other.Line == stray.Line && other.Excess * stray.Excess > 0));
        }

        found.AddRange(strays.OrderByDescending(stray => Math.Abs(stray.Excess)).Select(stray => (stray, describe(stray.Excess))));
    }

    /// <param name="quantity">What was compared, such as "apparent depth".</param>
    /// <param name="causes">What to check, such as "gain and height".</param>
    public void Warn(RunContext run, string quantity, string causes)
    {
        var lines = found.DistinctBy(entry => entry.Stray.Line).Select(entry => $"{entry.Stray.Line.Label.Name} ({entry.Amount})").ToList();
        run.WarnOf(
            lines.Count,
            "line",
            $"out of step with the lines beside in {quantity}, over most of the length: {Phrases.List(lines, ListedLines)}. "
                + $"Unless the ground changes just there, check {causes}."
        );
    }
}
