using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>Classes of a quantity between round numbers, each with a colour. The lowest and the highest class are open-ended.</summary>
/// <param name="Breaks">Ascending. A value on a break belongs to the class below, as in QGIS.</param>
internal sealed record ColourScale(Quantity Quantity, double[] Breaks)
{
    /// <summary>About this many cells of a grid are sampled for its scale.</summary>
    private const int SampleSize = 100_000;

    public int Classes => Breaks.Length + 1;

    /// <summary>One scale for all bands.</summary>
    public static ColourScale Fit(Quantity quantity, IReadOnlyList<Band> bands, double? lowest = null, double? highest = null)
    {
        var oddStep = (bands.Sum(band => (long)band.Values.Length) / SampleSize) | 1;
        var sample = new List<double>();
        long seen = 0;
        foreach (var band in bands)
        {
            foreach (var value in band.Values)
            {
                if (float.IsFinite(value) && seen++ % oddStep == 0)
                {
                    sample.Add(value);
                }
            }
        }

        return Fit(quantity, sample, lowest, highest);
    }

    /// <summary>The scale for some values. An end that is not given follows from them.</summary>
    public static ColourScale Fit(Quantity quantity, IEnumerable<double> values, double? lowest = null, double? highest = null) =>
        new(quantity, ClassBreaks.For(quantity, values, lowest, highest));

    /// <summary>A break as a legend prints it.</summary>
    public static string Format(double value) =>
        Math.Abs(value) switch
        {
            0 => "0",
            < 1e-4 or >= 1e9 => $"{value:0.###e0}",
            _ => $"{value:0.#########}",
        };

    public Colour ColourOf(int index) => Quantity.At(Breaks.Length == 0 ? 0.5 : (double)index / Breaks.Length);

    public int ClassOf(double value)
    {
        var found = Array.BinarySearch(Breaks, value);
        return found >= 0 ? found : ~found;
    }

    /// <summary>A class as a legend prints it, such as "10 – 15 Ω·m".</summary>
    public string LabelOf(int index) => Quantity.Unit is null ? RangeOf(index) : $"{RangeOf(index)} {Quantity.Unit}";

    private string RangeOf(int index)
    {
        if (Breaks.Length == 0)
        {
            return "all";
        }

        if (index == 0)
        {
            return $"≤ {Format(Breaks[0])}";
        }

        return index == Breaks.Length ? $"> {Format(Breaks[^1])}" : $"{Format(Breaks[index - 1])} – {Format(Breaks[index])}";
    }
}
