namespace AeroGeo.Tests.Tools.Import;

/// <summary>Which columns give the positions, in which CRS, and which lines they form.</summary>
public class PositionTests : ImportWorkspace
{
    private const double Longitude = 147 + (10.5 / 3600);
    private const double Latitude = -(35 + (14 / 60.0) + (30.25 / 3600));

    [Fact]
    public void GeosoftsDottedAnglesAreRead()
    {
        ImportCase("xyz-dms.xyz");

        AssertFirstPosition();
    }

    [Theory]
    [InlineData("lon;lat", "147:00:10.5;-35:14:30.25")]
    [InlineData("lon;lat", "147°00'10.5''E;35°14'30.25''S")]
    [InlineData("lon;lat", "E 147 0.175;S 35 14.504166667")]
    [InlineData("lat;ns;lon;ew", "35.241736111;S;147.002916667;E")]
    [InlineData("Latitude (S);Longitude (E)", "35.241736111;147.002916667")]
    [InlineData("lat;lon", "3514.504166667S;14700.175E")]
    [InlineData("lat [rad];lon [rad]", "-0.6150843292;2.5656849059")]
    public void AnglesAreReadInTheirUsualSpellings(string names, string values)
    {
        ImportText($"{names};mag\n{values};58000.5\n{values};58001.5\n", "--crs 4326");

        AssertFirstPosition();
    }

    [Theory]
    [InlineData("Datum: GDA94\n/ Projection: MGA zone 55", "EPSG:28355")]
    [InlineData("Latitudes are WGS84. Eastings are GDA2020 MGA55", "EPSG:7855")]
    [InlineData("MGA94 Z55", "EPSG:28355")]
    [InlineData("WGS-84 UTM ZONE 55 South", "EPSG:32755")]
    [InlineData("NAD83, UTM 15", "EPSG:26915")]
    [InlineData("Datum: ED50\n/ UTM Zone 32N\n/ Navigation: GPS (WGS84)", "EPSG:23032")]
    public void AZoneIsFoundInWords(string words, string code) =>
        Assert.Contains(code, ImportText($"/ {words}\n/ X Y MAG\n500000 6100000 1\n", ""), StringComparison.Ordinal);

    [Theory]
    [InlineData("WGS84 UTM zone 55")]
    [InlineData("GDA94 MGA54 and MGA55")]
    [InlineData("GDA94 or GDA2020\n/ MGA55")]
    [InlineData("UTM zone 32N\n/ Navigation in WGS84")]
    [InlineData("Datum: Camp 1961\n/ UTM zone 32N\n/ Navigation in WGS84")]
    public void WordsThatLeaveTheCrsOpenStateNone(string words)
    {
        Write("in.txt", $"/ {words}\n/ X Y MAG\n500000 6100000 1\n");

        AssertRefused("import-lines --input @in.txt --output @out.gpkg", "does not state", "--crs");
    }

    [Fact]
    public void ASecondPairOfCoordinatesIsPointedOut()
    {
        var log = ImportText("x_nad27,y_nad27,x_nad83,y_nad83\n500000,4900000,499980,4900210\n", "--crs 26915");

        Assert.Contains("Warning: ", log, StringComparison.Ordinal);
        Assert.Contains("--x x_nad83 --y y_nad83", log, StringComparison.Ordinal);
    }

    [Fact]
    public void TheDirectionFlownIsNoHemisphere()
    {
        ImportText("lon,lat,heading\n9.5,52.25,N\n9.6,52.25,S\n", "--crs 4326");

        Assert.Equal([52.25, 52.25], TrackOf("out.gpkg").Y);
    }

    [Fact]
    public void ADronesLinesAreFoundThroughTheNoiseOfItsGps()
    {
        var random = new Random(1);
        double Noise() => 0.5 * (random.NextDouble() - 0.5);
        double Along(int i) => 0.4 * (i / 400 % 2 == 0 ? i % 400 : 399 - (i % 400));
        var rows = Enumerable.Range(0, 2400).Select(i => $"{500_000 + (10 * (i / 400)) + Noise():F2},{5_900_000 + Along(i) + Noise():F2}\n");
        ImportText("x,y\n" + string.Concat(rows));

        Assert.Equal(6, Lines().Length);
    }

