using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>Collects the lines that stand out, and the steps between groups of lines, in several quantities; and warns once.</summary>
internal sealed class StrayLines(Survey survey)
{
    private const int ListedLines = 8;

    private readonly List<(StrayLine Stray, string Amount)> found = [];
    private readonly List<(LineStep Step, string Amount)> foundSteps = [];

    public Transects Transects { get; } = new(MetricCrs.Project(survey.Track, survey.Crs).Track);

    /// <summary>An excess of a natural logarithm, in per cent.</summary>
    public static string Percent(double excess) => $"{100 * (Math.Exp(excess) - 1):+0;-0} %";

    /// <summary>A step in words, such as "20 to 30 (+25 %)".</summary>
    public static string Shown(LineStep step, string amount) => $"{step.From.Label.Name} to {step.To.Label.Name} ({amount})";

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

        var steps = Transects.Steps(valueAt, limit);
        foreach (var sign in doubtAt is null || steps is [] ? [] : new[] { -1, 1 })
        {
            var confirmed = Transects.Steps(record => valueAt(record) + (sign * doubtAt!(record)), limit);
            steps.RemoveAll(step => !confirmed.Exists(other => other.From == step.From && other.Size * step.Size > 0));
        }

        foundSteps.AddRange(steps.Select(step => (step, describe(step.Size))));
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

        var steps = foundSteps
            .Where(entry => !found.Exists(line => line.Stray.Line == entry.Step.From || line.Stray.Line == entry.Step.To))
            .DistinctBy(entry => entry.Step.From)
            .Select(entry => Shown(entry.Step, entry.Amount))
            .ToList();
        run.WarnOf(
            steps.Count,
            "step",
            $"between groups of lines in {quantity}, over most of the length: from line {Phrases.List(steps, ListedLines)}. "
                + $"Unless a boundary in the ground runs just there, compare the flights on either side: check {causes}."
        );
    }
}
