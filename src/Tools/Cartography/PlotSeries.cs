using AeroGeo.Tools.Data.Styles;
using OxyPlot;
using OxyPlot.Series;

namespace AeroGeo.Tools.Cartography;

/// <summary>A series as OxyPlot draws it. Sizes are in points.</summary>
internal sealed class PlotSeries : LineSeries
{
    private const double LargeDot = 1.8;
    private const double SmallDot = 0.8;
    private const int MostLargeDots = 300;

    private PlotSeries(int hue)
    {
        var colour = Colour.Distinct(hue);
        Color = OxyColor.FromRgb(colour.Red, colour.Green, colour.Blue);
        MarkerFill = Color;
        LineStyle = LineStyle.Solid;

        // The page leaves out what would not show, and OxyPlot's coarser rule would clip narrow peaks.
        MinimumSegmentLength = 0;
    }

    /// <param name="index">The series' place in its chart, which gives it a colour if it has none.</param>
    public static PlotSeries Of(Series series, int index)
    {
        var made = new PlotSeries(series.Hue ?? index) { StrokeThickness = WidthOf(series.Mark) };
        made.Title = PlotContext.Literal(series.Label);
        made.LineStyle = series.Mark == Mark.Dashes ? LineStyle.Dash : LineStyle.Solid;
        made.MarkerType = series.Mark == Mark.Dots ? MarkerType.Circle : MarkerType.None;
        made.MarkerSize = series.X.Count > MostLargeDots ? SmallDot : LargeDot;
        made.Points.Capacity = series.X.Count;
        for (var i = 0; i < series.X.Count; i++)
        {
            made.Points.Add(new(series.X[i], series.Y[i]));
        }

        return made;
    }

    /// <summary>The bars as one broken line, since OxyPlot's own turn upward where they reach zero on a logarithmic axis.</summary>
    /// <param name="floor">The low end of the vertical axis, at which the bars are cut.</param>
    public static PlotSeries ErrorBars(Series series, int index, double floor)
    {
        var made = new PlotSeries(series.Hue ?? index) { StrokeThickness = 0.5 };
        foreach (var (i, error) in series.Errors!.Index().Where(item => item.Item > 0))
        {
            made.Points.Add(new(series.X[i], series.Y[i] + error));
            made.Points.Add(new(series.X[i], Math.Max(series.Y[i] - error, floor)));
            made.Points.Add(DataPoint.Undefined);
        }

        return made;
    }

    public override void Render(IRenderContext rc)
    {
        // All points are drawn, with no search for the first visible one among places that may be missing.
        IsXMonotonic = false;
        base.Render(rc);
    }

    /// <summary>The legend shows a large dot, however small those of the series are.</summary>
    public override void RenderLegend(IRenderContext rc, OxyRect legendBox)
    {
        var size = MarkerSize;
        MarkerSize = LargeDot;
        base.RenderLegend(rc, legendBox);
        MarkerSize = size;
    }

    private static double WidthOf(Mark mark) =>
        mark switch
        {
            Mark.Dots => 0,
            Mark.Hairline => 0.4,
            _ => 0.9,
        };
}
