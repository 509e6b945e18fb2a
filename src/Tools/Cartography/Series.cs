using AeroGeo.Engine.Numerics;

namespace AeroGeo.Tools.Cartography;

internal enum Mark
{
    Line,
    Dashes,
    Dots,
    Hairline,
}

/// <summary>Values to plot. A line breaks where one is missing, or is not positive on a logarithmic axis.</summary>
/// <param name="Label">The entry in the legend; null for none.</param>
internal sealed record Series(IReadOnlyList<double> X, IReadOnlyList<double> Y, Mark Mark = Mark.Line, string? Label = null)
{
    /// <summary>The place of black in the palette, after the colours.</summary>
    public const int Black = 6;

    /// <summary>The place in the palette; that of the series in its chart if null.</summary>
    public int? Hue { get; init; }

    /// <summary>The half-length of each value's error bar.</summary>
    public IReadOnlyList<double>? Errors { get; init; }

    /// <summary>The values, and the ends of their error bars.</summary>
    public IEnumerable<double> Reach => Errors is null ? Y : Y.SelectMany((y, i) => new[] { y, y - Errors[i], y + Errors[i] });

    /// <summary>Dots for the values that a line cannot show, since it breaks on both sides of them; null if there are none.</summary>
    public Series? LoneValues(bool logarithmic)
    {
        bool IsShown(int i) => i >= 0 && i < X.Count && double.IsFinite(X[i] + Y[i]) && (!logarithmic || Y[i] > 0);
        bool IsLone(int i) => IsShown(i) && !IsShown(i - 1) && !IsShown(i + 1);
        var lone = Mark == Mark.Dots ? [] : Enumerable.Range(0, X.Count).Where(IsLone).ToList();
        return lone is [] ? null : new(lone.ConvertAll(i => X[i]), lone.ConvertAll(i => Y[i]), Mark.Dots) { Hue = Hue };
    }

    /// <summary>A straight line from the least of some places to the greatest.</summary>
    public static Series Of(StraightLine line, IEnumerable<double> places, string? label = null) =>
        new([places.Min(), places.Max()], [line.At(places.Min()), line.At(places.Max())], Mark.Line, label);
}
