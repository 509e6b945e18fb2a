using AeroGeo.Engine.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>Chooses the limits between the classes of a <see cref="ColourScale"/>: equalised, logarithmic or in even steps.</summary>
internal static class ClassBreaks
{
    private const int MostClasses = 22;
    private const int FewestEqualisedBreaks = 3;
    private const int FewestLogBreaks = 5;
    private const int FewestEvenBreaks = 10;

    /// <summary>The share of values at each end that may fall into the open class, so that a few spikes do not flatten the map.</summary>
    private const double Tail = 0.005;

    /// <summary>Values whose range is no more than this share of their size count as one value.</summary>
    private const double LeastRelativeRange = 1e-6;

    /// <returns>Ascending round numbers; one if all values are alike, and none if there are no values.</returns>
    public static double[] For(Quantity quantity, IEnumerable<double> values, double? lowest, double? highest)
    {
        var usable = values.Where(value => double.IsFinite(value) && (value > 0 || !quantity.IsLogarithmic)).ToArray();
        var low = lowest ?? ArrayStatistics.QuantileInplace(usable, Tail);
        var high = highest ?? ArrayStatistics.QuantileInplace(usable, 1 - Tail);
        if (quantity.Centred && lowest is null && highest is null)
        {
            high = Math.Max(-low, high);
            low = -high;
        }

        var hasRange = high - low > LeastRelativeRange * Math.Abs(high);
        if (!hasRange)
        {
            return double.IsFinite(low) ? [RoundNumbers.Significant(low, digits: 6)] : [];
        }

        if (quantity.Equalised)
        {
            var equalised = Equalised(Array.FindAll(usable, value => !(value < lowest || value > highest)));
            if (equalised.Length >= FewestEqualisedBreaks)
            {
                return equalised;
            }
        }

        var logarithmic = quantity.IsLogarithmic && low > 0 ? Logarithmic(quantity.DecadeBreaks, low, high) : [];
        return logarithmic.Length >= FewestLogBreaks ? logarithmic : RoundNumbers.Between(low, high, FewestEvenBreaks);
    }

    /// <summary>Histogram equalisation: breaks at evenly spaced quantiles.</summary>
    private static double[] Equalised(double[] values)
    {
        Array.Sort(values);
        var breaks = Enumerable.Range(1, MostClasses - 1).Select(step => RoundedQuantile(values, step));
        return [.. breaks.Where(double.IsFinite).Order().Distinct()];
    }

    /// <summary>The quantile after a number of classes, rounded to the decade of what half a class spans around it.</summary>
    private static double RoundedQuantile(double[] sorted, int classes)
    {
        double Quantile(double step) => SortedArrayStatistics.Quantile(sorted, step / MostClasses);
        var exact = Quantile(classes);
        var halfClass = Quantile(classes + 0.25) - Quantile(classes - 0.25);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(halfClass)));
        var rounded = decade > 0 ? Math.Round(exact / decade) * decade : exact;

        // Adding zero turns −0 into 0.
        return RoundNumbers.Significant(rounded, digits: 9) + 0.0;
    }

    /// <summary>The breaks of each decade, or fewer per decade where there would be too many classes to tell apart.</summary>
    private static double[] Logarithmic(double[] perDecade, double low, double high)
    {
        double[][] finestFirst = [perDecade, [1, 2, 5], [1, 3]];
        foreach (var steps in finestFirst)
        {
            var breaks = InEachDecade(steps, low, high);
            if (breaks.Length < MostClasses)
            {
                return breaks;
            }
        }

        return InEachDecade([1], low, high);
    }

    private static double[] InEachDecade(double[] steps, double low, double high)
    {
        var firstPower = (int)Math.Floor(Math.Log10(low));
        var decades = (int)Math.Log10(high) - firstPower + 2;
        return
        [
            .. from power in Enumerable.Range(firstPower, decades)
            from step in steps
            let limit = RoundNumbers.Significant(step * Math.Pow(10, power), digits: 6)
            where limit >= low && limit <= high
            select limit,
        ];
    }
}
