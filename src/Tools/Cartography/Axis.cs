namespace AeroGeo.Tools.Cartography;

/// <summary>One axis of a chart. Ends that are left out follow the data.</summary>
internal sealed record Axis(string Label, bool Logarithmic = false)
{
    /// <summary>The room beyond the data at each end, as a share of their range.</summary>
    private const double Padding = 0.05;

    public double? Low { get; init; }

    public double? High { get; init; }

    /// <summary>Runs from high to low, as depth does.</summary>
    public bool Reversed { get; init; }

    /// <summary>This axis with both ends set, a little beyond the values that it can show.</summary>
    /// <remarks>OxyPlot's own choice would zoom in on the rounding errors of a constant, and number every tick alike.</remarks>
    public Axis Around(IEnumerable<double> values)
    {
        if (Low is not null && High is not null)
        {
            return this;
        }

        var (least, most) = ScaledRange(values);
        var low = Low is { } first ? Scaled(first) : least;
        var high = High is { } last ? Scaled(last) : most;
        var isConstant = !(high - low > 1e-9 * Math.Abs(high));
        var margin = isConstant ? Math.Max(0.01 * Math.Abs(high), 0.5) : Padding * (high - low);
        return this with { Low = Low ?? Unscaled(low - margin), High = High ?? Unscaled(high + margin) };
    }

    /// <summary>Where a value lies on an axis with both ends set: 0 at its start and 1 at its end.</summary>
    public double Share(double value)
    {
        var share = (Scaled(value) - Scaled(Low!.Value)) / (Scaled(High!.Value) - Scaled(Low.Value));
        return Reversed ? 1 - share : share;
    }

    private (double Least, double Most) ScaledRange(IEnumerable<double> values)
    {
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        foreach (var value in values)
        {
            if (double.IsFinite(value) && (value > 0 || !Logarithmic))
            {
                least = Math.Min(least, value);
                most = Math.Max(most, value);
            }
        }

        return least <= most ? (Scaled(least), Scaled(most)) : (0, 0);
    }

    private double Scaled(double value) => Logarithmic ? Math.Log10(value) : value;

    private double Unscaled(double value) => Logarithmic ? Math.Pow(10, value) : value;
}
