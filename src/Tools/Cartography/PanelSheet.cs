using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A page with one panel per band of a grid, all on one colour scale and at one map scale.</summary>
internal static class PanelSheet
{
    private const float Margin = 22,
        Gap = 14,
        TitleHeight = 26,
        Caption = 14,
        AxisRoom = 14,
        FooterHeight = 44;

    /// <summary>The room for all panels together.</summary>
    private static readonly SKSize Field = new(720, 560);

    public static Sheet Of(MapContent content)
    {
        var (ground, count) = (content.Ground, content.Bands.Count);
        int RowsFor(int across) => (count + across - 1) / across;
        double ScaleFor(int across) =>
            Math.Min(
                (((Field.Width + Gap) / across) - Gap) / ground.Width,
                (((Field.Height + Gap) / RowsFor(across)) - Gap - Caption) / ground.Height
            );
        var columns = Enumerable.Range(1, count).MaxBy(ScaleFor);
        var panel = new SKSize((float)(ground.Width * ScaleFor(columns)), (float)(ground.Height * ScaleFor(columns)));
        var pitch = new SKSize(panel.Width + Gap, panel.Height + Gap + Caption);
        var panels = SKRect.Create(
            Margin + AxisRoom,
            Margin + TitleHeight + Caption,
            (columns * pitch.Width) - Gap,
            (RowsFor(columns) * pitch.Height) - Gap - Caption
        );
        var key = content.KeySize(panels.Height);
        var (footer, width) = (Math.Max(panels.Bottom + AxisRoom, panels.Top + key.Height) + Gap, panels.Right + Gap + key.Width + Margin);
        var (notes, entries) = (
            Page.Wrap($"{content.Crs}, metres. {string.Join(' ', content.Facts)}", 7.5f, width - panels.Left - Margin),
            content.Layers.FindAll(layer => layer.Caption is not null)
        );
        return new("", new(width, footer + FooterHeight + (11 * (notes.Count + entries.Count))), page =>
        {
            page.Text(content.Title, panels.Left, Margin + 6, 15, room: width - panels.Left - Margin);
            for (var index = 0; index < count; index++)
            {
                var (row, column) = Math.DivRem(index, columns);
                var map = new MapPanel(
                    page,
                    SKRect.Create(new(panels.Left + (column * pitch.Width), panels.Top + (row * pitch.Height)), panel),
                    ground
                );
                content.Draw(map, index);
                map.DrawFrame(numberBottom: index + columns >= count, numberLeft: column == 0);
                page.Text(content.Bands[index], map.Box.Left, map.Box.Top - 8, 10, room: panel.Width);
            }

            content.DrawKey(page, panels.Right + Gap, panels.Top, panels.Height);
            MapKeys.ScaleBar(page, ScaleFor(columns), panels.Left, footer, Math.Min(170, 0.7f * panels.Width));
            MapKeys.NorthArrow(page, panels.Right - 5, footer - 6, "N");
            var y = footer + 20;
            foreach (var entry in entries)
            {
                entry.Sample?.Invoke(page, new(panels.Left + 8, y += 11));
                page.Text(entry.Caption!, panels.Left + 24, y, 7.5f, room: panels.Width);
            }

            notes.ForEach(row => page.Text(row, panels.Left, y += 11, 7.5f));
        });
    }
}
