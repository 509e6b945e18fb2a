using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>An even sample of a survey's soundings, which shows faults that all of them share. The rules are our own.</summary>
internal sealed class SoundingSample
{
    private const int MostSoundings = 100;

    /// <summary>Of the sample, one in so many is inverted.</summary>
    private const int StrideOfInversions = 5;

    /// <summary>A pair counts as negative if this quantile of its quadrature is.</summary>
    private const double NegativeQuantile = 0.9;

    private readonly FdemForwardModel forward;
    private readonly double[][] readings;
    private readonly double[] heights;
    private readonly int[] records;

    /// <param name="readings">In-phase and quadrature of each pair in turn, in ppm, with a value per record.</param>
    /// <param name="heights">Metres above ground; NaN at the records to leave out.</param>
    public SoundingSample(FdemForwardModel forward, double[][] readings, double[] heights)
    {
        this.forward = forward;
        this.readings = readings;
        this.heights = heights;
        bool IsUsable(int record) => double.IsFinite(heights[record]) && Array.Exists(readings, part => double.IsFinite(part[record]));
        var usable = Enumerable.Range(0, heights.Length).Where(IsUsable).ToList();
        var stride = ((usable.Count - 1) / MostSoundings) + 1;
        records = [.. usable.Where((_, i) => i % stride == 0)];
    }

    public bool IsEmpty => records is [];

    /// <summary>The median height in metres.</summary>
    public double Height => records.Select(record => heights[record]).Median();

    /// <summary>Whether nearly all of a pair's quadrature is negative, which no ground makes it at flying height.</summary>
    public bool IsNegative(int pair) => Sampled(readings[(2 * pair) + 1]).Quantile(NegativeQuantile) < 0;

    public bool HasNegativeInphase(int pair) => Sampled(readings[2 * pair]).Median() < 0;

    /// <summary>The median of a pair's apparent depths in metres; NaN unless most readings give one.</summary>
    public double ApparentDepth(int pair)
    {
        var depths = ApparentDepths(pair).Where(double.IsFinite).ToList();
        return 2 * depths.Count > records.Length ? depths.Median() : double.NaN;
    }

    /// <summary>The metres between the lowest and the highest tenth of a pair's apparent depths; NaN if there are none.</summary>
    public double SpreadOfApparentDepth(int pair)
    {
        var depths = ApparentDepths(pair).Where(double.IsFinite).ToList();
        return depths.Percentile(90) - depths.Percentile(10);
    }

    /// <summary>A pair's apparent depth against the ground's elevation. Heights above sea level give it the slope −1.</summary>
    /// <param name="ground">The elevation at each record, in metres.</param>
    public StraightLine ApparentDepthAgainst(int pair, double[] ground)
    {
        var known = records.Select(record => ground[record]).Zip(ApparentDepths(pair)).Where(at => double.IsFinite(at.First + at.Second));
        var places = known.ToList();
        return StraightLine.Through(places.ConvertAll(at => at.First), places.ConvertAll(at => at.Second));
    }

    /// <summary>The median misfit of smooth models, in standard deviations; NaN if there are none.</summary>
    public double Misfit(IReadOnlyList<DataError> errors)
    {
        var inversion = new SoundingInversion(new FdemSoundings(forward, readings, heights, errors), ModelSettings.Default);
        var fits = records.Where((_, i) => i % StrideOfInversions == 0).Select(inversion.Invert);
        return fits.OfType<SoundingFit>().Select(fit => fit.Misfit).Median();
    }

    /// <summary>A pair's apparent depth in metres at any record; NaN where its reading gives no half-space.</summary>
    /// <param name="leastSignal">The least of either part in ppm.</param>
    public double ApparentDepthAt(int pair, int record, double leastSignal = 0)
    {
        var reading = new PairReadings(readings[2 * pair], readings[(2 * pair) + 1])[record];
        var isStrong = Math.Min(reading.Real, reading.Imaginary) >= leastSignal;
        return (isStrong ? HalfSpace.Solve(forward.Responses[pair], reading, heights[record]) : null)?.ApparentDepth ?? double.NaN;
    }

    /// <summary>For each sampled record.</summary>
    private IEnumerable<double> ApparentDepths(int pair) => records.Select(record => ApparentDepthAt(pair, record));

    private IEnumerable<double> Sampled(double[] values) => records.Select(record => values[record]).Where(double.IsFinite);
}
