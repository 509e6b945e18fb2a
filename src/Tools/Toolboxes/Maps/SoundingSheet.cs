using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>One sounding: its readings with what the model predicts, and the model.</summary>
internal static class SoundingSheet
{
    public static Sheet Of(string title, Station station, SectionSource source, ColourScale colours, double? bottom)
    {
        var (resistivities, tops) = station.Earth ?? throw new RefusalException($"Record {station.Id} has no model.");
        var depth = bottom ?? Math.Max(1.15 * Math.Max(tops[^1], double.IsNaN(station.Doi) ? 0 : station.Doi), 1);
        double[] steps = [.. resistivities.SelectMany(rho => new[] { rho, rho })],
            depths = [.. tops.SelectMany((top, i) => new[] { top, i + 1 < tops.Length ? tops[i + 1] : Math.Max(top, depth) })];
        var across = new Axis(colours.Quantity.Caption, true) { Low = resistivities.Min() / 2, High = resistivities.Max() * 2 };
        var model = new Chart(
            "Model",
            across,
            new("Depth (m)")
            {
                Low = 0,
                High = depth,
                Reversed = true,
            },
            [
                new(steps, depths) { Hue = 6 },
                .. double.IsNaN(station.Doi)
                    ? []
                    : new Series[]
                    {
                        new([across.Low!.Value, across.High!.Value], [station.Doi, station.Doi], Mark.Dashes, "Depth of investigation"),
                    },
            ]
        )
        {
            Backdrop = (page, box, x, y) =>
            {
                for (var i = 0; i < steps.Length; i += 2)
                {
                    page.Box(
                        new(
                            box.Left,
                            box.Bottom - (float)(y.Share(depths[i]) * box.Height),
                            box.Left + (float)(x.Share(steps[i]) * box.Width),
                            box.Bottom - (float)(y.Share(depths[i + 1]) * box.Height) + 0.3f
                        ),
                        colours.Palette(0.6)[colours.ClassOf(steps[i])]
                    );
                }
            },
        };
        var curves = source
            .Fitted.Where(item => double.IsFinite(station.Values[item.Measured]))
            .OrderBy(item => item.Datum.Place)
            .GroupBy(item => item.Datum.Curve)
            .SelectMany(
                (curve, hue) =>
                    new Series[]
                    {
                        new(
                            [.. curve.Select(item => item.Datum.Place)],
                            [.. curve.Select(item => station.Values[item.Measured])],
                            Mark.Dots,
                            curve.Key
                        )
                        {
                            Hue = hue,
                        },
                        new([.. curve.Select(item => item.Datum.Place)], [.. curve.Select(item => station.Values[item.Predicted])])
                        {
                            Hue = hue,
                        },
                    }
            );
        var data = source.Fitted is []
            ? null
            : new Chart(
                "Readings (dots) and the model's response (lines)",
                new(source.Fitted[0].Datum.Gate is null ? "Frequency (Hz)" : "Time (µs)", true),
                source.Strips.First(strip => strip.Curves[0].Predicted >= 0).Axis,
                [.. curves]
            );
        var facts = source
            .Strips.Where(strip => strip.Curves[0].Predicted < 0)
            .Select(strip => (Name: strip.Axis.Label, Value: station.Values[strip.Curves[0].Measured]))
            .Append((Name: "Height (m)", Value: station.Height))
            .Where(fact => double.IsFinite(fact.Value));
        var width = data is null ? 330 : 620;
        return new("", new(width, 360), page =>
        {
            page.Text(title, 20, 22, 14, room: width - 40);
            page.Text(
                string.Join("    ", facts.Select(fact => $"{fact.Name}: {RoundNumbers.Significant(fact.Value, 3)}")),
                20,
                40,
                8,
                room: width - 40
            );
            data?.Draw(page, new(12, 52, 342, 352));
            model.Draw(page, new SKRect(data is null ? 12 : 342, 52, width - 8, 352));
        });
    }
}
