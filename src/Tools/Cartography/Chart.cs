using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data.Styles;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

internal enum Mark
{
    Line,
    Dashes,
    Dots,
    Hairline,
}

/// <summary>Values to plot. A line breaks where one is missing.</summary>
/// <param name="Label">For the legend; null to stay out of it.</param>
internal sealed record Series(IReadOnlyList<double> X, IReadOnlyList<double> Y, Mark Mark = Mark.Line, string? Label = null)
{
    /// <summary>The place of black in the palette, after the colours.</summary>
    public const int Black = 6;

    /// <summary>The place in the palette; that of the series in its chart if null.</summary>
    public int? Hue { get; init; }

    /// <summary>The half-length of each value's error bar.</summary>
    public IReadOnlyList<double>? Errors { get; init; }

    public static Series Of(StraightLine line, IEnumerable<double> places, string? label = null) =>
        new([places.Min(), places.Max()], [line.At(places.Min()), line.At(places.Max())], Mark.Line, label);
}

/// <summary>An x-y plot, with its title and legend above it so that they hide no data.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, params Series[] Series)
{
    private const float Lettering = 7.5f;
    private const float RowHeight = 11;
    private static readonly SKColor GridLines = new(0xe2, 0xe2, 0xe2);

    /// <summary>Paints the field under the series, given its box and the axes with their ends.</summary>
    public Action<Page, SKRect, Axis, Axis>? Backdrop { get; init; }

    /// <summary>Saves charts of one size in rows on one page.</summary>
    public static void Save(string path, string title, int columns, IReadOnlyList<Chart> charts, SKSize? each = null)
    {
        const float margin = 16,
            heading = 28;
        var size = each ?? new(330, 220);
        columns = Math.Min(columns, charts.Count);
        var whole = new SKSize(
            (2 * margin) + (columns * size.Width),
            (2 * margin) + heading + ((charts.Count + columns - 1) / columns * size.Height)
        );
        new Sheet("", whole, page =>
        {
            page.Text(title, margin, margin + 6, 14, room: whole.Width - (2 * margin));
            foreach (var (index, chart) in charts.Index())
            {
                chart.Draw(
                    page,
                    SKRect.Create(new(margin + (index % columns * size.Width), margin + heading + (index / columns * size.Height)), size)
                );
            }
        }).Save(path, 150);
    }

    /// <param name="room">For the field and all lettering.</param>
    public void Draw(Page page, SKRect room)
    {
        var left = room.Left + 56;
        page.Text(Title, left, room.Top + 6, 9.5f, room: room.Right - left - 12);
        DrawField(page, new(left, DrawLegend(page, left, room.Top + 14, room.Right - 12) + 2, room.Right - 14, room.Bottom - 38));
    }

    /// <summary>Draws the series in a box, and the axes' lettering outside it.</summary>
    public void DrawField(Page page, SKRect box, bool numberX = true)
    {
        var x = X.Around(Series.SelectMany(series => series.X));
        var y = Y.Around(
            Series.SelectMany(series =>
                series.Errors is { } errors
                    ? series.Y.SelectMany((value, i) => new[] { value, value - errors[i], value + errors[i] })
                    : series.Y
            )
        );
        SKPoint Place(double atX, double atY) =>
            new(
                box.Left + (float)(Math.Clamp(x.Share(atX), -9, 9) * box.Width),
                box.Bottom - (float)(Math.Clamp(y.Share(atY), -9, 9) * box.Height)
            );

        using var grid = Page.Pen(GridLines, 0.5f);
        foreach (var tick in x.Ticks(box.Width / 42))
        {
            var at = Place(tick, y.Low!.Value).X;
            page.Canvas.DrawLine(at, box.Top, at, box.Bottom, grid);
            page.Line(at, box.Bottom, at, box.Bottom + 2.5f);
            page.Text(numberX ? ColourScale.Format(tick) : "", at, box.Bottom + 9, Lettering, SKTextAlign.Center);
        }

        foreach (var tick in y.Ticks(box.Height / 17))
        {
            var at = Place(x.Low!.Value, tick).Y;
            page.Canvas.DrawLine(box.Left, at, box.Right, at, grid);
            page.Line(box.Left - 2.5f, at, box.Left, at);
            page.Text(ColourScale.Format(tick), box.Left - 4, at, Lettering, SKTextAlign.Right, room: 36);
        }

        page.Text(numberX ? X.Label : "", box.MidX, box.Bottom + 21, 8, SKTextAlign.Center, room: box.Width);
        page.Text(Y.Label, box.Left - 47, box.MidY, 8, SKTextAlign.Center, upward: true, room: box.Height + 8);
        page.Canvas.Save();
        page.Canvas.ClipRect(box);
        Backdrop?.Invoke(page, box, x, y);
        foreach (var (index, series) in Series.Index())
        {
            DrawSeries(page, series, index, (atX, atY) => x.Shows(atX) && y.Shows(atY) ? Place(atX, atY) : null, y.Low!.Value);
        }

        page.Canvas.Restore();
        page.Outline(box);
    }

    public int LegendRows(float room) => Legend(room).Select(entry => entry.Row + 1).LastOrDefault();

    /// <returns>The height at which the legend ends.</returns>
    public float DrawLegend(Page page, float left, float top, float right)
    {
        foreach (var (index, row, offset) in Legend(right - left))
        {
            var (series, x, y) = (Series[index], left + offset, top + ((row + 0.5f) * RowHeight));
            DrawSeries(
                page,
                series.Mark == Mark.Dots ? new([x + 6], [y], Mark.Dots) : new([x, x + 12], [y, y], series.Mark),
                series.Hue ?? index,
                (atX, atY) => new((float)atX, (float)atY),
                0
            );
            page.Text(series.Label!, x + 15, y, Lettering, room: right - x - 15);
        }

        return top + (LegendRows(right - left) * RowHeight);
    }

    private IEnumerable<(int Index, int Row, float Offset)> Legend(float room)
    {
        var (x, row) = (room, -1);
        foreach (var (index, series) in Series.Index().Where(item => item.Item.Label is not null))
        {
            var width = 24 + Page.WidthOf(series.Label!, Lettering);
            (x, row) = x + width > room ? (0, row + 1) : (x, row);
            yield return (index, row, x);
            x += width;
        }
    }

    private static void DrawSeries(Page page, Series series, int index, Func<double, double, SKPoint?> place, double floor)
    {
        var (colour, lines, line) = (Colour.Distinct(series.Hue ?? index).ToSkia(), new List<SKPoint[]>(), new List<SKPoint>());
        var bars = new List<SKPoint[]>();
        for (var i = 0; i <= series.X.Count; i++)
        {
            if ((i < series.X.Count ? place(series.X[i], series.Y[i]) : null) is not { } at)
            {
                lines.AddRange(
                    line is []
                        ? []
                        :
                        [
                            [.. line],
                        ]
                );
                line.Clear();
                continue;
            }

            line.Add(at);
            if (series.Errors?[i] is > 0 and var error)
            {
                bars.Add([place(series.X[i], series.Y[i] + error) ?? at, place(series.X[i], Math.Max(series.Y[i] - error, floor)) ?? at]);
            }
        }

        page.Polylines(bars, colour, 0.5f);
        page.Polylines(
            series.Mark == Mark.Dots ? [] : lines,
            colour,
            series.Mark == Mark.Hairline ? 0.4f : 0.9f,
            series.Mark == Mark.Dashes
        );
        page.Dots(series.Mark == Mark.Dots ? lines.SelectMany(points => points) : [], colour, series.X.Count > 300 ? 0.8f : 1.8f);
    }
}
