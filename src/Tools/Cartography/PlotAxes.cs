using AeroGeo.Tools.Data.Styles;
using OxyPlot;
using OxyPlot.Axes;
using OxyAxis = OxyPlot.Axes.Axis;

namespace AeroGeo.Tools.Cartography;

/// <summary>Makes OxyPlot's axes from axes with both ends set. Sizes are in points.</summary>
internal static class PlotAxes
{
    /// <summary>The room beside a vertical axis, however short its numbers are, so that the titles of stacked plots line up.</summary>
    private static readonly OxyThickness LeastRoom = new(left: 52, top: 0, right: 0, bottom: 0);

    /// <param name="numbered">False for ticks alone, where the plot below has the numbers and the title.</param>
    public static OxyAxis Horizontal(Axis axis, bool numbered)
    {
        var made = Of(axis, AxisPosition.Bottom, leastTickSpacing: 40);
        if (!numbered)
        {
            made.Title = null;
            made.LabelFormatter = _ => "";
        }

        return made;
    }

    public static OxyAxis Vertical(Axis axis) => Of(axis, AxisPosition.Left, leastTickSpacing: 15);

    private static OxyAxis Of(Axis axis, AxisPosition position, double leastTickSpacing)
    {
        OxyAxis made = axis.Logarithmic ? new Logarithmic() : new Linear();
        made.Position = position;
        made.Minimum = axis.Low!.Value;
        made.Maximum = axis.High!.Value;
        made.StartPosition = axis.Reversed ? 1 : 0;
        made.EndPosition = axis.Reversed ? 0 : 1;

        made.Title = PlotContext.Literal(axis.Label);
        made.TitleFontSize = 8;
        made.TitleClippingLength = 1.05;
        made.AxisTitleDistance = 7;

        // Adding up steps can miss zero by a rounding error.
        made.LabelFormatter = tick => Number(!axis.Logarithmic && Math.Abs(tick) < 1e-6 * made.ActualMajorStep ? 0 : tick);
        made.IntervalLength = leastTickSpacing;
        made.MinimumMajorIntervalCount = 1.6;
        made.AxisTickToLabelDistance = 2;
        made.MajorTickSize = 2.5;
        made.MinorTickSize = axis.Logarithmic ? 1.2 : 0;
        made.TicklineColor = PlotStyle.Ink;
        made.MajorGridlineStyle = LineStyle.Solid;
        made.MajorGridlineColor = OxyColor.FromRgb(0xe2, 0xe2, 0xe2);

        // The ticks are as thick as their grid lines.
        made.MajorGridlineThickness = 0.5;
        made.MinorGridlineThickness = 0.4;
        return made;
    }

    /// <summary>A tick's number, with as many digits as tell it from its neighbours also where it has an exponent.</summary>
    private static string Number(double tick)
    {
        var brief = ColourScale.Format(tick);
        return brief.Contains('e', StringComparison.Ordinal) ? $"{tick:0.###########e0}" : brief;
    }

    private sealed class Linear : LinearAxis
    {
        public override void Measure(IRenderContext rc)
        {
            base.Measure(rc);
            DesiredMargin = IsVertical() ? DesiredMargin.Include(LeastRoom) : DesiredMargin;
        }
    }

    private sealed class Logarithmic : LogarithmicAxis
    {
        /// <summary>Over a smaller ratio of its ends an axis gets even steps, since OxyPlot's own ticks may all miss it.</summary>
        private const double LeastRatio = 6;

        /// <summary>OxyPlot rounds this down to three: 1, 2 and 5. More ticks would stand at uneven steps.</summary>
        private const double MostTicksPerDecade = 3.5;

        public override void Measure(IRenderContext rc)
        {
            base.Measure(rc);
            DesiredMargin = IsVertical() ? DesiredMargin.Include(LeastRoom) : DesiredMargin;
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            if (ClipMaximum / ClipMinimum < LeastRatio)
            {
                majorTickValues = CreateTickValues(ClipMinimum, ClipMaximum, ActualMajorStep);
                majorLabelValues = majorTickValues;
                minorTickValues = [];
                return;
            }

            // The scale is in points per decade.
            var leastSpacing = IntervalLength;
            IntervalLength = Math.Max(leastSpacing, Math.Abs(Scale) / MostTicksPerDecade);
            base.GetTickValues(out _, out var ticks, out var minorTicks);
            IntervalLength = leastSpacing;

            // On an axis that ends just below 1000, OxyPlot would number 900 in its stead.
            static bool IsNine(double tick) => $"{tick:0e0}"[0] == '9';
            majorTickValues = [.. ticks.Where(tick => !IsNine(tick))];
            majorLabelValues = majorTickValues;
            minorTickValues = [.. minorTicks, .. ticks.Where(IsNine)];
        }
    }
}
