using System.Text.RegularExpressions;
using System.Xml.Linq;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data.Styles;
using SkiaSharp;

namespace AeroGeo.Tests.Tools.Cartography;

public class SheetTests : Workspace
{
    private const double Dpi = 127,
        PixelsPerMillimetre = Dpi / 25.4;

    private static readonly Quantity Resistivity = new StyleLibrary().Resistivity;

    [Theory]
    [InlineData("png")]
    [InlineData("pdf")]
    public void TenKilometresMeasureTwoHundredMillimetresAtOneToFiftyThousand(string format)
    {
        Call("gdal_create -outsize 120 60 -ot Float32 -burn 1000 -a_srs EPSG:25832 -a_ullr 500000 5906000 512000 5900000 @rho.tif");
        Run($"map --input @rho.tif --scale 50000 --min 1 --max 100 --dpi {Dpi} --output @map.{format}");
        Call($"gdal_translate -q --config GDAL_PDF_DPI {Dpi} -of PNG @map.{format} @paper.png");
        using var paper = SKBitmap.Decode(At("paper.png"));
        var runs = Runs(paper, Resistivity.At(1).ToSkia());
        Assert.Equal(240, runs.Max() / PixelsPerMillimetre, 0.5);

        // The scale bar is dark to its middle, and outlined to its end.
        Assert.Contains(Runs(paper, Page.Ink, tolerance: 130), run => Math.Abs((run / PixelsPerMillimetre) - 200) < 0.6);
        Assert.Contains(Runs(paper, Page.Ink), run => Math.Abs((run / PixelsPerMillimetre) - 100) < 0.6);
    }

    [Fact]
    public void EachBandGetsASheetWithTheSameLegend()
    {
        Simulate();
        Run("depth-slices --input @truth.gpkg --depths 0,80 --output @slices.tif");
        Run(
            "map --input @slices.tif --layout sheets --contours --lines @truth.gpkg --time-marks 20 --notes \"For <Ω & µ>\" --output @map.svg"
        );
        string[] first = Words("map.svg"),
            second = Words("map_80_m_depth.svg");
        Assert.All([first, second], words =>
            Assert.Superset(
                new HashSet<string> { "0.3", "300", "Resistivity (Ω·m)", "For <Ω & µ>", "7°10′ E", "Contour", "1.1" },
                words.ToHashSet()
            )
        );
        Run("map --input @slices.tif --output @map.pdf");
        Assert.Contains("/Count 2", File.ReadAllText(At("map.pdf")), StringComparison.Ordinal);
        AssertRefused("map --input @slices.tif --scale 100 --output @huge.pdf", "5 m is the limit");
    }

    [Fact]
    public void ABaseMapShowsThroughTheColoursInAnyCrs()
    {
        Call("gdal_create -outsize 10 10 -burn 1000 -ot Float32 -a_srs EPSG:25832 -a_ullr 500000 5901000 501000 5900000 @rho.tif");
        Call("gdal_create -outsize 9 9 -bands 3 -burn 0 -burn 100 -burn 200 -a_srs EPSG:4326 -a_ullr 8 54 10 53 @base.tif");
        Run("map --input @rho.tif --base-map @base.tif --opacity 0.5 --ramp rainbow --min 1 --max 100 --output @map.png");
        using var paper = SKBitmap.Decode(At("map.png"));
        Assert.InRange(Runs(paper, new(0xc0 / 2, 50, (0xa8 + 200) / 2)).Max(), 800, 2000);
        Assert.InRange(Runs(paper, new(0, 100, 200)).Max(), 800, 2000);
    }

    [Fact]
    public void ContoursOfAConeAreClosedCircles()
    {
        var frame = new GridFrame(-1025, 1025, 50, 41, 41);
        var line = Assert.Single(Contours.Trace(frame, Fields.On(frame, double.Hypot), 612));
        Assert.Equal(line[0], line[^1]);
        Assert.All(line, at => Assert.Equal(612, double.Hypot(at.X, at.Y), 1.0));
    }

