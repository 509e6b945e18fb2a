using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Sea, lakes and dry land below sea level.</summary>
public class GravityWaterTests : Workspace
{
    /// <summary>2πG in mGal per metre and kg/m³.</summary>
    private const double Plate = 4.193586e-5;

    private const string Terrain = "gravity-terrain --input @s.gpkg --dem @dem.tif --radius 9000 --flat-earth --output @t.gpkg --overwrite";
    private const string Anomaly = "gravity-anomaly --input @s.gpkg --bouguer plate --output @a.gpkg --overwrite";

    [Fact]
    public void APolderIsNotFlooded()
    {
        foreach (var name in new[] { "polder-stations.csv", "polder.tif" })
        {
            File.Copy(Path.Combine(Checkout.Root, "tests/Cases/other", name), At(name));
        }

        Run("import-lines --input @polder-stations.csv --crs EPSG:25832 --output @s.gpkg");
        Assert.Contains("3 stations on land below sea level", Run($"{Anomaly} --dem @polder.tif --radius 9000"), StringComparison.Ordinal);
        Assert.All(Numbers("a.gpkg", "terrain"), terrain => Assert.Equal(0, terrain, 1e-4));

        WriteGrid("land.tif", (_, _) => 0);
        var log = Run($"{Anomaly} --dem @polder.tif --radius 9000 --water-mask @land.tif");
        Assert.DoesNotContain("Warning", log, StringComparison.Ordinal);
        Assert.All(Numbers("a.gpkg", "terrain"), terrain => Assert.Equal(0, terrain, 1e-4));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-t_srs EPSG:4326")]
    public void AMaskPutsTheSeaBehindTheDike(string projection)
    {
        // The sea stands 80 m above the station from 2,050 m eastward, and pulls up with Gρh² (√(R² − d²) / d − acos(d / R)) / R.
        ImportAs("s", "height", ["-80"]);
        WriteGrid("dem.tif", (_, _) => -80);
        WriteGrid("sea.tif", (x, _) => x > 2000 ? 1 : double.NaN);
        Call($"gdalwarp -q {projection} -ts 600 600 @sea.tif @mask.tif");
        Run($"{Terrain} --water-mask @mask.tif");

        var segment = (Math.Sqrt((9000.0 * 9000) - (2050 * 2050)) / 2050) - Math.Acos(2050.0 / 9000);
        Assert.Equal(1, TerrainAt(0) / (Plate / Math.Tau * 1030 * 80 * 80 * segment / 9000), 0.02);
    }

    [Fact]
    public void AClosedDepressionIsDryAndTheSeaBeyondItStays()
    {
        static double Ground(double x, double y) => x > 4000 ? -500 : Math.Min(-100 + (0.1 * double.Hypot(x + 500, y)), 20);
        ImportAs("s", "height", ["-50"]);
        WriteGrid("dem.tif", Ground);
        WriteGrid("sea.tif", (x, _) => x > 4000 ? 1 : 0);

        Run($"{Terrain} --water-density 0");
        var allDry = TerrainAt(0);
        Run($"{Terrain} --water-mask @sea.tif");
        var masked = TerrainAt(0);
        Run(Terrain);

        Assert.Equal(masked, TerrainAt(0), 1e-5);
        Assert.InRange(allDry - masked, 0.02, 1);
    }

    [Fact]
    public void ACoastIsTheSameWithAndWithoutItsMask()
    {
        ImportAs("s", "height", ["10"]);
        WriteGrid("dem.tif", (x, _) => x > 300 ? -400 : 10);
        WriteGrid("sea.tif", (x, _) => x > 300 ? 1 : 0);
        WriteGrid("inverted.tif", (x, _) => x > 300 ? 0 : 1);

        Assert.Contains("taken as sea floor", Run(Terrain), StringComparison.Ordinal);
        var plain = TerrainAt(0);
        Assert.DoesNotContain("Warning", Run($"{Terrain} --water-mask @sea.tif"), StringComparison.Ordinal);
        Assert.Equal(1, TerrainAt(0) / plain, 0.002);
        Assert.Contains("1 station on land where", Run($"{Terrain} --water-mask @inverted.tif"), StringComparison.Ordinal);
    }

    [Fact]
    public void AStationOnTheBeachNeitherDrainsTheSeaNorSinksInIt()
    {
        WriteGrid("dem.tif", (x, _) => x > 300 ? -400 : -0.5);
        ImportAs("s", "height", ["0"]);
        Run($"{Terrain} --on-dem");
        var atSeaLevel = TerrainAt(0);
        Run(Terrain);
        Assert.Equal(atSeaLevel, TerrainAt(0));

        ImportAs("s", "height", ["-0.5"]);
        Run(Terrain);
        Assert.Equal(atSeaLevel, TerrainAt(0), 0.05);
    }

    [Fact]
    public void AircraftAndShipsBelowSeaLevelGetTheirOwnGround()
    {
        ImportAs("s", "gravity,height,topo", ["981300,100,-80", "981300,-20,-80"]);
        WriteGrid("land.tif", (_, _) => 0);

        Assert.Contains("1 record over ground below sea level", Run($"{Anomaly} --platform air"), StringComparison.Ordinal);
        AssertPlates(-80 * 1640, -80 * 2670);
        Run($"{Anomaly} --platform air --water-mask @land.tif");
        AssertPlates(-80 * 2670, -80 * 2670);
        Run($"{Anomaly} --platform air --water-depth 0");
        AssertPlates(-80 * 2670, -80 * 2670);
        Run($"{Anomaly} --platform ship --height -28 --ground -28 --water-depth 100");
        AssertPlates((-128 * 2670) + (100 * 1030), (-128 * 2670) + (100 * 1030));
    }

    [Fact]
    public void TheTerrainGridAndIsostasyTakeDryLandAsDry()
    {
        ImportAs("s", "height,bouguer", ["-80,0"]);
        WriteGrid("dem.tif", (x, _) => x > 0 ? -40 : -80);
        WriteGrid("land.tif", (_, _) => 0);
        Run("gravity-terrain --dem @dem.tif --radius 1000 --water-mask @land.tif --grid @masked.tif");
        Run("gravity-terrain --dem @dem.tif --radius 1000 --water-density 0 --grid @dry.tif");
        Assert.Equal(Grid("dry.tif").Bands[0].Values, Grid("masked.tif").Bands[0].Values);

        WriteGrid("level.tif", (_, _) => -80);
        Run("gravity-isostatic --input @s.gpkg --dem @level.tif --output @i.gpkg");
        Assert.Equal(Plate * 2670 * 80, Numbers("i.gpkg", "isostatic_correction")[0], 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(400)]
    public void ADemWithoutTheSeaFloorIsWarnedOf(double sea)
    {
        const string warning = "--dem is not below 0 m under most of the water";
        ImportAs("s", "height,bouguer", ["10,0"]);
        WriteGrid("dem.tif", (x, _) => x > 3000 ? sea : 10);
        WriteGrid("sea.tif", (x, _) => x > 3000 ? 1 : 0);

        Assert.Contains(warning, Run($"{Terrain} --water-mask @sea.tif"), StringComparison.Ordinal);
        var isostatic = Run("gravity-isostatic --input @s.gpkg --dem @dem.tif --water-mask @sea.tif --output @i.gpkg");
        Assert.Contains(warning, isostatic, StringComparison.Ordinal);
        var outOfReach = Run("gravity-terrain --input @s.gpkg --dem @dem.tif --water-mask @sea.tif --radius 1500 --output @n.gpkg");
        Assert.DoesNotContain("Warning", outOfReach, StringComparison.Ordinal);

        WriteGrid("dem.tif", (_, _) => sea);
        Assert.Contains("no water under most", Run($"{Terrain} --platform ship --water-depth 400"), StringComparison.Ordinal);
    }

    private double TerrainAt(int record) => Numbers("t.gpkg", "terrain")[record];

    /// <param name="masses">Each record's mass per area above sea level, in kg/m².</param>
    private void AssertPlates(params double[] masses) =>
        Assert.All(Numbers("a.gpkg", "bouguer_plate").Zip(masses), pair => Assert.Equal(Plate * pair.Second, pair.First, 1e-3));

    /// <summary>201 cells of 100 m a side, whose values are a function of the metres east and north of the first record.</summary>
    private void WriteGrid(string name, Func<double, double, double> value)
    {
        var cells = Placement.Of(new(500_000 - 10_050, 5_900_000 + 10_050, 100, 201, 201));
        var centres = ForwardModelling.CellCentres(cells);
        float[] values = [.. centres.X.Zip(centres.Y, (x, y) => (float)value(x - 500_000, y - 5_900_000))];
        RasterWriter.WriteGeoTiff(At(name), new(cells, Crs.FromEpsg(25832), [new("", values)]));
    }
}
