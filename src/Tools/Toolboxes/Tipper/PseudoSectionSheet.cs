using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data.Styles;
using SkiaSharp;

namespace AeroGeo.Tools.Toolboxes.Tipper;

/// <summary>The plot of vlf-filters: for each line the real part and its Fraser filter, above the pseudo-section.</summary>
internal static class PseudoSectionSheet
{
    // Lengths are in the sheet's points. Those downward count from the top of a line's panel.
    private const float SheetWidth = 720;
    private const float PanelHeight = 290;
    private const float Left = 70;
    private const float Right = 630;
    private const float TitleBaseline = 18;
    private const float TitleSize = 12;
    private const float TitleRoom = 300;
    private const float LegendLeft = 490;
    private const float LegendTop = 13;
    private const float ProfileTop = 30;
    private const float ProfileBottom = 120;
    private const float SectionTop = 130;
    private const float SectionBottom = 255;
    private const float ColourBarLeft = 644;

    private const int DotsPerInch = 130;

    public static void Save(string path, IEnumerable<VlfLine> lines, MeasuredTipper tipper, int levels, Quantity quantity)
    {
        var panels = lines.Select(line => Panel.Of(line, tipper, levels)).ToList();
        var colours = ColourScale.Fit(quantity, panels.SelectMany(panel => panel.CurrentDensities));
        void Draw(Page page)
        {
            foreach (var (row, panel) in panels.Index())
            {
                DrawProfile(page, panel, row * PanelHeight);
                DrawSection(page, panel, row * PanelHeight, colours);
            }
        }

        new Sheet("", new(SheetWidth, PanelHeight * panels.Count), Draw).Save(path, DotsPerInch);
    }

    private static void DrawProfile(Page page, Panel panel, float top)
    {
        var line = panel.Line;
        var start = line.Places[0] - (line.Step / 2);
        double[] FromStart(double[] places) => Array.ConvertAll(places, place => place - start);
        var percent = Array.ConvertAll(panel.Readings.Values, value => TipperNotation.PerCent * value.Real);
        var real = new Series(FromStart(panel.Readings.Places), percent, Mark.Line, "Real part");
        var fraser = new Series(FromStart(line.Places), panel.Fraser, Mark.Line, "Fraser");
        var chart = new Chart("", DistanceAxis(line), new Axis("%"), real, fraser);

        page.Text($"Line {line.Profile.Label.Name}", Left, top + TitleBaseline, TitleSize, room: TitleRoom);
        chart.DrawLegend(page, LegendLeft, top + LegendTop, Right);
        chart.DrawField(page, new(Left, top + ProfileTop, Right, top + ProfileBottom), numberX: false);
    }

    private static void DrawSection(Page page, Panel panel, float top, ColourScale colours)
    {
        var line = panel.Line;
        SKColor ColourOf(double value) => double.IsNaN(value) ? SKColors.White : colours.ColourOf(colours.ClassOf(value)).ToSkia();
        var depth = new Axis("Pseudo-depth (m)")
        {
            Low = line.Step / 2,
            High = (panel.Levels + 0.5) * line.Step,
            Reversed = true,
        };
        var chart = new Chart("", DistanceAxis(line), depth)
        {
            Backdrop = (_, box, _, _) => page.Image(box, line.Places.Length, [.. panel.CurrentDensities.Select(ColourOf)]),
        };

        chart.DrawField(page, new(Left, top + SectionTop, Right, top + SectionBottom));
        MapKeys.ColourBar(page, colours, ColourBarLeft, top + SectionTop, SectionBottom - SectionTop);
    }

    private static Axis DistanceAxis(VlfLine line)
    {
        var (east, north) = line.Profile.Axis;
        var toward = east > Math.Abs(north) ? "east" : "north";
        return new($"Distance toward {toward} (m)") { Low = 0, High = line.Step * line.Places.Length };
    }

    /// <summary>What is drawn of one line.</summary>
    /// <param name="CurrentDensities">Karous and Hjelt's filter at each of the line's places, level after level.</param>
    private sealed record Panel(VlfLine Line, ProfileCurve Readings, double[] Fraser, int Levels, double[] CurrentDensities)
    {
        public static Panel Of(VlfLine line, MeasuredTipper tipper, int levels)
        {
            var densities = Enumerable.Range(1, levels).SelectMany(level => line.KarousHjelt(tipper, value => value.Real, level));
            return new(line, tipper.Along(line.Profile), line.Fraser(tipper, value => value.Real), levels, [.. densities]);
        }
    }
}