    [Fact]
    public void ASectionHangsFromTheGroundAtItsScaleAndFadesBelowWhatIsSeen()
    {
        ImportAs("models", "topo,rho_01,rho_02,top_01,top_02,doi", Enumerable.Repeat("50,1000,0.1,0,20,30", 101));
        Run($"section --input @models.gpkg --scale 20000 --exaggeration 20 --depth 60 --min 1 --max 100 --dpi {Dpi} --output @section.png");
        using var paper = SKBitmap.Decode(At("section.png"));
        var scale = ColourScale.Fit(Resistivity, [1.0], 1, 100);
        var column = Enumerable.Range(0, paper.Height).Select(y => paper.GetPixel(410, y)).ToList();
        Assert.Equal(150, Runs(paper, scale.Palette(1)[^1]).Max() / PixelsPerMillimetre, 0.6);

        // The lines above and below a layer tint up to three of its pixels.
        Assert.All(new[] { (scale.Palette(1)[^1], 20), (scale.Palette(1)[0], 10), (scale.Palette(0.35)[0], 30) }, layer =>
            Assert.Equal(layer.Item2, column.Count(layer.Item1.Equals) / PixelsPerMillimetre, 0.7)
        );
    }

    [Fact]
    public void ADrawnLineShowsItsBoreholesAndARecordItsSounding()
    {
        Simulate();
        Run("fdem-invert --input @in.gpkg --output @models.gpkg");
        Write("line.csv", "WKT,id\n\"LINESTRING (380100 6020100,382000 6022000,382000 6024000)\",1\n");
        Write(
            "wells.csv",
            "x,y,name,top,bottom,lithology\n381000,6021000,B 7,0,15,sand\n381000,6021000,B 7,15,40,clay\n383900,6020000,Far,0,9,peat\n"
        );
        Call("ogr2ogr -a_srs EPSG:32632 @line.gpkg @line.csv");
        Run("import-lines --input @wells.csv --crs EPSG:32632 --split none --output @wells.gpkg");
        Run("section --input @models.gpkg --along @line.gpkg --boreholes @wells.gpkg --channels H_LASER --output @section.svg");
        Assert.Equal(
            ["B 7", "clay", "sand", "SW"],
            Words("section.svg").Intersect(["B 7", "Far", "clay", "sand", "SW"]).Order(StringComparer.OrdinalIgnoreCase)
        );
        Run("section --input @models.gpkg --record 12 --sounding --output @sounding.svg");
        Assert.Contains("Record 12 of line 1.1", Words("sounding.svg"));
        AssertRefused("section --input @in.gpkg --output @no.pdf", "--channels");
        AssertRefused("section --input @models.gpkg --lines 99 --output @no.pdf", "no line");
    }

    [Fact]
    public void AReportOpensInABrowserAndRunsNoneOfItsText()
    {
        const string attack = "<script>document.body.remove()</script><img src=x>";
        Simulate();
        Run("depth-slices --input @truth.gpkg --depths 5 --output @slice.tif");
        Write("checks.csv", $"check,result\n{attack},FAIL\n");
        Run(
            $"report --input @truth.gpkg --title \"{attack}\" --notes \"{attack}\" --grids @slice.tif --checks @checks.csv --output @report.html"
        );
        var page = Call(
            $"chromium --headless --no-sandbox --disable-gpu --disable-background-networking --user-data-dir=profile --dump-dom report.html"
        );
        Assert.Equal(4, Regex.Count(page, "&lt;script&gt;"));
        Assert.Equal(Regex.Count(page, "<img "), Regex.Count(page, "src=\"data:image/png"));
        Assert.InRange(Regex.Count(page, "<img "), 8, 9);
        Assert.DoesNotContain("aerogeo tëst", page, StringComparison.Ordinal);
    }

    /// <summary>The longest stretch of a colour in each row.</summary>
    private static List<int> Runs(SKBitmap picture, SKColor colour, int tolerance = 3) =>
        [
            .. picture
                .Pixels.Chunk(picture.Width)
                .Select(row =>
                    AeroGeo
                        .Engine.Signals.Runs.Where(row.Length, x =>
                            Math.Max(
                                Math.Abs(row[x].Red - colour.Red),
                                Math.Max(Math.Abs(row[x].Green - colour.Green), Math.Abs(row[x].Blue - colour.Blue))
                            ) <= tolerance
                        )
                        .Select(run => run.Count)
                        .DefaultIfEmpty()
                        .Max()
                ),
        ];

    private string[] Words(string svg) =>
        [.. XDocument.Load(At(svg)).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value.Trim())];

    private void Simulate() => Run("simulate-survey --soundings 4000 --sample-spacing 25 --output @in.gpkg --true-models @truth.gpkg");
}
