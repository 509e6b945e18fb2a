using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A map at a true scale in its frame, with title, legend and title block in a column beside it.</summary>
internal sealed class MapSheet
{
    private const float Margin = 24,
        AxisRoom = 16,
        Column = 172,
        Gap = 12,
        Small = 6.8f,
        BarRoom = 44;

    private readonly MapContent content;
    private readonly Extent ground;
    private readonly double denominator;

    /// <summary>A large sheet is read from afar, so its lettering grows by this.</summary>
    private readonly float zoom;
    private readonly SKRect box;
    private readonly List<string> block;

    /// <param name="denominator">50,000 for 1:50,000; null for a round scale at which the sheet fits on A3.</param>
    /// <param name="steps">The processing, a short text per step, for the title block.</param>
    public MapSheet(MapContent content, double? denominator, IReadOnlyList<string> steps)
    {
        var (data, pad) = (content.Ground, 0.045 * Math.Max(content.Ground.Width, content.Ground.Height));
        (this.content, ground) = (content, new(data.West - pad, data.South - pad, data.East + pad, data.North + pad));
        this.denominator = denominator ?? MapKeys.RoundScale(Math.Max(ground.Width / 0.3, ground.Height / 0.235));
        var size = new SKSize(
            (float)(ground.Width / this.denominator * Sheet.PointsPerPaperMetre),
            (float)(ground.Height / this.denominator * Sheet.PointsPerPaperMetre)
        );
        zoom = Math.Clamp(Math.Min(size.Width, size.Height) / 750, 1, 2);
        box = SKRect.Create(Margin + AxisRoom, Margin + AxisRoom, size.Width / zoom, size.Height / zoom);
        block =
        [
            .. content
                .Facts.Append($"{content.Crs}, in metres. Degrees are on the same datum.")
                .Concat(steps is [] ? [] : steps.TakeLast(12).Prepend("Processing, with the options that were set:"))
                .Append($"Made with AeroGeo {Product.Version}")
                .SelectMany(text => Page.Wrap(text, Small, Column - 12)),
        ];
    }

    public IReadOnlyList<Sheet> Sheets => [.. content.Bands.Select((name, band) => Of(name, band))];

    private Sheet Of(string name, int band)
    {
        List<string> title = Page.Wrap(content.Title, 15, Column),
            subtitle = Page.Wrap(name == content.Title ? "" : name, 11, Column);
        var entries = content
            .Layers.Where(layer => layer.Caption is not null)
            .Select(layer => (layer.Sample, Rows: Page.Wrap(layer.Caption!, 7.5f, Column - 24)))
            .ToList();
        var (left, blockHeight) = (box.Right + AxisRoom + Gap, (9.5f * block.Count) + 10);
        var fixedHeight =
            (19 * title.Count) + (15 * subtitle.Count) + entries.Sum(entry => 3 + (10 * entry.Rows.Count)) + blockHeight + (3 * Gap);
        var key = content.KeySize(box.Height + BarRoom - fixedHeight);
        var bottom = Math.Max(box.Bottom + AxisRoom + BarRoom, box.Top + fixedHeight + key.Height);
        return new(name, new(zoom * (left + Column + Margin), zoom * (bottom + Margin)), page =>
        {
            page.Canvas.Scale(zoom);
            var (map, y) = (new MapPanel(page, box, ground), box.Top);
            content.Draw(map, band);
            map.DrawFrame(numberBottom: true, numberLeft: true);
            Graticule.Draw(map, content.Crs);
            MapKeys.ScaleBar(
                page,
                map.PointsPerMetre,
                box.Left,
                box.Bottom + AxisRoom + 26,
                Math.Min(box.Width - 10, 0.2501f * (float)Sheet.PointsPerPaperMetre / zoom)
            );
            page.Text($"Scale 1:{denominator:N0}", box.Left, box.Bottom + AxisRoom + 15, 9);
            MapKeys.NorthArrow(
                page,
                left + Column - 22,
                box.Top + (19 * title.Count) + (15 * subtitle.Count) + Gap + (content.Colours is null ? 0 : -4),
                "Grid north"
            );
            title.ForEach(row => page.Text(row, left, (y += 19) - 12, 15, room: Column));
            subtitle.ForEach(row => page.Text(row, left, (y += 15) - 8, 11, room: Column));
            content.DrawKey(page, left, y += Gap, key.Height);
            y += key.Height + Gap;
            foreach (var (sample, rows) in entries)
            {
                sample?.Invoke(page, new(left + 8, (y += 3) + 5));
                rows.ForEach(row => page.Text(row, left + 24, (y += 10) - 5, 7.5f, room: Column - 24));
            }

            page.Outline(new(left, y = bottom - blockHeight, left + Column, bottom));
            block.ForEach(row => page.Text(row, left + 6, y += 9.5f, Small, room: Column - 12));
        });
    }
}
