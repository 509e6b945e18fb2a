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
        var (isTraverse, stripes) = (Traverses(track), Stripes(track, values, workers));
        var bound = limit
            ?? (
                Deviations
                * Spikes.DeviationsPerMedian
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
                [
                    .. values.Zip(
                        Along(track, OfTraverses(track, [.. values.Zip(errors, (value, error) => value - error)], workers)),
                        (own, levelled) => own - levelled
                    ),
                ],
                workers
            );
            errors = [.. errors.Select((error, record) => isTraverse[record] ? error : offsets[record])];
        }

        return (errors, bound);
    }

    /// <summary>At each record, the part of the traverses' grid that is short across the lines and long along them.</summary>
    public double[] Stripes(Track track, double[] values, Workers workers) =>
        Along(
            track,
            new Spectrum(Gridder.Frame, OfTraverses(track, values, workers), workers).Filtered(
                GridFilter.HighPass(CutOff, GridFilter.UsualOrder) * GridFilter.Directional(Azimuth, CosineDegree, keep: true)
            )
        );

    private static bool[] Traverses(Track track) =>
        [.. track.Lines.SelectMany(line => Enumerable.Repeat(line.Label.Type == LineType.Traverse, line.Records.Count))];

    private float[] OfTraverses(Track track, double[] values, Workers workers) =>
        Gridder.Grid(track.X, track.Y, [.. Traverses(track).Zip(values, (flag, value) => flag ? value : double.NaN)], null, workers).Values;

    private double[] Along(Track track, float[] cells) => Placement.Of(Gridder.Frame).Sample(cells, track.X, track.Y, bilinear: true);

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
