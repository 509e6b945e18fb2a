using AeroGeo.Engine.Numerics;

namespace AeroGeo.Tools.Cartography;

/// <summary>One axis of a chart. Ends that are left out follow the data.</summary>
internal sealed record Axis(string Label, bool Logarithmic = false)
{
    public double? Low { get; init; }

    public double? High { get; init; }

    /// <summary>Runs from high to low, as depth does.</summary>
    public bool Reversed { get; init; }

    public bool Shows(double value) => double.IsFinite(value) && (value > 0 || !Logarithmic);

    /// <summary>This axis with both ends set, a little beyond the values.</summary>
    public Axis Around(IEnumerable<double> values)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in Low + High is not null ? [] : values.Where(Shows))
        {
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }

        (least, most) = least <= most ? (Scaled(least), Scaled(most)) : (0, 0);
        var (low, high) = (Low is { } first ? Scaled(first) : least, High is { } last ? Scaled(last) : most);
        var margin = high - low > 1e-9 * Math.Abs(high) ? 0.05 * (high - low) : Math.Max(0.01 * Math.Abs(high), 0.5);
        return this with { Low = Low ?? Unscaled(low - margin), High = High ?? Unscaled(high + margin) };
    }

    /// <summary>0 at the axis's start and 1 at its end.</summary>
    public double Share(double value) =>
        (Scaled(value) - Scaled(Low!.Value)) / (Scaled(High!.Value) - Scaled(Low.Value)) is var share && Reversed ? 1 - share : share;

    /// <summary>Round values, no more than about so many.</summary>
    public double[] Ticks(double most)
    {
        var (low, high) = (Low!.Value, High!.Value);
        if (!Logarithmic || high / low < 6)
        {
            return RoundNumbers.Between(low, high, Math.Max(1.6, most / 2));
        }

        var (decades, first) = (Math.Log10(high / low), (int)Math.Floor(Math.Log10(low)));
        double[] steps = 3 * decades <= Math.Max(most, 4) ? [1, 2, 5] : [1];
        return
        [
            .. Enumerable
                .Range(first, (int)decades + 2)
                .Where(power => power % (int)Math.Ceiling(decades / Math.Max(most, 2)) == 0)
                .SelectMany(power => steps.Select(step => RoundNumbers.Significant(step * Math.Pow(10, power), 3)))
                .Where(tick => tick >= low && tick <= high),
        ];
    }

    private double Scaled(double value) => Logarithmic ? Math.Log10(value) : value;

    private double Unscaled(double value) => Logarithmic ? Math.Pow(10, value) : value;
}
