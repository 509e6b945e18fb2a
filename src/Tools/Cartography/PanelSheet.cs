using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A page with one panel per band of a grid, all on one colour scale and at one map scale.</summary>
internal sealed class PanelSheet
{
    public const int MostPanels = 36;

    // Sizes on the page, in points.
    private const float Margin = 22;
    private const float Gap = 14;
    private const float TitleHeight = 26;
    private const float CaptionHeight = 14;
    private const float AxisRoom = 14;
    private const float FooterHeight = 44;
    private const float FooterRow = 11;
    private const float FooterLettering = 7.5f;

    /// <summary>The room for all panels together.</summary>
    private static readonly SKSize Field = new(720, 560);

    private readonly MapContent content;
    private readonly int columns;
    private readonly SKSize panel;

    /// <summary>The step from one panel to the next, across and down.</summary>
    private readonly SKSize pitch;
    private readonly SKRect panels;

    private PanelSheet(MapContent content)
    {
        this.content = content;
        columns = Enumerable.Range(1, content.Bands.Count).MaxBy(PointsPerMetre);
        panel = new((float)(content.Ground.Width * PointsPerMetre(columns)), (float)(content.Ground.Height * PointsPerMetre(columns)));
        pitch = new(panel.Width + Gap, panel.Height + Gap + CaptionHeight);
        var size = new SKSize((columns * pitch.Width) - Gap, (RowsFor(columns) * pitch.Height) - Gap - CaptionHeight);
        panels = SKRect.Create(new(Margin + AxisRoom, Margin + TitleHeight + CaptionHeight), size);
    }

    /// <summary>The panels stand in as many columns as make them largest.</summary>
    public static Sheet Of(MapContent content) => new PanelSheet(content).ToSheet();

    private int RowsFor(int across) => (content.Bands.Count + across - 1) / across;

    /// <summary>The largest map scale at which the panels fit, with so many of them in a row.</summary>
    private double PointsPerMetre(int across)
    {
        var width = ((Field.Width + Gap) / across) - Gap;
        var height = ((Field.Height + Gap) / RowsFor(across)) - Gap - CaptionHeight;
        return Math.Min(width / content.Ground.Width, height / content.Ground.Height);
    }

    private Sheet ToSheet()
    {
        var key = content.KeySize(panels.Height);
        var footerTop = Math.Max(panels.Bottom + AxisRoom, panels.Top + key.Height) + Gap;
        var width = panels.Right + Gap + key.Width + Margin;
        var textRoom = width - panels.Left - Margin;
        var notes = Page.Wrap($"{content.Crs}, metres. {string.Join(' ', content.Facts)}", FooterLettering, textRoom);
        var entries = content.Layers.FindAll(layer => layer.Caption is not null);
        return new("", new(width, footerTop + FooterHeight + (FooterRow * (notes.Count + entries.Count))), page =>
        {
            page.Text(content.Title, panels.Left, Margin + 6, 15, room: textRoom);
            DrawPanels(page);
            content.DrawKey(page, panels.Right + Gap, panels.Top, panels.Height);
            DrawFooter(page, footerTop, entries, notes);
        });
    }

    private void DrawPanels(Page page)
    {
        foreach (var (band, name) in content.Bands.Index())
        {
            var (row, column) = Math.DivRem(band, columns);
            var corner = new SKPoint(panels.Left + (column * pitch.Width), panels.Top + (row * pitch.Height));
            var map = new MapPanel(page, SKRect.Create(corner, panel), content.Ground);
            content.Draw(map, band);
            map.DrawFrame(numberBottom: band + columns >= content.Bands.Count, numberLeft: column == 0);
            page.Text(name, map.Box.Left, map.Box.Top - 8, 10, room: panel.Width);
        }
    }

    private void DrawFooter(Page page, float top, List<MapLayer> entries, List<string> notes)
    {
        MapKeys.ScaleBar(page, PointsPerMetre(columns), panels.Left, top, Math.Min(170, 0.7f * panels.Width));
        MapKeys.NorthArrow(page, panels.Right - 5, top - 6, "N");
        var y = top + 20;
        foreach (var entry in entries)
        {
            y += FooterRow;
            entry.Sample?.Invoke(page, new(panels.Left + 8, y));
            page.Text(entry.Caption!, panels.Left + 24, y, FooterLettering, room: panels.Width);
        }

        foreach (var row in notes)
        {
            y += FooterRow;
            page.Text(row, panels.Left, y, FooterLettering);
        }
    }
}
