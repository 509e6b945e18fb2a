using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>One element's grid divided by another's, such as eU / eTh.</summary>
/// <param name="Cells">The ratios; NaN where the denominator is missing or not above the floor.</param>
/// <param name="Floor">The denominator up to which cells are left empty, in its unit.</param>
/// <param name="BelowFloor">The number of cells that the floor left empty.</param>
internal sealed record ElementRatio(float[] Cells, double Floor, int BelowFloor)
{
    /// <summary>A denominator below this share of its median is mostly noise. The rule is our own.</summary>
    private const double FloorShare = 0.1;

    public static ElementRatio Of(float[] numerator, float[] denominator)
    {
        var floor = Math.Max(0, FloorShare * denominator.Where(float.IsFinite).Median());
        float[] ratios = [.. numerator.Zip(denominator, (above, below) => below > floor ? above / below : float.NaN)];
        return new(ratios, floor, denominator.Count(below => below <= floor));
    }
}
