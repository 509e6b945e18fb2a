using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data.Styles;
using CsCheck;
using SkiaSharp;

namespace AeroGeo.Tests.Tools.Cartography;

public class MapTests : Workspace
{
    private static readonly StyleLibrary Styles = new();

    [Fact]
    public void EqualisedClassesShareASkewedFieldEvenly()
    {
        double[] values = [.. Enumerable.Range(0, 11_000).Select(i => Math.Exp(i / 1000.0) - 40)];
        var scale = ColourScale.Fit(Styles.ForChannel("mag", "nT"), values);

        Assert.Equal(22, scale.Classes);
        Assert.All(values.CountBy(scale.ClassOf), share => Assert.InRange(share.Value, 300, 700));
    }

    [Fact]
    public void ASlopeIsLightTowardTheSunAndDarkAwayFromIt()
    {
        var frame = new AeroGeo.Engine.Gridding.GridFrame(-2025, 2025, 50, 81, 81);
        var relief = Relief.Of(AeroGeo.Engine.Gridding.Placement.Of(frame), Fields.On(frame, (x, y) => Fields.Sphere(x, y, 900)));
        int Grey(double place) => relief.Lit(new(128, 128, 128), frame.IndexOf(place, place)).Red;

        Assert.Equal([1, 0, -1], new[] { 400, 0, -400 }.Select(place => Math.Sign(Grey(place) - 128)));
    }

    /// <summary>A ramp whose lightness only rises can be read with any colour blindness, and in grey.</summary>
    [Fact]
    public void EveryRampWithoutAMiddleGrowsLighter() => Assert.All(Styles.All.Where(quantity => !quantity.Centred), quantity =>
        {
            var lightness = Enumerable
                .Range(0, 22)
                .Select(step => quantity.At(step / 21.0))
                .Select(c => (0.2126 * Math.Pow(c.Red, 2.2)) + (0.7152 * Math.Pow(c.Green, 2.2)) + (0.0722 * Math.Pow(c.Blue, 2.2)))
                .ToList();
            Assert.Equal(lightness.Order().Distinct(), lightness);
        });

    [Fact]
    public void ResistivityGetsRoundLogarithmicClassesWithTheUnit()
    {
        var scale = ColourScale.Fit(Styles.ForChannel("rhoa_380", null), [0.9, 4, 35, -1, double.NaN]);

        Assert.Equal([1, 1.5, 2, 3, 5, 7, 10, 15, 20, 30], scale.Breaks);
        Assert.Equal(["≤ 1 Ω·m", "1 – 1.5 Ω·m", "> 30 Ω·m"], new[] { 1, 1.01, 31 }.Select(value => scale.LabelOf(scale.ClassOf(value))));
    }

    [Fact]
    public void AnyRangeGivesALegibleLegend() =>
        Gen.Select(Seeded.LogBetween(1e-9, 1e9), Seeded.LogBetween(1.001, 1e9), Gen.Bool)
            .Holds(example =>
            {
                var (low, ratio, log) = example;
                var scale = ColourScale.Fit(log ? Styles.Resistivity : Styles.ForChannel("mag", "nT"), [low, low * ratio]);
                Assert.InRange(scale.Classes, 5, 22);
                Assert.Equal(scale.Breaks.Length, scale.Breaks.Select(ColourScale.Format).Distinct().Count());
            });

    [Fact]
    public void TheMapHasTheSeaInTheNorthInTheLegendsColour()
    {
        Run("simulate-survey --soundings 4000 --sample-spacing 25 --output @in.gpkg --true-models @truth.gpkg");
        Run("depth-slices --input @truth.gpkg --depths 0,18 --output @slices.tif");
        Run("map --input @slices.tif --bands 1 --min 0.5 --dpi 72 --layout panels --output @bare.png");
        Run("map --input @slices.tif --bands 1 --min 0.5 --dpi 72 --layout panels --lines @in.gpkg --output @lines.png");

        using SKBitmap bare = SKBitmap.Decode(At("bare.png")),
            lines = SKBitmap.Decode(At("lines.png"));
        Assert.Equal(
            [Styles.Resistivity.At(0).ToSkia(), Styles.Resistivity.At(1).ToSkia()],
            [bare.GetPixel(70, 110), bare.GetPixel(300, 520)]
        );
        Assert.InRange(bare.Pixels.Zip(lines.Pixels).Count(pair => pair.First != pair.Second), 5000, 60_000);
        AssertRefused("map --input @slices.tif --bands 3 --output @out.png", "2 bands");
        AssertRefused("map --input @slices.tif --min 5 --max 1 --output @out.png", "--min");
        AssertRefused("map --input @slices.qml --output @out.png", "not a grid");
    }

    [Theory]
    [InlineData("png", "PNG")]
    [InlineData("pdf", "%PDF")]
    [InlineData("svg", "a &lt;b&gt; &amp; c")]
    public void AForeignGridInDegreesIsDrawnInEachFormat(string extension, string mark)
    {
        Call("gdal_create -outsize 20 10 -burn 7 -a_srs EPSG:4326 -a_ullr 8 54 8.2 53.9 @flat.tif");
        Run($"map --input @flat.tif --title \"a <b> & c\" --output @out.{extension}");

        Assert.Contains(mark, File.ReadAllText(At($"out.{extension}")), StringComparison.Ordinal);
    }
}
