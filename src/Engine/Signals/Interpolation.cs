namespace AeroGeo.Engine.Signals;

/// <summary>Values between known ones, along one axis such as time or distance.</summary>
internal static class Interpolation
{
    /// <summary>A wanted place within this share of a step from a known one takes its value exactly.</summary>
    private const double SnapShare = 1e-6;

    /// <summary>Fills each gap with the value before it, and one at the start with the value after it; with 0 if there is none.</summary>
    public static double[] FillByHolding(double[] values)
    {
        var held = new double[values.Length];
        var last = values.FirstOrDefault(double.IsFinite);
        for (var i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
            {
                last = values[i];
            }

            held[i] = last;
        }

        return held;
    }

    /// <summary>Straight lines between known values, in one pass. Both lists of places ascend; beyond the ends the result is NaN.</summary>
    public static double[] Linear(double[] places, double[] values, double[] wanted)
    {
        var result = new double[wanted.Length];
        var left = 0;
        for (var i = 0; i < wanted.Length; i++)
        {
            while (left + 2 < places.Length && places[left + 1] < wanted[i])
            {
                left++;
            }

            var right = Math.Min(left + 1, places.Length - 1);
            var share = wanted[i] == places[left] ? 0 : (wanted[i] - places[left]) / (places[right] - places[left]);
            result[i] = share switch
            {
                _ when Math.Abs(share) < SnapShare => values[left],
                _ when Math.Abs(share - 1) < SnapShare => values[right],
                > 0 and < 1 => values[left] + (share * (values[right] - values[left])),
                _ => double.NaN,
            };
        }

        return result;
    }

    /// <summary>Linear interpolation at one place, between values at ascending places. Beyond the ends their values hold.</summary>
    public static double At(double[] places, double[] values, double wanted)
    {
        var found = Array.BinarySearch(places, wanted);
        if (found >= 0)
        {
            return values[found];
        }

        var right = ~found;
        if (right == 0)
        {
            return values[0];
        }

        if (right == places.Length)
        {
            return values[^1];
        }

        var left = right - 1;
        return double.Lerp(values[left], values[right], (wanted - places[left]) / (places[right] - places[left]));
    }

    /// <summary>
    /// Evenly spaced values with all gaps filled: linearly within, and level at the ends. Unchanged if there is no value.
    /// </summary>
    public static double[] FillLinearly(double[] values)
    {
        var known = Enumerable.Range(0, values.Length).Where(i => double.IsFinite(values[i])).ToArray();
        if (known is [])
        {
            return values;
        }

        var knownPlaces = Array.ConvertAll(known, i => (double)i);
        var knownValues = Array.ConvertAll(known, i => values[i]);
        return [.. values.Select((value, i) => double.IsFinite(value) ? value : At(knownPlaces, knownValues, i))];
    }
}
