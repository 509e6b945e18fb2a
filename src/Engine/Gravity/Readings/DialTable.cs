using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>A meter's calibration table, which turns readings of its dial into mGal.</summary>
/// <param name="Counter">Two or more counter readings, rising.</param>
/// <param name="Milligals">The value of each counter reading.</param>
/// <param name="Factors">The mGal per unit of the dial from each counter reading on; null if the table has none.</param>
internal sealed record DialTable(double[] Counter, double[] Milligals, double[]? Factors)
{
    /// <summary>The value of the row below, plus its interval factor times the rest; without a factor, between the rows.</summary>
    /// <returns>NaN outside the table. The last row's factor holds for one more interval.</returns>
    public double InMilligals(double dial)
    {
        var row = Array.FindLastIndex(Counter, start => start <= dial);
        var end = (2 * Counter[^1]) - Counter[^2];
        if (row >= 0 && dial <= end && Factors is not null && Factors[row] > 0)
        {
            return Milligals[row] + (Factors[row] * (dial - Counter[row]));
        }

        return Interpolation.Linear(Counter, Milligals, [dial])[0];
    }
}
