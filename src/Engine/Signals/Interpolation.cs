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

    /// <summary>The same at one place; beyond the ends their values hold.</summary>
    public static double At(double[] places, double[] values, double wanted) =>
        Array.BinarySearch(places, wanted) switch
        {
            >= 0 and var exact => values[exact],
            var after when ~after == 0 || ~after == places.Length => values[~after == 0 ? 0 : ^1],
            var after => double.Lerp(
                values[~after - 1],
                values[~after],
                (wanted - places[~after - 1]) / (places[~after] - places[~after - 1])
            ),
        };

    /// <summary>Evenly spaced values with all their gaps filled in that way; unchanged if there is no value.</summary>
    public static double[] Bridged(double[] values)
    {
        var known = Enumerable.Range(0, values.Length).Where(i => double.IsFinite(values[i])).ToArray();
        var (places, found) = (Array.ConvertAll(known, i => (double)i), Array.ConvertAll(known, i => values[i]));
        return known is [] ? values : [.. values.Select((value, i) => double.IsFinite(value) ? value : At(places, found, i))];
    }
}
