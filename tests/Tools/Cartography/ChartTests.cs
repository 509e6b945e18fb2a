using System.Text;
using System.Xml.Linq;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data.Styles;
using CsCheck;
using SkiaSharp;

namespace AeroGeo.Tests.Tools.Cartography;

public class ChartTests
{
    private static readonly SKRect Field = new(100, 50, 300, 150);
    private static readonly Axis ZeroToFour = new("") { Low = 0, High = 4 };

    [Theory]
    [InlineData(2, double.NaN, false)]
    [InlineData(double.NaN, 1, false)]
    [InlineData(2, double.PositiveInfinity, false)]
    [InlineData(2, 0, true)]
    [InlineData(2, -3, true)]
    public void ALineBreaksAtWhatCannotBeShown(double x, double y, bool logarithmic)
    {
        var chart = new Chart("", ZeroToFour, new("", logarithmic), new Series([0, 1, x, 3, 4], [1, 1, y, 1, 1]));

        Assert.Equal(["M100 100L150 100", "M250 100L300 100"], Curves(chart));
    }

    [Fact]
    public void AValueBetweenTwoGapsIsADot()
    {
        var series = new Series([0, 1, 2, 3, 4, 5], [1, double.NaN, 2, -1, 3, 4]);

        Assert.Equal([0.0, 2], series.LoneValues(logarithmic: true)!.X);
        Assert.Equal([0.0], series.LoneValues(logarithmic: false)!.X);
    }

    [Fact]
    public void ATitleIsNotTakenForMarkup()
    {
        var chart = new Chart("", ZeroToFour, ZeroToFour with { Label = "E_{z}^{2}" });

        Assert.Contains("E_{z}^{2}", Elements(FieldOf(chart), "text").Select(text => text.Value.Trim()));
    }

    [Theory]
    [InlineData(1.6e9, 1.6e9 + 300)]
    [InlineData(-1.2346e-5, -1.2344e-5)]
    public void ANarrowRangeOfLargeOrSmallValuesGetsDifferentNumbers(double low, double high) =>
        AssertLegibleNumbers([low, high], logarithmic: false);

    [Fact]
    public void AReversedAxisStartsAtTheTop()
    {
        var chart = new Chart("", ZeroToFour, ZeroToFour with { Reversed = true }, new Series([0, 4], [0, 1]));

        Assert.Equal(["M100 50L300 75"], Curves(chart));
    }

    [Fact]
    public void AnErrorBarThatPassesZeroEndsAtTheFootOfALogarithmicAxis()
    {
        var up = new Axis("", Logarithmic: true) { Low = 1, High = 100 };
        var chart = new Chart("", ZeroToFour, up, new Series([2], [4], Mark.Dots) { Errors = [6] });

        Assert.Equal("M200 100L200 150", Curves(chart)[0]);
    }

    [Fact]
    public void AWildValueDoesNotTakeItsLineAway()
    {
        var chart = new Chart("", ZeroToFour, ZeroToFour, new Series([0, 1, 2], [2, 2, 1e300]));

        Assert.StartsWith("M100 100L150 100L", Assert.Single(Curves(chart)), StringComparison.Ordinal);
    }

    [Fact]
    public void ALongCurveIsThinnedButKeepsItsSpike()
    {
        double[] x = [.. Enumerable.Range(0, 400_001).Select(i => i / 1e5)];
        var chart = new Chart("", ZeroToFour, ZeroToFour, new Series(x, Array.ConvertAll(x, at => at == 2 ? 3.0 : 0)));
        var curve = Assert.Single(Curves(chart));

        Assert.Contains("L200 75L", curve, StringComparison.Ordinal);
        Assert.InRange(curve.Length, 1, 100);
    }

    [Theory]
    [InlineData(new double[0], false)]
    [InlineData(new[] { double.NaN, double.NaN }, true)]
    [InlineData(new[] { -1.0, 0 }, true)]
    [InlineData(new[] { -7.0, -7 }, false)]
    [InlineData(new[] { 0.3, 0.1 + 0.2 }, false)]
    [InlineData(new[] { 1e-12, 1e-12 }, true)]
    public void EmptyAndConstantSeriesGetNumberedAxes(double[] values, bool logarithmic) => AssertLegibleNumbers(values, logarithmic);

    [Fact]
    public void AnyRangeGetsLegibleNumbers() =>
        Gen.Select(Seeded.LogBetween(1e-13, 1e6), Seeded.LogBetween(0.01, 1e6), Gen.Bool)
            .Holds(example =>
            {
                var (low, growth, logarithmic) = example;
                AssertLegibleNumbers([low, low * (1 + growth)], logarithmic);
            });

    [Fact]
    public void TheLegendAndTitleStandAboveTheFieldWithTheirSymbols()
    {
        var field = SKRect.Empty;
        string[] labels = [.. Enumerable.Range(1, 9).Select(gate => $"Gate {gate}, in V/(A·m⁴)")];
        var chart = new Chart("ρ in Ω·m", new("Time (µs)"), new(""), [.. labels.Select(label => new Series([0, 1], [0, 1], Label: label))])
        {
            Backdrop = (_, box, _, _) => field = box,
        };
        var sheet = new Sheet("", new(330, 220), page => chart.Draw(page, new(0, 0, 330, 220)));
        var texts = Elements(sheet, "text").ToLookup(text => text.Value.Trim(), Baseline);

        Assert.All([.. labels, chart.Title], text => Assert.InRange(Assert.Single(texts[text]), 5, field.Top));
        Assert.InRange(Assert.Single(texts["Time (µs)"]), field.Bottom, 220);
        Assert.Equal(sheet.ToPng(100), sheet.ToPng(100));
    }

    [Fact]
    public void AFaultWhileDrawingIsNotLetteredIntoThePicture()
    {
        var chart = new Chart("", ZeroToFour, ZeroToFour) { Backdrop = (_, _, _, _) => throw new InvalidDataException() };

        Assert.Throws<InvalidDataException>(() => Curves(chart));
    }

    private static void AssertLegibleNumbers(double[] values, bool logarithmic)
    {
        var chart = new Chart("", ZeroToFour, new("", logarithmic), new Series(new double[values.Length], values));
        var numbers = Elements(FieldOf(chart), "text").FindAll(text => text.Value.Trim() != "");
        var levels = numbers.Select(Baseline).Order().ToList();

        Assert.InRange(numbers.Count, 2, 10);
        Assert.Distinct(numbers.Select(number => number.Value));
        Assert.All(levels.Zip(levels.Skip(1), (upper, lower) => lower - upper), gap => Assert.InRange(gap, 7.5, Field.Height));
    }

    private static double Baseline(XElement text) => double.Parse(text.Attribute("y")!.Value.Split(',')[0]);

    private static Sheet FieldOf(Chart chart) => new("", new(400, 200), page => chart.DrawField(page, Field, numberX: false));

    /// <summary>The outlines of the paths in the first series' colour.</summary>
    private static List<string> Curves(Chart chart)
    {
        var (red, green, blue) = Colour.Distinct(0);
        var paths = Elements(FieldOf(chart), "path").FindAll(path => path.Attribute("stroke")?.Value == $"#{red:X2}{green:X2}{blue:X2}");
        return paths.ConvertAll(path => path.Attribute("d")!.Value);
    }

    private static List<XElement> Elements(Sheet sheet, string name) =>
        [.. XDocument.Parse(Encoding.UTF8.GetString(sheet.ToSvg())).Descendants().Where(element => element.Name.LocalName == name)];
}
