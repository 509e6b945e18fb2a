using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;
using NetTopologySuite.Geometries;

namespace AeroGeo.Engine.Magnetics;

/// <summary>Flags man-made anomalies ("culture") by a threshold on the analytic signal (Ullmann et al. 2017, section 5.4.4).</summary>
/// <param name="Threshold">Records with a stronger analytic signal, in nT/m, are masked.</param>
/// <param name="Margin">Records within this many metres of those are masked too.</param>
internal sealed record CultureMask(double Threshold, double Margin)
{
    public const double Kept = 0;
    public const double ByThreshold = 1;
    public const double ByPolygon = 2;

    /// <summary>The usual threshold, in medians of the analytic signal. The figure is our own.</summary>
    public const double UsualContrast = 10;

    /// <summary>The usual threshold is no lower, in nT/m: the signal 3 ΔT / z of a dipole that gives 1 nT from 60 m below.</summary>
    public const double LeastUsualThreshold = 0.05;

    /// <summary>Polygons within which all records are masked.</summary>
    public IEnumerable<Geometry> Added { get; init; } = [];

    /// <summary>Polygons within which no record is masked. They win over all else.</summary>
    public IEnumerable<Geometry> Spared { get; init; } = [];

    /// <summary>The usual threshold for an analytic signal, to two digits.</summary>
    public static double UsualThreshold(double[] signal) =>
        Math.Max(LeastUsualThreshold, RoundNumbers.Significant(UsualContrast * signal.Where(double.IsFinite).Median(), 2));

    /// <summary>The values with NaN where they are flagged.</summary>
    public static double[] Cleaned(double[] values, double[] flags) =>
        [.. values.Zip(flags, (value, flag) => flag == Kept ? value : double.NaN)];

    /// <summary>Each record's flag: <see cref="Kept"/>, <see cref="ByThreshold"/> or <see cref="ByPolygon"/>.</summary>
    /// <param name="track">In metres, as are the polygons. Records without a position are kept.</param>
    /// <param name="signal">The analytic signal at each record, in nT/m.</param>
    public double[] Flags(Track track, double[] signal, Workers workers, Action<double>? progress = null)
    {
        var strong = Enumerable.Range(0, track.Count).Where(record => signal[record] > Threshold);
        var nearStrong = new Vicinity(strong.Select(record => new Point(track.X[record], track.Y[record])), Margin);
        var added = new Vicinity(Added, 0);
        var spared = new Vicinity(Spared, 0);
        return track.PerRecord(FlagOf, workers, progress);

        double FlagOf(int record)
        {
            var (x, y) = (track.X[record], track.Y[record]);
            if (!track.IsPlaced(record) || spared.Contains(x, y))
            {
                return Kept;
            }

            if (signal[record] > Threshold || nearStrong.Contains(x, y))
            {
                return ByThreshold;
            }

            return added.Contains(x, y) ? ByPolygon : Kept;
        }
    }
}