    [Fact]
    public void ZeroIsAPositionOnlyNearOthers()
    {
        ImportText("lon,lat,v\n8,50,1\n0,0,2\n8.001,50,3\n8.002,50,4\n", "--crs 4326");
        Assert.Equal([8, double.NaN, 8.001, 8.002], TrackOf("out.gpkg").X);

        ImportText("x,y,v\n0,0,1\n10,0,2\n", "--crs 3857");
        Assert.Equal([0, 10], TrackOf("out.gpkg").X);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--split heading")]
    public void ShortLinesAreFoundByHeading(string option)
    {
        ImportCase("drone-40m-lines.csv", $"--crs 32633 {option}");

        Assert.Equal(8, Lines().Length);
        Assert.All(Numbers("out.gpkg", "length_m", "lines WHERE line_type = 'traverse'"), length => Assert.InRange(length, 36, 42));
    }

    [Fact]
    public void ALongWayToASmallBlockDoesNotHideItsLines()
    {
        var way = Enumerable.Range(0, 1000).Select(i => (X: i - 1000.0, Y: 0.0));
        var block = Enumerable.Range(0, 400).Select(i => (X: 3.0 * (i / 40), Y: i / 40 % 2 == 0 ? i % 40 : 39.0 - (i % 40)));
        ImportText("x,y\n" + string.Concat(way.Concat(block).Select(point => $"{500_000 + point.X},{5_900_000 + point.Y}\n")));

        Assert.Equal(10, Numbers("out.gpkg", "length_m", "lines WHERE line_type != 'other'").Count(length => length is > 30 and < 45));
    }

    [Fact]
    public void TheLinesOfTwoBlocksStayApart()
    {
        var log = ImportCase("stitch-A.csv", $"--crs 32633 --more-inputs \"{Checkout.Case("files/stitch-B.csv")}\"");

        Assert.Contains("stay apart", log, StringComparison.Ordinal);
        Assert.Equal(24, Lines().Distinct().Count());
        Assert.All(Numbers("out.gpkg", "length_m", "lines"), length => Assert.Equal(1450, length, 1.0));
    }

    [Theory]
    [InlineData(0, 1000, "1,2")]
    [InlineData(0, 1800, "1,2")]
    [InlineData(15, 0, "1,2")]
    [InlineData(300, 0, "1,2,1_2")]
    [InlineData(0, 9000, "1,2,1_2")]
    public void ALineThatComesBackJoinsOnlyWhereItGoesOnOrIsFlownAgain(double east, double north, string lines)
    {
        static string Line(int name, double x, double y) =>
            string.Concat(Enumerable.Range(0, 100).Select(i => $"{name},{500_000 + x},{5_900_000 + y + (10 * i)}\n"));
        ImportText("line,x,y\n" + Line(1, 0, 0) + Line(2, 100, 0) + Line(1, east, north));

        Assert.Equal(lines.Split(','), Lines());
    }

    [Fact]
    public void AStubDoesNotTakeItsLinesName()
    {
        static string Line(int name, int x, int count) =>
            string.Concat(Enumerable.Range(0, count).Select(i => $"{name},{500_000 + x},{5_900_000 + (10 * i)}\n"));
        ImportText("line,x,y\n" + Line(1, 500, 4) + Line(2, 100, 100) + Line(1, 0, 100));

        Assert.Equal(["1_2", "2", "1"], Lines());
    }

    [Fact]
    public void AColumnThatSpeaksOfLinesNamesThem()
    {
        ImportCase("csv-line-and-segment.csv");
        Assert.Equal(["A0-1", "A1-1"], Lines());

        ImportText("x,y,line_code\n" + string.Concat(Enumerable.Range(0, 8).Select(i => $"50000{i},5900000,B{i / 4}\n")));
        Assert.Equal(["B0", "B1"], Lines());
    }

    private void AssertFirstPosition()
    {
        Assert.Equal(Longitude, TrackOf("out.gpkg").X[0], 1e-8);
        Assert.Equal(Latitude, TrackOf("out.gpkg").Y[0], 1e-8);
    }
}
