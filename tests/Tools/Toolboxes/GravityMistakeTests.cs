using AeroGeo.Tools.Formats.Gravimeters;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Gravity from inputs that are easily misread, or are in a wrong unit or sign.</summary>
public class GravityMistakeTests : Workspace
{
    private const string Anomaly = "gravity-anomaly --input @s.gpkg --output @a.gpkg --overwrite";

    [Fact]
    public void ANewDialSettingStartsANewOffset()
    {
        File.Copy(Path.Combine(Checkout.Root, "tests/Cases/other/burris-dial-change.txt"), At("b.txt"));
        var log = Run("gravity-readings --input @b.txt --tide meter --output @s.gpkg");

        Assert.All(Numbers("s.gpkg", "gravity").Zip([0, 0.4, 2]), pair => Assert.Equal(pair.Second, pair.First, 1e-3));
        Assert.Contains("1 new dial setting, each with an offset: 2750 at A (+97.680 mGal)", log, StringComparison.Ordinal);
    }

    [SharedFact]
    public void ADialChangeInARealLoopLeavesItsStationsAsTheyWere()
    {
        var rows = File.ReadAllLines(Checkout.Shared("data/gravimeters/B44_2017-12-05.txt")).Select(row => row.Split(' ')).ToList();
        foreach (var cells in rows.Skip(rows.Count / 4))
        {
            cells[5] = $"{double.Parse(cells[5]) + 47.3:0.000}";
            cells[6] = "2850";
        }

        File.WriteAllLines(At("b.txt"), rows.Select(cells => string.Join(' ', cells)));
        Run("gravity-readings --input @b.txt --output @changed.gpkg");
        Run("gravity-readings --input ~/data/gravimeters/B44_2017-12-05.txt --output @plain.gpkg");
        Assert.All(Numbers("plain.gpkg", "gravity").Zip(Numbers("changed.gpkg", "gravity")), pair =>
            Assert.Equal(pair.First, pair.Second, 0.005)
        );
    }

    [Theory]
    [InlineData("h_ell hEll ell_h Ell_HGT height_ellipsoidal z_ell HAE gnss_height h_wgs84 GRS80HTM gps_z", true)]
    [InlineData("height elevation well_height cell_z gps_height_msl ORTHOHTM", false)]
    public void AHeightsNameTellsItsDatum(string names, bool isEllipsoidal) =>
        Assert.All(names.Split(' '), name => Assert.Equal(isEllipsoidal, HeightDatums.IsEllipsoidal(name)));

    [Fact]
    public void AnEllipsoidalHeightIsFoundAndItsDatumIsNotLostAmongReadings()
    {
        ImportAs("s", "gravity,h_ell", ["981300,140"]);
        Assert.Contains("Height: h_ell, above the ellipsoid", Run(Anomaly), StringComparison.Ordinal);

        Write("r.csv", "station,time,reading,h_ell (ft)\nA,2020-01-01 01:00:00,10,100\nB,2020-01-01 02:00:00,12,200\n");
        var log = Run("gravity-readings --input @r.csv --tide none --output @r.gpkg");
        Assert.Contains("--height-datum ellipsoid", log, StringComparison.Ordinal);
        Assert.Equal(30.48, Numbers("r.gpkg", "height")[0], 1e-9);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(1 / 0.3048, "rises by 0.25 mGal per metre")]
    [InlineData(-1, "rises by 0.51 mGal per metre")]
    public void HeightsInFeetOrNegatedAreWarnedOf(double factor, string? warning)
    {
        var heights = Enumerable.Range(0, 20).Select(station => 100 + (10.0 * station));
        ImportAs("s", "gravity,height", heights.Select(height => $"{981_350 - (0.1966 * height)},{factor * height}"));
        var log = Run(Anomaly);

        Assert.Equal(warning is not null, log.Contains("Warning", StringComparison.Ordinal));
        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);
    }

    [Fact]
    public void DensitiesInGramsAndDepthsThatCountUpwardAreCaught()
    {
        ImportAs("s", "gravity,height,topo", ["981300,80,600"]);
        AssertRefused($"{Anomaly} --density 2.67", "--density");
        AssertRefused($"{Anomaly} --water-density 1.03", "g/cm³");
        Assert.Contains("meter below the ground", Run($"{Anomaly} --platform air"), StringComparison.Ordinal);

        const string body = "--body \"{shape: sphere, x: 500000, y: 5900000, depth: 400, radius: 200, density: 0.5}\"";
        Assert.Contains("g/cm³", Run($"gravity-forward {body} --input @s.gpkg --output @f.gpkg"), StringComparison.Ordinal);

        Write("t.csv", "depth,gravity\n-100,5\n-110,5.85\n");
        Assert.Contains("count downward", Run("gravity-density --input @t.csv --method borehole"), StringComparison.Ordinal);
    }
}
