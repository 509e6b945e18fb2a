using AeroGeo.Engine.Heights;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>How a frame hung at each record, in degrees from level. An angle that is not known counts as 0.</summary>
/// <param name="Pitch">Null if it was not logged.</param>
/// <param name="Roll">Null if it was not logged.</param>
internal sealed record FrameTilt(double[]? Pitch, double[]? Roll)
{
    public bool IsLogged => Pitch is not null || Roll is not null;

    /// <summary>Degrees from level, also where level is logged as 90 or 270: it is the right angle nearest to the median.</summary>
    public static double[] FromLevel(double[] degrees)
    {
        var angles = Array.ConvertAll(degrees, angle => Math.IEEERemainder(angle, 360));
        var level = 90 * Math.Round(angles.Where(double.IsFinite).DefaultIfEmpty().Median() / 90);
        return Array.ConvertAll(angles, angle => angle - level);
    }

    /// <summary>The share of a level frame's z response that a tilted one reads: cos²(pitch)·cos²(roll) (Auken et al. 2009).</summary>
    /// <remarks>A tilt shortens both the moment and the receiver's area, as they are seen from below.</remarks>
    public static double Weakening(double pitch, double roll) => Math.Pow(Altimetry.Upright(1, pitch, roll), 2);

    public double WeakeningAt(int record) => Weakening(Known(Pitch, record), Known(Roll, record));

    /// <summary>The greater of pitch and roll, without its sign.</summary>
    public double GreatestAt(int record) => Math.Max(Math.Abs(Known(Pitch, record)), Math.Abs(Known(Roll, record)));

    private static double Known(double[]? angles, int record) => angles is not null && double.IsFinite(angles[record]) ? angles[record] : 0;
}
