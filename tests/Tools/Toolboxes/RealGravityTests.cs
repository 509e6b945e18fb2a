using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class RealGravityTests : Workspace
{
    private const string Everest = "--dem ~/data/everest-dem/everest-utm45n.tif --radius 22000";

    [SharedFact]
    public void TheReferenceTerrainIsMetAtStationsAndByFft()
    {
        Run("import-lines --input ~/reference/terrain-correction.csv --crs EPSG:32645 --split none --output @s.gpkg");
        Run($"gravity-terrain --input @s.gpkg {Everest} --flat-earth --output @t.gpkg --grid @t.tif");
        Run("sample-grid --input @t.gpkg --grid @t.tif --channel fft --output @f.gpkg");
        Assert.All(Numbers("f.gpkg", "terrain / terrain_mgal"), ratio => Assert.Equal(1, ratio, 0.002));
        Assert.All(Numbers("f.gpkg", "fft / terrain_mgal"), ratio => Assert.Equal(1, ratio, 0.01));

        Run($"gravity-terrain --input @s.gpkg {Everest} --output @c.gpkg --grid @c.tif");
        Run("sample-grid --input @c.gpkg --grid @c.tif --channel fft --output @g.gpkg");
        Assert.All(Numbers("g.gpkg", "terrain - fft").Zip(Numbers("f.gpkg", "terrain - fft")), pair =>
            Assert.Equal(pair.First, pair.Second, 0.03)
        );
    }

    [SharedFact]
    public void EverestsCurvatureIsMetAndItsTerrainRoughly()
    {
        File.WriteAllLines(
            At("e.txt"),
            File.ReadLines(Checkout.Shared("data/everest-dem/testoutput.txt"))
                .Select(row => $"{row} 978000")
                .Prepend("lon lat height plate their_curvature their_terrain total gravity")
        );
        Run("import-lines --input @e.txt --split none --output @s.gpkg");
        var log = Run("gravity-anomaly --input @s.gpkg --dem ~/data/everest-dem/testDEM15s.grd --on-dem --output @a.gpkg");
        Assert.DoesNotContain("dem_offset", log, StringComparison.Ordinal);
        Assert.All(Numbers("a.gpkg", "curvature - their_curvature"), difference => Assert.Equal(0, difference, 0.02));
        Assert.InRange(Correlation.Pearson(Numbers("a.gpkg", "terrain"), Numbers("a.gpkg", "their_terrain")), 0.9, 1);
    }

    [SharedFact]
    public void ADemInDegreesGivesWhatItsProjectionGives()
    {
        Call("gdalwarp -q -s_srs EPSG:4326 -t_srs EPSG:32645 -tr 150 150 -r near ~/data/everest-dem/testDEM15s.grd @utm.tif");
        Run("import-lines --input ~/reference/terrain-correction.csv --crs EPSG:32645 --split none --output @s.gpkg");
        const string terrain = "gravity-terrain --input @s.gpkg --platform air --height 10000 --ground 4000";
        Run($"{terrain} --dem ~/data/everest-dem/testDEM15s.grd --output @a.gpkg");
        Run($"{terrain} --dem @utm.tif --output @b.gpkg");
        Assert.All(Numbers("a.gpkg", "terrain").Zip(Numbers("b.gpkg", "terrain")), pair =>
            Assert.Equal(1, pair.First / pair.Second, 0.004)
        );
    }

    [SharedFact]
    public void TheAirborneCorrectionsOfEastVictoriaAreMet()
    {
        Run("import-lines --input ~/data/eastvic-airborne-gravity/EastVicTest.xyz --crs EPSG:7855 --output @s.gpkg");
        const string anomaly = "gravity-anomaly --input @s.gpkg --gravity FZ --platform air --height MGA-Z --height-datum ellipsoid";
        Run($"{anomaly} --eotvos velocities --output @a.gpkg");
        Run($"{anomaly} --eotvos track --output @t.gpkg");
        Assert.InRange(Numbers("a.gpkg", "max(abs(eotvos - EOTCOR))")[0], 0, 0.02);
        Assert.InRange(Numbers("a.gpkg", "max(abs(latitude_correction + LATCOR))")[0], 0, 0.005);
        Assert.InRange(Numbers("a.gpkg", "max(abs(atmosphere - ATMCOR))")[0], 0, 0.005);
        Assert.InRange(Numbers("t.gpkg", "abs(eotvos - EOTCOR)").Median(), 0, 0.3);
    }

    [SharedTheory]
    [InlineData("LooneyTunesValley_1930", "--gravity OBSGAAGD07GU --height GRS80HTM", "EFAAGU", "SCBA267GU")]
    [InlineData(
        "LooneyTunesValley_1930",
        "--gravity OBSG84GU --height ORTHOHTM --ellipsoid grs67 --bouguer plate --atmosphere false",
        "GFAAGU",
        "GBA267GU"
    )]
    [InlineData("Springfield_1989", "--height Ell_HGT", "F_A_Anom", "BA")]
    public void TheAsegAnomaliesAreReproduced(string name, string options, string freeAir, string bouguer)
    {
        Run($"import-lines --input ~/data/aseg-gdf2/Example_Gravity_{name}.dat --output @s.gpkg");
        Run($"gravity-anomaly --input @s.gpkg {options} --unit um-s2 --output @a.gpkg");
        Assert.InRange(Numbers("a.gpkg", $"max(abs(free_air - {freeAir}))")[0], 0, 0.3);
        Assert.InRange(Numbers("a.gpkg", $"max(abs(bouguer - {bouguer}))")[0], 0, 0.3);
    }

    [SharedTheory]
    [InlineData("CG-5_TestData.txt")]
    [InlineData("CG-6_TestData.dat")]
    [InlineData("B44_2017-12-05.txt")]
    [InlineData("B108_2017-12-05.txt")]
    public void TheTideIsTheMeters(string file)
    {
        var log = Run($"gravity-readings --input ~/data/gravimeters/{file} --residuals @r.csv --output @s.gpkg");
        Assert.DoesNotContain("unlikely drift", log, StringComparison.Ordinal);
        Run($"gravity-readings --input ~/data/gravimeters/{file} --tide meter --output @m.gpkg");
        Assert.All(Checkout.ReadCsv(At("r.csv")), row => Assert.Equal(row.Number("meter_tide"), row.Number("tide"), 0.005));
        Assert.All(Numbers("s.gpkg", "gravity").Zip(Numbers("m.gpkg", "gravity")), pair => Assert.Equal(pair.First, pair.Second, 0.005));

        File.WriteAllLines(At(file), File.ReadLines(Checkout.Shared($"data/gravimeters/{file}")).Take(45));
        AssertSurvivesMangling(file, $"gravity-readings --input @{file} --output @x.gpkg --overwrite");
    }

    [SharedFact]
    public void TheBurrisNetworkClosesOnItsAbsoluteStations()
    {
        Run("gravity-readings --input ~/data/gravimeters/B*.txt --absolute ~/data/gravimeters/rg*.txt --output @s.gpkg");
        var misclosures = Numbers("s.gpkg", "misclosure", "samples WHERE misclosure IS NOT NULL");
        Assert.Equal(4, misclosures.Length);
        Assert.All(misclosures, misclosure => Assert.Equal(0, misclosure, 0.0106));
        Assert.Equal(979_197.57592 + 0.3, Numbers("s.gpkg", "gravity", "samples WHERE station = 'rg26'")[0], 0.0106);
    }

    [SharedFact]
    public void TheBushveldsLimbsStandAboveTheCraton()
    {
        Run("import-lines --input ~/data/southern-africa-gravity/southern-africa-gravity.csv.xz --split none --output @s.gpkg");
        Run("gravity-anomaly --input @s.gpkg --output @a.gpkg");
        double Mean(double longitude, double latitude) =>
            Numbers("a.gpkg", "avg(bouguer)", $"samples WHERE abs(longitude - {longitude}) < 0.15 AND abs(latitude + {latitude}) < 0.25")[
                0
            ];
        Assert.All([Mean(27.25, 25.1), Mean(29.9, 24.8)], limb => Assert.InRange(limb - Mean(26, 26.5), 35, 100));
    }
}
