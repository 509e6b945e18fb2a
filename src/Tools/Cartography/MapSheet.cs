using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Platform;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>A map at a true scale in its frame, with title, legend and title block in a column beside it.</summary>
internal sealed class MapSheet
{
    // Sizes on the page, in points.
    private const float Margin = 24;
    private const float AxisRoom = 16;
    private const float ScaleBarRoom = 44;
    private const float Column = 172;
    private const float Gap = 12;
    private const float SampleRoom = 24;
    private const float TitleRow = 19;
    private const float SubtitleRow = 15;
    private const float EntryRow = 10;
    private const float EntryGap = 3;
    private const float BlockRow = 9.5f;
    private const float BlockLettering = 6.8f;

    // The largest frame that fits on A3 beside the column, in metres of paper.
    private const double A3FrameWidth = 0.3;
    private const double A3FrameHeight = 0.235;

    /// <summary>The blank border around the data, as a share of their longer side.</summary>
    private const double Border = 0.045;

    private const int MostSteps = 12;

    private readonly MapContent content;
    private readonly Extent ground;
    private readonly double denominator;

    /// <summary>A large sheet is read from afar, so its lettering grows by this factor.</summary>
    private readonly float zoom;
    private readonly SKRect frame;
    private readonly List<string> titleBlock;

    /// <param name="denominator">50,000 for 1:50,000; null for a round scale at which the sheet fits on A3.</param>
    /// <param name="steps">The processing, a short text per step, for the title block.</param>
    public MapSheet(MapContent content, double? denominator, IReadOnlyList<string> steps)
    {
        this.content = content;
        var data = content.Ground;
        var border = Border * Math.Max(data.Width, data.Height);
        ground = new(data.West - border, data.South - border, data.East + border, data.North + border);
        this.denominator = denominator ?? MapKeys.RoundScale(Math.Max(ground.Width / A3FrameWidth, ground.Height / A3FrameHeight));
        var width = (float)(ground.Width / this.denominator * Sheet.PointsPerPaperMetre);
        var height = (float)(ground.Height / this.denominator * Sheet.PointsPerPaperMetre);
        zoom = Math.Clamp(Math.Min(width, height) / 750, 1, 2);
        frame = SKRect.Create(Margin + AxisRoom, Margin + AxisRoom, width / zoom, height / zoom);
        titleBlock = TitleBlockOf(content, steps);
    }

    /// <summary>A sheet for each band.</summary>
    public IReadOnlyList<Sheet> Sheets => [.. content.Bands.Select(SheetOf)];

    private float ColumnLeft => frame.Right + AxisRoom + Gap;

    private float BlockHeight => (BlockRow * titleBlock.Count) + 10;

    private static List<string> TitleBlockOf(MapContent content, IReadOnlyList<string> steps)
    {
        List<string> paragraphs = [.. content.Facts, $"{content.Crs}, in metres. Degrees are on the same datum."];
        if (steps.Count > 0)
        {
            paragraphs.Add("Processing, with the options that were set:");
            paragraphs.AddRange(steps.TakeLast(MostSteps));
        }

        paragraphs.Add($"Made with AeroGeo {Product.Version}");
        return [.. paragraphs.SelectMany(text => Page.Wrap(text, BlockLettering, Column - 12))];
    }

    private Sheet SheetOf(string name, int band)
    {
        var heading = new Heading(Page.Wrap(content.Title, 15, Column), Page.Wrap(name == content.Title ? "" : name, 11, Column));
        var entries = content
            .Layers.Where(layer => layer.Caption is not null)
            .Select(layer => new LegendEntry(layer.Sample, Page.Wrap(layer.Caption!, 7.5f, Column - SampleRoom)))
            .ToList();

        // The key to the colours takes what the rest of the column leaves.
        var fixedHeight = heading.Height + entries.Sum(entry => EntryGap + (EntryRow * entry.Rows.Count)) + BlockHeight + (3 * Gap);
        var key = content.KeySize(frame.Height + ScaleBarRoom - fixedHeight);
        var bottom = Math.Max(frame.Bottom + AxisRoom + ScaleBarRoom, frame.Top + fixedHeight + key.Height);
        return new(name, new(zoom * (ColumnLeft + Column + Margin), zoom * (bottom + Margin)), page =>
        {
            page.Canvas.Scale(zoom);
            DrawMap(page, band);
            var keyTop = frame.Top + heading.Height + Gap;
            MapKeys.NorthArrow(page, ColumnLeft + Column - 22, content.TernaryBands is null ? keyTop : keyTop - 4, "Grid north");
            DrawHeading(page, heading);
            content.DrawKey(page, ColumnLeft, keyTop, key.Height);
            DrawLegend(page, entries, keyTop + (key.Height + Gap));
            DrawTitleBlock(page, bottom);
        });
    }

    private void DrawMap(Page page, int band)
    {
        var map = new MapPanel(page, frame, ground);
        content.Draw(map, band);
        map.DrawFrame(numberBottom: true, numberLeft: true);
        Graticule.Draw(map, content.Crs);

        // A hair over 25 cm of paper, so that rounding does not rule out a bar of just that length.
        var longestBar = 0.2501f * (float)Sheet.PointsPerPaperMetre / zoom;
        MapKeys.ScaleBar(page, map.PointsPerMetre, frame.Left, frame.Bottom + AxisRoom + 26, Math.Min(frame.Width - 10, longestBar));
        page.Text($"Scale 1:{denominator:N0}", frame.Left, frame.Bottom + AxisRoom + 15, 9);
    }

    private void DrawHeading(Page page, Heading heading)
    {
        var y = frame.Top;
        foreach (var row in heading.Title)
        {
            y += TitleRow;
            page.Text(row, ColumnLeft, y - 12, 15, room: Column);
        }

        foreach (var row in heading.Subtitle)
        {
            y += SubtitleRow;
            page.Text(row, ColumnLeft, y - 8, 11, room: Column);
        }
    }

    private void DrawLegend(Page page, List<LegendEntry> entries, float top)
    {
        var y = top;
        foreach (var (sample, rows) in entries)
        {
            y += EntryGap;
            sample?.Invoke(page, new(ColumnLeft + 8, y + (EntryRow / 2)));
            foreach (var row in rows)
            {
                y += EntryRow;
                page.Text(row, ColumnLeft + SampleRoom, y - (EntryRow / 2), 7.5f, room: Column - SampleRoom);
            }
        }
    }

    private void DrawTitleBlock(Page page, float bottom)
    {
        var y = bottom - BlockHeight;
        page.Outline(new(ColumnLeft, y, ColumnLeft + Column, bottom));
        foreach (var row in titleBlock)
        {
            y += BlockRow;
            page.Text(row, ColumnLeft + 6, y, BlockLettering, room: Column - 12);
        }
    }

    private sealed record Heading(List<string> Title, List<string> Subtitle)
    {
        public float Height => (TitleRow * Title.Count) + (SubtitleRow * Subtitle.Count);
    }

    private sealed record LegendEntry(Action<Page, SKPoint>? Sample, List<string> Rows);
}
