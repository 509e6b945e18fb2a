using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>What microlevelling found.</summary>
/// <param name="Errors">What to subtract from each record.</param>
/// <param name="Limit">The greatest error that was believed.</param>
/// <param name="BeyondLimit">The traverses whose median stripe is greater. They keep a part of it, and pass a part on.</param>
internal sealed record StripeErrors(double[] Errors, double Limit, List<FlightLine> BeyondLimit);

/// <summary>Microlevelling, or decorrugation: removes what is short across the lines and long along them (Minty 1991).</summary>
/// <remarks>
/// The filters are BGR's: a Butterworth high pass and a squared directional cosine (Ullmann et al. 2017, section 5.4.4). Tie lines and
/// other lines are then fitted to the levelled traverses.
/// </remarks>
/// <param name="Azimuth">The lines' direction, in degrees clockwise from grid north.</param>
/// <param name="CutOff">Stripes are what is shorter than this across the lines, in metres.</param>
/// <param name="Smoothing">An error must be longer than this along a line, in metres.</param>
internal sealed record Microlevelling(Gridder Gridder, double Azimuth, double CutOff, double Smoothing)
{
    private const double CosineDegree = 2;

    /// <summary>Without a limit, stripes are clipped at this many of their robust standard deviations. The rule is our own.</summary>
    private const double Deviations = 3;

    /// <summary>The prevailing direction of the traverses, to 0.1° and from 0° up to 180° clockwise from grid north.</summary>
    public static double AzimuthOf(Track track)
    {
        var fromEast = double.RadiansToDegrees(LineDirections.Prevailing(track));
        return Math.Round((270 - fromEast) % 180, 1) % 180;
    }

    /// <summary>The number of traverses that are not parallel to an azimuth in degrees, and so keep much of their error.</summary>
    public static int CountAskew(Track track, double azimuth)
    {
        var fromEast = double.DegreesToRadians(90 - azimuth);
        return track.Lines.Count(line =>
            line.Label.Type == LineType.Traverse && !track.ChordOf(line).Follows(fromEast, LineDirections.ParallelDegrees)
        );
    }

    /// <param name="track">In the gridder's coordinates.</param>
    /// <param name="limit">The greatest error to believe; null to take it from the stripes.</param>
    public StripeErrors Errors(Track track, double[] values, double? limit, Workers workers)
    {
        var isTraverse = OnTraverses(track);
        var stripes = Stripes(track, values, workers);
        var bound = limit ?? UsualLimit(stripes, values, isTraverse);
        var errors = Smoothed(track, Array.ConvertAll(stripes, stripe => Math.Clamp(stripe, -bound, bound)), workers);
        if (isTraverse.Contains(false))
        {
            var levelled = Sample(track, GridOfTraverses(track, LevelErrors.Subtract(values, errors), workers));
            var offsets = Smoothed(track, LevelErrors.Subtract(values, levelled), workers);
            errors = [.. errors.Select((error, record) => isTraverse[record] ? error : offsets[record])];
        }

        double MedianStripe(FlightLine line) =>
            line.Records.All.Where(i => double.IsFinite(stripes[i] + values[i])).Select(i => stripes[i]).Median();
        var beyondLimit = track.Lines.Where(line => line.Label.Type == LineType.Traverse && Math.Abs(MedianStripe(line)) > bound);
        return new(errors, bound, [.. beyondLimit]);
    }

    /// <summary>At each record, the part of the traverses' grid that is short across the lines and long along them.</summary>
    public double[] Stripes(Track track, double[] values, Workers workers)
    {
        var spectrum = new Spectrum(Gridder.Frame, GridOfTraverses(track, values, workers), workers);
        var decorrugation = GridFilter.HighPass(CutOff, GridFilter.UsualOrder) * GridFilter.Directional(Azimuth, CosineDegree, keep: true);
        return Sample(track, spectrum.Filtered(decorrugation));
    }

    private static double UsualLimit(double[] stripes, double[] values, bool[] isTraverse)
    {
        var measured = stripes.Where((stripe, record) => isTraverse[record] && double.IsFinite(stripe + values[record]));
        return Deviations * Spikes.DeviationsPerMedian * measured.Select(Math.Abs).Median();
    }

    /// <summary>Whether each record lies on a traverse.</summary>
    public static bool[] OnTraverses(Track track) =>
        [.. track.Lines.SelectMany(line => Enumerable.Repeat(line.Label.Type == LineType.Traverse, line.Records.Count))];

    private float[] GridOfTraverses(Track track, double[] values, Workers workers)
    {
        double[] ofTraverses = [.. OnTraverses(track).Zip(values, (isTraverse, value) => isTraverse ? value : double.NaN)];
        return Gridder.Grid(track.X, track.Y, ofTraverses, null, workers).Values;
    }

    private double[] Sample(Track track, float[] cells) => Placement.Of(Gridder.Frame).Sample(cells, track.X, track.Y, bilinear: true);

    private double[] Smoothed(Track track, double[] estimates, Workers workers) =>
        track.PerLine(line => SmoothedLine(track, line, estimates[line.Start..line.End]), workers);

    /// <summary>
    /// The median drops compact anomalies, and the spline its steps. Where a line has no estimate, its nearest one holds.
    /// </summary>
    private double[] SmoothedLine(Track track, RecordRange line, double[] estimates)
    {
        var axis = new LineAxis(track, null, line, AxisUnit.Metres, longestGap: Smoothing);
        var medians = axis.Apply(estimates, (places, part) => Spikes.RunningMedian(places, part, Smoothing / 2, keepSlopes: false));
        return Interpolation.FillByHolding(axis.FillGaps(axis.Spline(medians, Smoothing)));
    }
}
