using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>Classes of a quantity between round numbers, each with a colour. The lowest and the highest class are open-ended.</summary>
/// <param name="Breaks">Ascending. A value on a break belongs to the class below, as in QGIS.</param>
internal sealed record ColourScale(Quantity Quantity, double[] Breaks)
{
    private const int MostClasses = 22;
    private const int FewestLogBreaks = 5;

    /// <summary>The share of values at each end that may fall into the open class, so that a few spikes do not flatten the map.</summary>
    private const double Tail = 0.005;

    public int Classes => Breaks.Length + 1;

    /// <summary>One scale for all bands.</summary>
    public static ColourScale Fit(Quantity quantity, IReadOnlyList<Band> bands, double? lowest = null, double? highest = null)
    {
        var (step, sample, seen) = ((bands.Sum(band => (long)band.Values.Length) / 100_000) | 1, new List<double>(), 0L);
        foreach (var band in bands)
        {
            foreach (var value in band.Values)
            {
                if (float.IsFinite(value) && seen++ % step == 0)
                {
                    sample.Add(value);
                }
            }
        }

        return Fit(quantity, sample, lowest, highest);
    }

    public static ColourScale Fit(Quantity quantity, IEnumerable<double> values, double? lowest = null, double? highest = null)
    {
        var usable = values.Where(value => double.IsFinite(value) && (value > 0 || !quantity.IsLogarithmic)).ToArray();
        var low = lowest ?? ArrayStatistics.QuantileInplace(usable, Tail);
        var high = highest ?? ArrayStatistics.QuantileInplace(usable, 1 - Tail);
        (low, high) = quantity.Centred && (lowest ?? highest) is null ? (-Math.Max(-low, high), Math.Max(-low, high)) : (low, high);
        if (!(high - low > 1e-6 * Math.Abs(high)))
        {
            return new(quantity, double.IsFinite(low) ? [RoundNumbers.Significant(low, 6)] : []);
        }

        if (
            quantity.Equalised && EqualBreaks(Array.FindAll(usable, value => !(value < lowest || value > highest))) is { Length: > 2 } equal
        )
        {
            return new(quantity, equal);
        }

        var inLog = quantity.IsLogarithmic && low > 0 ? LogBreaks(quantity.DecadeBreaks, low, high) : [];
        return new(quantity, inLog.Length >= FewestLogBreaks ? inLog : RoundNumbers.Between(low, high, 10));
    }

    /// <summary>A break as a legend prints it.</summary>
    public static string Format(double value) =>
        value == 0 ? "0"
        : Math.Abs(value) is < 1e-4 or >= 1e9 ? $"{value:0.###e0}"
        : $"{value:0.#########}";

    public Colour ColourOf(int index) => Quantity.At(Breaks.Length == 0 ? 0.5 : (double)index / Breaks.Length);

    public int ClassOf(double value) => Array.BinarySearch(Breaks, value) is var found && found >= 0 ? found : ~found;

    /// <summary>Such as "10 – 15 Ω·m".</summary>
    public string LabelOf(int index) =>
        (
            Breaks.Length == 0 ? "all"
            : index == 0 ? $"≤ {Format(Breaks[0])}"
            : index == Breaks.Length ? $"> {Format(Breaks[^1])}"
            : $"{Format(Breaks[index - 1])} – {Format(Breaks[index])}"
        ) + (Quantity.Unit is null ? "" : $" {Quantity.Unit}");

    /// <summary>Quantiles, each rounded as far as its neighbours allow.</summary>
    private static double[] EqualBreaks(double[] values)
    {
        Array.Sort(values);
        double Quantile(double step) => SortedArrayStatistics.Quantile(values, step / MostClasses);
        return
        [
            .. Enumerable
                .Range(1, MostClasses - 1)
                .Select(step =>
                    (Value: Quantile(step), Digit: Math.Pow(10, Math.Floor(Math.Log10(Quantile(step + 0.25) - Quantile(step - 0.25)))))
                )
                .Select(limit =>
                    RoundNumbers.Significant(limit.Digit > 0 ? Math.Round(limit.Value / limit.Digit) * limit.Digit : limit.Value, 9) + 0.0
                )
                .Where(double.IsFinite)
                .Order()
                .Distinct(),
        ];
    }

    /// <summary>The breaks of each decade, or fewer per decade where there would be too many classes to tell apart.</summary>
    private static double[] LogBreaks(double[] perDecade, double low, double high)
    {
        var first = (int)Math.Floor(Math.Log10(low));
        double[] Within(double[] steps) =>
            [
                .. Enumerable
                    .Range(first, (int)Math.Log10(high) - first + 2)
                    .SelectMany(power => steps.Select(step => RoundNumbers.Significant(step * Math.Pow(10, power), 6)))
                    .Where(limit => limit >= low && limit <= high),
            ];
        return new[] { perDecade, [1, 2, 5], [1, 3] }.Select(Within).FirstOrDefault(breaks => breaks.Length < MostClasses) ?? Within([1]);
    }
}
