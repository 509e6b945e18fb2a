using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Numerics;

/// <summary>A grid as the brightness of one colour of an image, with 1 % of its cells dark and 1 % full; the shares are our own.</summary>
/// <param name="Low">The 1st percentile to three digits, in the grid's unit.</param>
/// <param name="High">The 99th percentile to three digits, in the grid's unit.</param>
/// <param name="Brightness">Whole numbers from 0 to 255; NaN where the grid has no value, and mid-grey if it has no range.</param>
internal sealed record ContrastStretch(double Low, double High, float[] Brightness)
{
    private const double DarkShare = 0.01;
    private const double ShareBelowFull = 0.99;
    private const double StretchedShare = 0.98;

    /// <summary>Linear, 255 (value − low) / (high − low); or histogram-equalised, 255 (rank / count − 0.01) / 0.98.</summary>
    /// <param name="equalised">Gives each brightness the same area, rather than the same range of values.</param>
    public static ContrastStretch Of(float[] values, bool equalised)
    {
        float[] sorted = [.. values.Where(float.IsFinite).Order()];
        var low = RoundNumbers.Significant(SortedArrayStatistics.Quantile(sorted, DarkShare), 3);
        var high = RoundNumbers.Significant(SortedArrayStatistics.Quantile(sorted, ShareBelowFull), 3);
        double Share(float value)
        {
            if (!(high > low))
            {
                return 0.5;
            }

            return equalised
                ? (((double)Array.BinarySearch(sorted, value) / sorted.Length) - DarkShare) / StretchedShare
                : (value - low) / (high - low);
        }

        float Brightness(float value) =>
            float.IsFinite(value) ? (float)Math.Round(byte.MaxValue * Math.Clamp(Share(value), 0, 1)) : float.NaN;
        return new(low, high, Array.ConvertAll(values, Brightness));
    }
}
