using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>Tables of readings in other units or datums, or with a wrong number.</summary>
public class GravityReadingMistakeTests : Workspace
{
    private const string Readings = "gravity-readings --input @r.csv --crs EPSG:25832 --output @s.gpkg --overwrite";
    private const string Tied = $"{Readings} --tide none --base A:981300";
    private const string Anomaly = "gravity-anomaly --input @s.gpkg --output @a.gpkg --overwrite";

    [Theory]
    [InlineData("reading,tide,instrument_height", 1, 1, 1)]
    [InlineData("reading,tide,instrument_height\n,,m,m,um/s2,uGal,cm", 10, 1000, 100)]
    [InlineData("reading (uGal),tide [µm/s²],instrument_height (mm)", 1000, 10, 1000)]
    [InlineData("reading_ugal,tide_ugal,instrument_height_cm", 1000, 1000, 100)]
    public void StatedUnitsAreConverted(string columns, double reading, double tide, double length)
    {
        WriteLoop(columns, $"{10 * reading},0,0", $"{12 * reading},{0.1 * tide},{0.5 * length}");
        Assert.DoesNotContain("Warning", Run($"{Readings} --tide meter --base A:981300"), StringComparison.Ordinal);
        Assert.Equal(981_302.1 + (0.5 * 0.3086), Numbers("s.gpkg", "gravity")[1], 1e-4);
    }

    [Theory]
    [InlineData("reading,instrument_height", "", "instrument height of over 3 m")]
    [InlineData("reading,tide", "--tide-applied", "tide of over 0.4 mGal")]
    [InlineData("reading (nT),other", "", "cannot be converted")]
    [InlineData("reading (uGal),other", "--scale 0.001", "must not convert it again")]
    public void UnitsThatCannotBeRightAreWarnedOf(string columns, string options, string warning)
    {
        WriteLoop(columns, "10,20", "12,24");
        Assert.Contains(warning, Run($"{Tied} {options}"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gravity,error (uGal)\nA,981300,20")]
    [InlineData("gravity (um/s2),error (mGal)\nA,9813000,0.02")]
    [InlineData("gravity_ugal,error\nA,981300000,20")]
    public void AKnownStationsErrorHasItsOwnUnitOrThatOfGravity(string table)
    {
        WriteLoop("reading", "10", "12");
        Write("k.csv", $"station,{table}\n");
        Run($"{Readings} --tide none --absolute @k.csv");
        Assert.Equal(981_300, Numbers("s.gpkg", "gravity")[0], 1e-4);
        Assert.Equal(0.02, Numbers("s.gpkg", "gravity_error")[0], 1e-5);
    }

    [Fact]
    public void ACalibrationTableIsConverted()
    {
        WriteLoop("dial", "1010", "1012");
        Write("dial.csv", "counter,value (um/s2),factor\n1000,10500,10.5\n1100,11550,10.6\n");
        Run($"{Tied} --dial-table @dial.csv");
        Assert.Equal(981_302.1, Numbers("s.gpkg", "gravity")[1], 1e-4);
    }

    [Theory]
    [InlineData(1, 0, null)]
    [InlineData(5, 0, null)]
    [InlineData(1, 9, "+9.40 mGal in 8.0 h in loop 1 (up to station A at 2020-01-01T09:00:00Z)")]
    [InlineData(5, -0.6, "-0.20 mGal in 8.0 h in loop 1")]
    public void AMistypedClosingReadingIsNoDrift(int days, double mistake, string? warning)
    {
        static string Row(string station, int day, int hour, double value) =>
            $"{station},2020-01-0{day} 0{hour}:00:00,{value + (0.05 * hour)}";
        string[] Loop(int day) => [Row("A", day, 1, 10), Row($"B{day}", day, 5, 12), Row("A", day, 9, day == 1 ? 10 + mistake : 10)];
        var rows = Enumerable.Range(1, days).SelectMany(Loop);
        File.WriteAllLines(At("r.csv"), rows.Prepend("station,time,reading"));
        var log = Run(Tied);

        Assert.Equal(warning is not null, log.Contains("1 loop with an unlikely drift", StringComparison.Ordinal));
        Assert.Contains(warning ?? "", log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(10, 0, "falls by 1.66 mGal per metre", "readings were in mGal")]
    [InlineData(1000, 0, "falls by 196.29 mGal per metre", "µGal")]
    [InlineData(-1, 0, "rises by 0.50 mGal per metre", "rise with gravity")]
    [InlineData(1, 450, "very rare", "base station")]
    public void TheAnomalyNamesTheReadingsAndTheBase(double factor, double baseError, string sign, string cause)
    {
        var rises = Enumerable.Range(0, 20).Select(station => 10.0 * station);
        ImportAs("s", "gravity,height", rises.Select(rise => $"{981_330 + baseError - (factor * 0.1966 * (rise - 90))},{100 + rise}"));
        var log = Run(Anomaly);
        Assert.Contains(sign, log, StringComparison.Ordinal);
        Assert.Contains(cause, log, StringComparison.Ordinal);
    }

    [Fact]
    public void OneImpossibleStationIsWarnedOf()
    {
        ImportAs("s", "gravity,height", ["981300,100", "978300,100", "981301,100"]);
        Assert.Contains("1 record with a free-air anomaly beyond", Run(Anomaly), StringComparison.Ordinal);
    }

    [Fact]
    public void EllipsoidalHeightsStaySoFromReadingsToAnomalies()
    {
        const string reduce = $"{Anomaly} --geoid @geoid.tif --reference sea-level";
        var cells = Placement.Of(new(499_000, 5_901_000, 1000, 2, 2));
        RasterWriter.WriteGeoTiff(At("geoid.tif"), new(cells, Crs.FromEpsg(25832), [new("", [40, 40, 40, 40])]));

        WriteLoop("reading,height", "10,100", "12,90");
        Run(Tied);
        Assert.Contains("--geoid converts nothing", Run(reduce), StringComparison.Ordinal);
        var expected = Numbers("a.gpkg", "bouguer");

        WriteLoop("reading,h_ell", "10,140", "12,130");
        Assert.DoesNotContain("Warning", Run(Tied) + Run(reduce), StringComparison.Ordinal);
        Assert.Equal(expected, Numbers("a.gpkg", "bouguer"));

        Write("p.csv", "station,x,y,height\nA,500000,5900000,100\nB,500100,5900000,90\n");
        Run($"{Tied} --stations @p.csv");
        Assert.Contains("height, above sea level", Run(Anomaly), StringComparison.Ordinal);
        Write("p.csv", "station,x,y,height\nA,500000,5900000,100\n");
        Assert.Contains("from the ellipsoid at B, but", Run($"{Tied} --stations @p.csv"), StringComparison.Ordinal);
    }

    /// <summary>A loop from station A to B and back, without drift.</summary>
    private void WriteLoop(string columns, string atA, string atB) =>
        File.WriteAllLines(
            At("r.csv"),
            [
                $"station,time,x,y,{columns}",
                $"A,2020-01-01 01:00:00,500000,5900000,{atA}",
                $"B,2020-01-01 02:00:00,500100,5900000,{atB}",
                $"A,2020-01-01 03:00:00,500000,5900000,{atA}",
            ]
        );
}
