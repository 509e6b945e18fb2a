using OxyPlot;
using OxyPlot.Legends;
using OxyPlot.SkiaSharp;

namespace AeroGeo.Tools.Cartography;

/// <summary>The look of a chart's frame, title and legend. Sizes are in points.</summary>
internal static class PlotStyle
{
    public static OxyColor Ink => Page.Ink.ToOxyColor();

    public static PlotModel Model() =>
        new()
        {
            DefaultFontSize = 7.5,
            TitleFontSize = 9.5,
            TitlePadding = 3,
            TitleClippingLength = 1,
            Padding = new(left: 4, top: 0, right: 0, bottom: 12),
            PlotMargins = new(left: double.NaN, top: 3, right: 16, bottom: double.NaN),
            PlotAreaBorderColor = Ink,
            PlotAreaBorderThickness = new(0.6),
        };

    public static Legend Legend() =>
        new()
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendMargin = 0,
            LegendPadding = 0,
            LegendSymbolLength = 12,
            LegendSymbolMargin = 3,
            LegendItemSpacing = 9,
            LegendLineSpacing = 2,
        };
}
