namespace AeroGeo.Engine.Signals;

internal static class Interpolation
{
    /// <summary>A wanted place within this share of a step from a known one takes its value exactly.</summary>
    private const double Snap = 1e-6;

    /// <summary>Fills each gap with the value before it, and one at the start with the value after it; with 0 if there is none.</summary>
    public static double[] Held(double[] values)
    {
        var last = values.FirstOrDefault(double.IsFinite);
        return Array.ConvertAll(values, value => last = double.IsFinite(value) ? value : last);
    }

    /// <summary>Straight lines between known values, in one pass. Both lists of places ascend; beyond the ends the result is NaN.</summary>
    public static double[] Linear(double[] places, double[] values, double[] wanted)
    {
        var result = new double[wanted.Length];
        for (int i = 0, left = 0; i < wanted.Length; i++)
        {
            while (left + 2 < places.Length && places[left + 1] < wanted[i])
            {
                left++;
            }

            var right = Math.Min(left + 1, places.Length - 1);
            var share = wanted[i] == places[left] ? 0 : (wanted[i] - places[left]) / (places[right] - places[left]);
            result[i] =
                Math.Abs(share) < Snap ? values[left]
                : Math.Abs(share - 1) < Snap ? values[right]
                : share is > 0 and < 1 ? values[left] + (share * (values[right] - values[left]))
                : double.NaN;
        }

        return result;
    }
}
