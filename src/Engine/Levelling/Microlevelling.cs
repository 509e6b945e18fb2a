using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>Removes what is short across the lines and long along them (Minty 1991), and then fits the other lines to the traverses.</summary>
/// <param name="Azimuth">The lines' direction, in degrees clockwise from grid north.</param>
/// <param name="CutOff">Stripes are what is shorter than this across the lines, in metres.</param>
/// <param name="Smoothing">An error must be longer than this along a line, in metres.</param>
internal sealed record Microlevelling(Gridder Gridder, double Azimuth, double CutOff, double Smoothing)
{
    private const double CosineDegree = 2;

    /// <summary>Without a limit, stripes are clipped at this many of their robust standard deviations.</summary>
    private const double Deviations = 3;

    /// <param name="track">In the gridder's coordinates.</param>
    /// <param name="limit">The greatest error to believe; null to take it from the stripes.</param>
    /// <returns>What to subtract from each record, and the limit that was used.</returns>
    public (double[] Errors, double Limit) Errors(Track track, double[] values, double? limit, Workers workers)
    {
        var isTraverse = new bool[track.Count];
        track
            .Lines.Where(line => line.Label.Type == LineType.Traverse)
            .ToList()
            .ForEach(line => Array.Fill(isTraverse, true, line.Records.Start, line.Records.Count));
        float[] GridOf(Func<int, double> value) =>
            Gridder
                .Grid(track.X, track.Y, [.. isTraverse.Select((flag, record) => flag ? value(record) : double.NaN)], null, workers)
                .Values;
        double[] Along(float[] cells) => Placement.Of(Gridder.Frame).Sample(cells, track.X, track.Y, bilinear: true);

        var filter = GridFilter.HighPass(CutOff, GridFilter.UsualOrder) * GridFilter.Directional(Azimuth, CosineDegree, keep: true);
        var stripes = Along(new Spectrum(Gridder.Frame, GridOf(record => values[record]), workers).Filtered(filter));
        var bound = limit
            ?? (
                Deviations
                * 1.4826
                * stripes
                    .Where((stripe, record) => isTraverse[record] && double.IsFinite(stripe + values[record]))
                    .Select(Math.Abs)
                    .Median()
            );
        var errors = Smoothed(track, Array.ConvertAll(stripes, stripe => Math.Clamp(stripe, -bound, bound)), workers);
        if (isTraverse.Contains(false))
        {
            var offsets = Smoothed(
                track,
                [.. values.Zip(Along(GridOf(record => values[record] - errors[record])), (own, levelled) => own - levelled)],
                workers
            );
            errors = [.. errors.Select((error, record) => isTraverse[record] ? error : offsets[record])];
        }

        return (errors, bound);
    }

    /// <summary>The median drops compact anomalies, and the spline its steps. Where a line has no estimate, its nearest one holds.</summary>
    private double[] Smoothed(Track track, double[] estimates, Workers workers) =>
        track.PerLine(
            line =>
            {
                var axis = new LineAxis(track, null, line, AxisUnit.Metres, longestGap: Smoothing);
                var smooth = axis.Spline(
                    axis.Apply(estimates[line.Start..line.End], (places, part) =>
                        Spikes.RunningMedian(places, part, Smoothing / 2, keepSlopes: false)
                    ),
                    Smoothing
                );
                return Interpolation.Held(axis.FillGaps(smooth));
            },
            workers
        );
}
