using AeroGeo.Engine;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Data.Surveys;

/// <summary>The axis of each of a survey's lines, for filtering whole channels.</summary>
internal sealed class LineAxes
{
    private readonly Track track;
    private readonly Workers workers;
    private readonly Dictionary<RecordRange, LineAxis> axes;

    /// <param name="longestGap">In the unit; null for the usual.</param>
    public LineAxes(Survey survey, AxisUnit unit, double? longestGap, Workers workers)
    {
        this.workers = workers;
        track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        var time = survey.ReadTime();
        if (unit == AxisUnit.Seconds && time is null)
        {
            throw new RefusalException(
                $"{survey.Name} has no channel 'time', so lengths cannot be in seconds. Import it with --time, or use samples or metres."
            );
        }

        axes = workers
            .Map(track.Lines.Count, line =>
                (track.Lines[line].Records, new LineAxis(track, time, track.Lines[line].Records, unit, longestGap))
            )
            .ToDictionary();
    }

    /// <summary>The usual step from record to record.</summary>
    public double Step => axes.Values.Select(axis => axis.Step).Where(double.IsFinite).Median();

    public LineAxis Of(RecordRange line) => axes[line];

    public double[] Apply(double[] values, Func<LineAxis, double[], double[]> filter, Action<double>? progress = null) =>
        track.PerLine(line => filter(axes[line], values[line.Start..line.End]), workers, progress);

    public double[] Adaptive(double[] values, double[] guide, double window) =>
        track.PerLine(line => axes[line].Adaptive(values[line.Start..line.End], guide[line.Start..line.End], window), workers);
}
