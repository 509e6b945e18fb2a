using System.Runtime.ExceptionServices;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Legends;
using SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>An x-y plot, which OxyPlot draws onto a page. Its title and legend stand above it, so that they hide no data.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, params Series[] Series)
{
    private const int Dpi = 150;

    /// <summary>Paints the field under the series, given its box and the axes with their ends.</summary>
    public Action<Page, SKRect, Axis, Axis>? Backdrop { get; init; }

    /// <summary>Saves charts of one size in rows on one page.</summary>
    public static void Save(string path, string title, int columns, IReadOnlyList<Chart> charts, SKSize? each = null)
    {
        const float margin = 16;
        const float heading = 28;
        var size = each ?? new(330, 220);
        columns = Math.Min(columns, charts.Count);
        var rows = (charts.Count + columns - 1) / columns;
        var whole = new SKSize((2 * margin) + (columns * size.Width), (2 * margin) + heading + (rows * size.Height));
        void DrawAll(Page page)
        {
            page.Text(title, margin, margin + 6, 14, room: whole.Width - (2 * margin));
            foreach (var (index, chart) in charts.Index())
            {
                var (row, column) = Math.DivRem(index, columns);
                chart.Draw(page, SKRect.Create(new(margin + (column * size.Width), margin + heading + (row * size.Height)), size));
            }
        }

        new Sheet("", whole, DrawAll).Save(path, Dpi);
    }

    /// <summary>Draws the whole chart, with its title and legend, within a box.</summary>
    public void Draw(Page page, SKRect room)
    {
        var model = ModelOf(page, numberX: true);
        model.Title = PlotContext.Literal(Title);
        model.Legends.Add(PlotStyle.Legend());
        Render(model, page, room);
    }

    /// <summary>Draws the series in exactly a box, as a true scale needs it, and the axes' lettering outside it.</summary>
    public void DrawField(Page page, SKRect box, bool numberX = true)
    {
        const float letteringRoom = 100;
        var model = ModelOf(page, numberX);
        model.Padding = new(0);
        model.PlotMargins = new(letteringRoom);
        Render(model, page, SKRect.Inflate(box, letteringRoom, letteringRoom));
    }

    /// <summary>The height that <see cref="DrawLegend"/> takes at a width; 0 if no series has a label.</summary>
    public float LegendHeight(float width)
    {
        using var nowhere = new SKNoDrawCanvas(1, 1);
        using var context = new PlotContext(new Page(nowhere));
        return (float)LegendAlone().GetLegendSize(context, new(width, double.MaxValue)).Height;
    }

    /// <summary>Draws the legend that goes with <see cref="DrawField"/>.</summary>
    public void DrawLegend(Page page, float left, float top, float right)
    {
        using var context = new PlotContext(page);
        var legend = LegendAlone();
        legend.LegendArea = new(left, top, right - left, LegendHeight(right - left));
        legend.RenderLegends(context);
    }

    private static void Render(PlotModel model, Page page, SKRect room)
    {
        using var context = new PlotContext(page);
        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(context, new(room.Left, room.Top, room.Width, room.Height));

        // OxyPlot catches every exception, and letters it into the picture.
        if (model.GetLastPlotException() is { } fault)
        {
            ExceptionDispatchInfo.Throw(fault);
        }
    }

    private PlotModel ModelOf(Page page, bool numberX)
    {
        var x = X.Around(Series.SelectMany(series => series.X));
        var y = Y.Around(Series.SelectMany(series => series.Reach));
        var model = PlotStyle.Model();
        model.Axes.Add(PlotAxes.Horizontal(x, numberX));
        model.Axes.Add(PlotAxes.Vertical(y));
        foreach (var (index, series) in Series.Index())
        {
            if (series.Errors is not null)
            {
                model.Series.Add(PlotSeries.ErrorBars(series, index, floor: y.Low!.Value));
            }

            model.Series.Add(PlotSeries.Of(series, index));
            if (series.LoneValues(y.Logarithmic) is { } dots)
            {
                model.Series.Add(PlotSeries.Of(dots, index));
            }
        }

        if (Backdrop is not null)
        {
            model.Annotations.Add(new Painting(box => Backdrop(page, box, x, y)) { Layer = AnnotationLayer.BelowSeries });
        }

        return model;
    }

    private Legend LegendAlone()
    {
        var model = PlotStyle.Model();
        foreach (var (index, series) in Series.Index())
        {
            model.Series.Add(PlotSeries.Of(series with { X = [], Y = [] }, index));
        }

        var legend = PlotStyle.Legend();
        model.Legends.Add(legend);
        return legend;
    }

    /// <summary>Hands the field's box to a painter, at its turn among OxyPlot's layers.</summary>
    private sealed class Painting(Action<SKRect> paint) : Annotation
    {
        public override void Render(IRenderContext rc)
        {
            var field = PlotModel.PlotArea;
            paint(new((float)field.Left, (float)field.Top, (float)field.Right, (float)field.Bottom));
        }
    }
}
