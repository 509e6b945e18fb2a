using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Platform.Gdal;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class GravityToolTests : Workspace
{
    private const string Sphere = "--body \"{shape: sphere, x: 502000, y: 5900000, depth: 400, radius: 200, density: 500}\"";
    private const string Profile = "--profile 498000,5900000,506000,5900000 --spacing 20 --model-crs EPSG:25832";

    [Fact]
    public void TheExampleRecoversItsAnomaly()
    {
        File.Copy(Path.Combine(Checkout.Root, "examples/gravity.yaml"), At("recipe.yaml"));
        Assert.DoesNotContain("Warning", Run("run @recipe.yaml"), StringComparison.Ordinal);
        Run("import-lines --input @output/gravity-readings.xyz --output @truth.gpkg");
        var truth = Texts("truth.gpkg", "CAST(STATION AS INTEGER)")
            .Zip(Numbers("truth.gpkg", "TRUE_ANOMALY"))
            .DistinctBy(row => row.First)
            .ToDictionary();
        var errors = Texts("output/gravity-anomaly.gpkg", "station")
            .Zip(Numbers("output/gravity-anomaly.gpkg", "bouguer"), (station, found) => found - truth[station])
            .ToList();
        Assert.InRange(errors.RootMeanSquare(), 0.004, 0.008);
        Assert.Contains("gravity.png", Files);
    }

    [Fact]
    public void DialReadingsAreCalibratedCorrectedAndTied()
    {
        // True differences from A are +2 and −1 mGal, under a drift of 0.1 mGal an hour. B was read 1 m up; C under 10 hPa more air.
        Write("dial.csv", "counter,mgal,factor\n1000,1050,1.05\n1100,1155,1.06\n");
        static string Row(string station, int hour, double value, double sensor = 0, double pressure = 1013.25) =>
            $"{station},2020-01-01 {hour:00}:00:00,{1100 + ((value + (0.1 * hour)) / 1.06)},{sensor},{pressure},0\n";
        Write(
            "r.csv",
            "station,time,dial,instrument_height,pressure,height\n"
                + Row("A", 1, 5)
                + Row("B", 2, 7 - 0.3086, 1)
                + Row("C", 3, 4 - 0.003, 0, 1023.25)
                + Row("a", 4, 5)
                + Row("X", 20, 5)
                + Row("Y", 21, 6)
        );
        const string command = "gravity-readings --input @r.csv --dial-table @dial.csv --output @s.gpkg --overwrite";
        Assert.Contains(
            "2 stations left out",
            Run($"{command} --tide none --base A:981000 --unit um-s2 --residuals @res.csv --plot @d.png"),
            StringComparison.Ordinal
        );

        Assert.All(Numbers("s.gpkg", "gravity").Zip([9_810_000, 9_810_020, 9_809_990]), pair =>
            Assert.Equal(pair.Second, pair.First, 1e-3)
        );
        Assert.Equal(0.1, Numbers("s.gpkg", "gravity_error")[0], 1e-6);
        Assert.Equal(5, File.ReadAllLines(At("res.csv")).Length);
        AssertRefused($"{command} --base A:981000", "position", "--tide none");
        AssertRefused($"{command} --tide none --base Q:981000", "None of the known");
        AssertRefused($"{command} --tide none --base A:12345", "not absolute gravity");
        AssertSurvivesMangling("r.csv", $"{command} --tide none");
    }

    [Fact]
    public void ATideThatIsAppliedIsNotAppliedAgain()
    {
        string[] rows = ["A,2020-01-01 01:00:00,10", "B,2020-01-01 04:00:00,12", "A,2020-01-01 09:00:00,10"];
        Write("r.csv", "station,time,reading,lon,lat\n" + string.Join('\n', rows.Select(row => row + ",10,20")));
        Run("gravity-readings --input @r.csv --tide-applied --output @a.gpkg");
        Run("gravity-readings --input @r.csv --output @b.gpkg");
        Assert.Equal([0, 2], Numbers("a.gpkg", "gravity"));
        Assert.True(Math.Abs(Numbers("b.gpkg", "gravity")[1] - 2) > 0.01);
    }

    [Fact]
    public void TheExerciseOnARoadGivesItsDensity()
    {
        Write("road.csv", "station,height,free_air\n1,12,134.5\n2,17,139.6\n3,27,149.8\n");
        Call("ogr2ogr -oo AUTODETECT_TYPE=YES @road.gpkg @road.csv");
        foreach (var file in new[] { "road.csv", "road.gpkg" })
        {
            Run($"gravity-density --input @{file} --unit um-s2 --output @d.csv --plot @d.png --overwrite");
            Assert.All(Checkout.ReadCsv(At("d.csv")), row => Assert.Equal(1.02 / 0.0004193, row.Number("density"), 1.0));
        }
    }

    [Theory]
    [InlineData("borehole --unit um-s2", "depth,gravity\n100,50\n110,58.5", 3680 - (1192.3 * 0.85))]
    [InlineData("nafe-drake", "layer,vp\n1,6", 2717)]
    [InlineData("sobolev-babeyko", "vp,depth,temperature\n6500,0,25", (0.446 * 6500) - 74)]
    [InlineData("sobolev-babeyko", "vp,depth,temperature\n7000,20000,425", (0.487 * (7000 - 66 + 180)) - 359 + 33 - 36)]
    public void DensitiesFollowTheirFormulas(string method, string table, double expected)
    {
        Write("t.csv", table + "\n");
        Run($"gravity-density --input @t.csv --method {method} --output @d.csv --plot @d.png");
        Assert.Equal(expected, Checkout.ReadCsv(At("d.csv"))[0].Number("density"), 1.0);
    }

    [Fact]
    public void AModelledSphereGivesItsDepthAndMassBack()
    {
        Run($"gravity-forward {Sphere} {Profile} --output @p.gpkg --plot @p.png");
        Run("gravity-depth --input @p.gpkg --channel modelled --contrast 500 --output @d.gpkg");
        Assert.Equal(400, Numbers("d.gpkg", "sphere_depth", "depths")[0], 0.5);
        Assert.Equal(1, Numbers("d.gpkg", "sphere_mass", "depths")[0] / (4 * Math.PI / 3 * 8e6 * 500), 0.003);
        Assert.Equal(200, Numbers("d.gpkg", "top_depth", "depths")[0], 40.0);

        Run($"gravity-forward {Sphere} --input @p.gpkg --observed modelled --output @r.gpkg");
        Assert.All(Numbers("r.gpkg", "residual"), residual => Assert.Equal(0, residual, 1e-5));
    }

    [Fact]
    public void TheScalogramPeaksAtACylindersDepth()
    {
        const string cylinder = "--body \"{shape: horizontal-cylinder, x: 502000, depth: 400, radius: 100, density: 500}\"";
        Run($"gravity-forward {cylinder} {Profile} --output @p.gpkg");
        Run("wavelet-profile --input @p.gpkg --channel modelled --output @w.png --maxima @w.csv");
        var top = Assert.Single(Checkout.ReadCsv(At("w.csv")));
        Assert.Equal((4000, 400), (top.Number("distance_m"), top.Number("scale_m")));
    }

    [Fact]
    public void APolygonLayerIsThePrismThatItOutlines()
    {
        const string grid = "--extent 0,0,2000,2000 --spacing 100 --model-crs EPSG:25832";
        Write("b.csv", "WKT,top,bottom,density\n\"POLYGON((500 600,900 600,900 1400,500 1400,500 600))\",50,300,400\n");
        Call("ogr2ogr -a_srs EPSG:25832 @b.gpkg @b.csv");
        Write("m.yaml", "- {shape: prism, west: 500, east: 900, south: 600, north: 1400, top: 50, bottom: 300, density: 400}\n");
        Run($"gravity-forward --model @m.yaml {grid} --grid @g.tif");
        Run("gravity-forward --bodies @b.gpkg --observed-grid @g.tif --residual @r.tif");

        Assert.True(Grid("g.tif").Bands[0].Values.Max() > 1);
        Assert.All(Grid("r.tif").Bands[0].Values, residual => Assert.Equal(0, residual, 2e-5));
        AssertRefused($"gravity-forward --body \"{{shape: slab, top: 5, bottom: 1, density: 1}}\" {grid} --grid @x.tif", "--body, line 1");
        AssertRefused(
            $"gravity-forward --body \"{{shape: slab, top: 1, bottom: 5, density: 1, raduis: 3}}\" {grid} --grid @x.tif",
            "raduis"
        );
        AssertRefused($"gravity-forward --model @m.yaml {grid} --output @x.gpkg", "--grid");
        AssertSurvivesMangling("m.yaml", $"gravity-forward --model @m.yaml {grid} --grid @x.tif --overwrite");
    }

    [Fact]
    public void ShipsAircraftAndTheGeoidGetTheirLayers()
    {
        const string anomaly = "gravity-anomaly --input @s.gpkg --bouguer plate --output @a.gpkg --overwrite";
        ImportAs("s", "gravity,height,water_depth,topo", ["981300,0,1000,-1000", "981300,500,0,200"]);
        Dem("geoid.tif", 1000, (_, _) => 40);

        Run($"{anomaly} --platform ship");
        Assert.Equal(-0.04193586 * 1.64 * 1000, Numbers("a.gpkg", "bouguer_plate")[0], 1e-3);
        Run($"{anomaly} --platform air");
        Assert.All(Numbers("a.gpkg", "bouguer_plate").Zip([-1.64 * 1000, 2.67 * 200]), pair =>
            Assert.Equal(0.04193586 * pair.Second, pair.First, 1e-3)
        );
        var above = Numbers("a.gpkg", "free_air")[1];
        Run($"{anomaly} --geoid @geoid.tif --height-datum ellipsoid --reference sea-level --unit um-s2");
        Assert.Equal(10 * (above - (40 * 0.3085)), Numbers("a.gpkg", "free_air")[1], 0.1);
        AssertRefused($"{anomaly} --reference ellipsoid", "--geoid");
        AssertRefused($"{anomaly} --gravity height", "not absolute gravity");
        AssertRefused($"{anomaly} --eotvos track", "no times");
    }

    [Fact]
    public void HolesEdgesAndASecondDemAreAccountedFor()
    {
        static double Cone(double x, double y) => 1000 - (0.1 * double.Hypot(x - 500_000, y - 5_900_000));
        const string terrain = "gravity-terrain --input @s.gpkg --flat-earth --output @t.gpkg --overwrite";
        ImportAs("s", "height", ["1000"]);
        Dem("fine.tif", 10, Cone);
        Dem("coarse.tif", 100, Cone);
        Dem("holed.tif", 100, (x, y) => x is > 503_000 and < 504_000 ? double.NaN : Cone(x, y));

        // A cone's summit has 2πGρ·R·(1 − cos α).
        Run($"{terrain} --dem @fine.tif --coarse-dem @coarse.tif --radius 9000");
        Assert.Equal(1, Numbers("t.gpkg", "terrain")[0] / (0.1119688 * 9000 * (1 - Math.Cos(Math.Atan(0.1)))), 0.003);
        Assert.Equal([9000, 1], [Numbers("t.gpkg", "terrain_reach")[0], Numbers("t.gpkg", "terrain_coverage")[0]]);
        Assert.Contains("1 station had holes", Run($"{terrain} --dem @holed.tif --radius 9000"), StringComparison.Ordinal);
        Assert.Equal(3000, Numbers("t.gpkg", "terrain_reach")[0], 150.0);
        Run($"{terrain} --dem @fine.tif --radius 2000");
        Assert.Equal(2010.0 * 2010 / (Math.PI * 4e6), Numbers("t.gpkg", "terrain_coverage")[0], 0.005);
        AssertRefused("gravity-terrain --dem @fine.tif", "--input with --output");
    }

    [Theory]
    [InlineData("203 208 200", 1, null)]
    [InlineData("200 200 205", 1 / 0.3048, "typically 456 m below the DEM")]
    [InlineData("242 242 247", 1, "typically 42 m above the DEM")]
    [InlineData("200 0 205", 1, "1 station farther off the DEM (dem_offset) than its relief explains, up to 200 m below")]
    public void StationsThatStandOnTheDemAreStillComparedWithIt(string heights, double demFactor, string? warning)
    {
        ImportAs("s", "height", heights.Split(' '));
        Dem("dem.tif", 100, (x, _) => demFactor * (200 + (0.05 * (x - 500_000))));
        var log = Run("gravity-terrain --input @s.gpkg --dem @dem.tif --radius 2000 --on-dem --output @t.gpkg");

        Assert.Equal(warning is not null, log.Contains("Warning", StringComparison.Ordinal));
        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--coarse-dem @coarse.tif --inner-radius 500 --radius 5000", null)]
    [InlineData("--coarse-dem @feet.tif --inner-radius 500 --radius 5000", "--coarse-dem is typically 456 m above --dem")]
    [InlineData("--coarse-dem @coarse.tif --inner-radius 1 --radius 5000", "--inner-radius 1 takes in hardly any")]
    [InlineData("--radius 5", "--radius 5 takes in hardly any")]
    [InlineData("--radius 167 --grid @t.tif", "--radius 167 takes in hardly any")]
    public void ACoarseDemInFeetAndRadiiInKilometresAreWarnedOf(string options, string? warning)
    {
        ImportAs("s", "height", ["200"]);
        Dem("fine.tif", 25, (_, _) => 200);
        Dem("coarse.tif", 100, (_, _) => 203);
        Dem("feet.tif", 100, (_, _) => 200 / 0.3048);
        var log = Run($"gravity-terrain --input @s.gpkg --dem @fine.tif {options} --output @t.gpkg");

        Assert.Equal(warning is not null, log.Contains("Warning", StringComparison.Ordinal));
        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("airy")]
    [InlineData("pratt")]
    [InlineData("flexure")]
    public void AnEndlessPlateauIsInBalance(string model)
    {
        ImportAs("s", "height,bouguer", ["1000,-111.969"]);
        Dem("dem.tif", 5000, (_, _) => 1000);
        Run($"gravity-isostatic --input @s.gpkg --dem @dem.tif --model {model} --output @i.gpkg");
        Assert.Equal(0, Numbers("i.gpkg", "isostatic")[0], 0.01);
    }

    /// <summary>201 cells a side, with the first record of an imported survey in the middle.</summary>
    private void Dem(string name, double cell, Func<double, double, double> height)
    {
        var cells = Placement.Of(new(500_000 - (100.5 * cell), 5_900_000 + (100.5 * cell), cell, 201, 201));
        var centres = ForwardModelling.CellCentres(cells);
        float[] heights = [.. centres.X.Zip(centres.Y, (x, y) => (float)height(x, y))];
        RasterWriter.WriteGeoTiff(At(name), new(cells, Crs.FromEpsg(25832), [new("", heights)]));
    }
}
