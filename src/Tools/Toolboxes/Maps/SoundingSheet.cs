using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>One sounding: its readings with what the model predicts, and the model.</summary>
/// <param name="Strips">The strips that its section would have, which give the axis of the readings and the facts under the title.</param>
internal sealed record SoundingSheet(Station Station, List<FittedChannel> Fitted, List<Strip> Strips, ColourScale Colours)
{
    /// <param name="depth">The metres to show; null for a little more than the model and its depth of investigation take.</param>
    public Sheet ToSheet(string title, double? depth)
    {
        var earth = Station.Earth ?? throw new RefusalException($"Record {Station.Id} has no model.");
        var deepest = Math.Max(earth.Tops[^1], double.IsNaN(Station.Doi) ? 0 : Station.Doi);
        var model = ModelChart(earth, depth ?? Math.Max(1.15 * deepest, 1));
        var data = Fitted is [] ? null : DataChart();
        var width = data is null ? 330 : 620;
        return new("", new(width, 360), page =>
        {
            page.Text(title, 20, 22, 14, room: width - 40);
            page.Text(Facts(), 20, 40, 8, room: width - 40);
            data?.Draw(page, new(12, 52, 342, 352));
            model.Draw(page, new SKRect(data is null ? 12 : 342, 52, width - 8, 352));
        });
    }

    /// <summary>The resistivities as a staircase down to a depth, with each layer filled in its colour.</summary>
    private Chart ModelChart(LayeredEarth earth, double depth)
    {
        var (resistivities, tops) = earth;
        double[] bottoms = [.. tops[1..], Math.Max(tops[^1], depth)];
        double[] stepResistivities = [.. resistivities.SelectMany(resistivity => new[] { resistivity, resistivity })];
        double[] stepDepths = [.. tops.SelectMany((top, layer) => new[] { top, bottoms[layer] })];
        var (low, high) = (resistivities.Min() / 2, resistivities.Max() * 2);
        List<Series> series = [new(stepResistivities, stepDepths) { Hue = Series.Black }];
        if (!double.IsNaN(Station.Doi))
        {
            series.Add(new([low, high], [Station.Doi, Station.Doi], Mark.Dashes, "Depth of investigation"));
        }

        void FillLayers(Page page, SKRect box, Axis x, Axis y)
        {
            // Each layer overlaps the next a little, so that no seam shows.
            const float overlap = 0.3f;
            float Level(double at) => box.Bottom - (float)(y.Share(at) * box.Height);
            var palette = Colours.Palette(0.6);
            foreach (var (layer, resistivity) in resistivities.Index())
            {
                var right = box.Left + (float)(x.Share(resistivity) * box.Width);
                page.Box(new(box.Left, Level(tops[layer]), right, Level(bottoms[layer]) + overlap), palette[Colours.ClassOf(resistivity)]);
            }
        }

        var across = new Axis(Colours.Quantity.Caption, Logarithmic: true) { Low = low, High = high };
        var down = new Axis("Depth (m)") { Low = 0, High = depth, Reversed = true };
        return new("Model", across, down, [.. series]) { Backdrop = FillLayers };
    }

    private Chart DataChart()
    {
        var curves = Fitted
            .Where(item => double.IsFinite(Station.Values[item.Measured]))
            .OrderBy(item => item.Datum.Place)
            .GroupBy(item => item.Datum.Curve);
        var series = new List<Series>();
        foreach (var (hue, curve) in curves.Index())
        {
            double[] places = [.. curve.Select(item => item.Datum.Place)];
            series.Add(new(places, [.. curve.Select(item => Station.Values[item.Measured])], Mark.Dots, curve.Key) { Hue = hue });
            series.Add(new(places, [.. curve.Select(item => Station.Values[item.Predicted])]) { Hue = hue });
        }

        var across = new Axis(Fitted[0].Datum.Gate is null ? "Frequency (Hz)" : "Time (µs)", Logarithmic: true);
        var readings = Strips.First(strip => strip.Curves[0].IsFitted).Axis;
        return new("Readings (dots) and the model's response (lines)", across, readings, [.. series]);
    }

    /// <summary>The value of each strip but that of the data, and the sensor's height, in one row.</summary>
    private string Facts()
    {
        var facts = Strips
            .Where(strip => !strip.Curves[0].IsFitted)
            .Select(strip => (Name: strip.Axis.Label, Value: Station.Values[strip.Curves[0].Measured]))
            .Append((Name: "Height (m)", Value: Station.Height))
            .Where(fact => double.IsFinite(fact.Value));
        return string.Join("    ", facts.Select(fact => $"{fact.Name}: {RoundNumbers.Significant(fact.Value, 3)}"));
    }
}
