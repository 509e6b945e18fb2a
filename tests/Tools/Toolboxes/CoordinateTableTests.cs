namespace AeroGeo.Tests.Tools.Toolboxes;

public class CoordinateTableTests : Workspace
{
    public CoordinateTableTests()
    {
        File.Copy(Checkout.Case("files/stations.csv"), At("stations.csv"));
        File.Copy(Checkout.Case("files/boreholes.csv"), At("boreholes.csv"));
        static string Row(int i) => $"{1 + (i / 20)},{380_000 + (i / 20 * 100)},{6_020_000 + (i % 20 * 20)},{i},30,100,0,20";
        var rows = Enumerable.Range(0, 40).Select(Row);
        File.WriteAllLines(At("lines.csv"), rows.Prepend("line,x,y,mag,rho_01,rho_02,top_01,top_02"));
    }

    [Fact]
    public void StationsGiveTheSameAsAfterAnImport()
    {
        var log = Run("gravity-anomaly --input @stations.csv --output @direct.gpkg");
        Assert.Contains("taken as WGS 84", log, StringComparison.Ordinal);
        Assert.DoesNotMatch("(?i)lines|metadata", log);
        Run("import-lines --input @stations.csv --output @s.gpkg");
        Run("gravity-anomaly --input @s.gpkg --output @imported.gpkg");
        Assert.Equal(Columns("imported.gpkg"), Columns("direct.gpkg"));
        Assert.Equal(Texts("imported.gpkg", "station || bouguer"), Texts("direct.gpkg", "station || bouguer"));
        Assert.Equal(["direct.gpkg", "imported.gpkg", "s.gpkg"], Files.Where(file => !file.EndsWith(".csv", StringComparison.Ordinal)));
    }

    [Fact]
    public void TheHistoryRepeatsTheRunOnTheTable()
    {
        Run("gravity-anomaly --input @stations.csv --output @a.gpkg");
        var recipe = Run("history @a.gpkg");
        Assert.Single(recipe.Split('\n'), row => row.Contains("tool:", StringComparison.Ordinal));
        Assert.Contains("stations.csv", recipe, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "states no CRS, so x and y are taken to be in")]
    [InlineData("# EPSG:25832\n", "Position: x, y in")]
    public void BoreholesAreInTheSurveysCrsUnlessTheyStateOne(string header, string said)
    {
        Write("wells.csv", header + File.ReadAllText(At("boreholes.csv")));
        var log = Run("section --input @lines.csv --crs 25832 --boreholes @wells.csv --lines 1 --output @a.svg");
        Assert.Contains(said, log, StringComparison.Ordinal);
        Assert.Equal(header == "", log.Contains("states no CRS", StringComparison.Ordinal));
        Assert.DoesNotContain("--line", log, StringComparison.Ordinal);
        var picture = File.ReadAllText(At("a.svg"));
        Assert.All(["Well A", "Well B", "clay", "peat"], text => Assert.Contains(text, picture, StringComparison.Ordinal));
    }

    [Fact]
    public void ALineFileKeepsItsLinesAndTablesMaskIt()
    {
        Run("mask-lines --input @lines.csv --crs 25832 --near @boreholes.csv --distance 15 --output @a.gpkg");
        Assert.Equal([5, 15], Numbers("a.gpkg", "mag", "samples WHERE mask > 0"));
        Assert.Equal(["1", "2"], Texts("a.gpkg", "DISTINCT line"));
    }

    [Fact]
    public void AMapTakesTablesAsItsLinesAndOverlay()
    {
        var log = Run("map --lines @lines.csv --crs 25832 --overlay @boreholes.csv --output @a.png");
        Assert.Contains("boreholes.csv states no CRS", log, StringComparison.Ordinal);
    }

    [Fact]
    public void ARefusalSaysWhichToolHasTheOption()
    {
        AssertRefused("grid --input @lines.csv --channel mag --output @a.tif", "lines.csv", "Give it with --crs");
        Write("odd.csv", "a,b,mag\n1,2,3\n4,5,6\n");
        AssertRefused("grid --input @odd.csv --channel mag --output @a.tif", "usual names", "For --x, --y, run import-lines");
        AssertRefused("grid --input @lines.csv --crs 25832 --channel none --output @a.tif", "lines.csv", "none");
    }
}
