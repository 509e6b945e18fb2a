namespace AeroGeo.Tools.Cartography;

/// <summary>A channel that a strip plots, by its indices into <see cref="Station.Values"/>.</summary>
/// <param name="Label">Its entry in the legend; null for none.</param>
/// <param name="Predicted">The index of what the model predicts for it, or −1.</param>
internal sealed record StripCurve(string? Label, int Measured, int Predicted = -1)
{
    public bool IsFitted => Predicted >= 0;
}

/// <summary>A plot above a section.</summary>
/// <param name="Height">Its height on the page, in points.</param>
/// <param name="InPairs">Whether each second curve shares the colour of the one before, as quadrature does.</param>
internal sealed record Strip(Axis Axis, float Height, List<StripCurve> Curves, bool InPairs = false)
{
    /// <summary>The measured curves in colour, and the model's response as black hairlines.</summary>
    public Chart ChartOf(CrossSection section, Axis along)
    {
        var series = new List<Series>();
        foreach (var (i, curve) in Curves.Index())
        {
            var mark = InPairs && i % 2 == 1 ? Mark.Dashes : Mark.Line;
            var hue = (InPairs ? i / 2 : i) % Series.Black;
            series.Add(section.Trace(station => station.Values[curve.Measured], mark, curve.Label) with { Hue = hue });
        }

        foreach (var (i, curve) in Curves.Where(curve => curve.IsFitted).Index())
        {
            double Response(Station station) => double.IsNaN(station.Values[curve.Measured]) ? double.NaN : station.Values[curve.Predicted];
            series.Add(section.Trace(Response, Mark.Hairline, i == 0 ? "Model" : null) with { Hue = Series.Black });
        }

        return new("", along, Axis, [.. series]);
    }
}
