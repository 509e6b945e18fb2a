namespace AeroGeo.Tests.Tools.Import;

public class InstrumentTests : ImportWorkspace
{
    private const double Null = double.NaN;

    private const string Vlf = """
        /Gem Systems GSM-19WV 0000001 v9.0 7 VII 2020 M ewv6
        /ID 1 file 03survey.wmv 02VIII21
        /UTC
        /21T
        /X Y elevation nT sq cor-nT sat position-type time picket-x picket-y slope n*[kHz ip op h1 h2 pT]
        /line  000007
         047.5000000 -058.2500000  000100  52000.10 99  000000.00 12 S 090000.0  0  0  0010NE 24.0  030.0 -005.0  100  080 002.00 
         047.5000100 -058.2500000  000101  52000.20 99  000000.00 12 S 090001.0 * * 
         000.0000000  000.0000000  000000  52000.30 29  000000.00 00   000000.0 * * 
        /ID 1 file 04survey.wmv 03VIII21
        /line  000008
         047.5000200 -058.2510000  000102  52000.40 99  000000.00 12 S 080000.0  0  0  0010NE 21.4  010.0  001.0  090  070 001.00 24.0  020.0 -004.0  100  080 002.10 

        """;

    [Fact]
    public void AMagDronesReadingsAreTimedAndPlacedBetweenItsFixes()
    {
        ImportCase("sensys-ms.csv");

        Assert.Equal(["2024-06-01 10:00:00.000", "2024-06-01 10:00:00.995"], [Moments()[0], Moments()[^1]]);
        var track = TrackOf("out.gpkg");
        Assert.All(Enumerable.Range(0, 161), i => Assert.Equal(54 + (i * 2e-7), track.Y[i], 1e-10));
        Assert.All(track.Y[161..], latitude => Assert.Equal(Null, latitude));
        Assert.Equal(30, Values("\"Altitude [m]\"")[20]);
    }

    [Fact]
    public void AMagDronesCounterIsSetByAGpsTimeThatOnlyTheFixesHave()
    {
        string[] fixes = ["54;15.00000;105959", "54;15.00004;110000", "54;15.00008;110001"];
        var rows = Enumerable.Range(0, 9).Select(i => $"{60 + (250 * i)};1;{(i % 4 == 0 ? fixes[i / 4] : "0;0;0")}");
        ImportText("Timestamp [ms];B1x [nT];Latitude;Longitude;GPSTime\n" + string.Join('\n', rows) + "\n", "");

        Assert.Equal(Enumerable.Range(0, 9).Select(i => 39_599 + (0.25 * i)), Values("time"));
    }

    [Fact]
    public void EachSensorOfAMagWalkHasItsOwnLines()
    {
        var rows = Enumerable
            .Range(0, 16)
            .Select(i => $"{36_000_000 + (i / 2 * 100)}\t{1 + (i / 8)}\t{1 + (i % 2)}\t54.0000{i / 2}\t15.0000{i % 2}\t{i}\n");
        ImportText("Timestamp [ms]\tTrack ID\tSensor ID\tLatitude [°]\tLongitude [°]\tTotal field [nT]\n" + string.Concat(rows), "");

        Assert.Equal(["1 sensor 1", "2 sensor 1", "1 sensor 2", "2 sensor 2"], Texts("out.gpkg", "line || ' ' || flight", "lines"));
        Assert.Equal([1, 3, 5, 7], Numbers("out.gpkg", "\"Total field [nT]\"", "samples WHERE line = '1' AND flight = 'sensor 2'"));
    }

    [Fact]
    public void AMagArrowsInvalidReadingsAreNullAndItsAltitudeIsInterpolated()
    {
        var rows = Enumerable
            .Range(0, 9)
            .Select(i => $"{i},2020/09/28,13:00:00.{i}00,56.0000{i},24,5138{i},{(i == 3 ? 0 : 1)},{(i % 4 == 0 ? 10 + i : "")}\n");
        var log = ImportText("Counter,Date,Time,Latitude,Longitude,Mag, MagValid, Altitude\n" + string.Concat(rows), "");

        Assert.Contains("1 reading of Mag became NULL", log, StringComparison.Ordinal);
        Assert.Equal([51_382, Null, 51_384], Values("Mag")[2..5]);
        Assert.All(Values("Altitude").Index(), altitude => Assert.Equal(10 + altitude.Index, altitude.Item, 1e-4));
    }

    [Fact]
    public void PositionsAreInterpolatedAcrossTheDateLineButNotAcrossALossOfReception()
    {
        static string Position(int i) => i % 2 == 0 && i is < 9 or 30 ? $"{Math.IEEERemainder(179.9997 + (i * 1e-4), 360):F4},-17" : ",";
        var rows = Enumerable.Range(0, 31).Select(i => $"{Position(i)},{36_000 + i},1\n");
        ImportText("lon,lat,time,mag\n" + string.Concat(rows), "--crs 4326 --split none");

        var longitudes = TrackOf("out.gpkg").X;
        Assert.Equal(180, Math.Abs(longitudes[3]), 1e-9);
        Assert.Equal(-179.9998, longitudes[5], 1e-9);
        Assert.All(longitudes[9..30], longitude => Assert.Equal(Null, longitude));
    }

    [Fact]
    public void AGemRoversTimesAreClockTimesOnTheDayOfItsFile()
    {
        var log = ImportCase("gem-rover.txt", "--crs 25832");

        Assert.Equal("2021-06-19 10:00:00.000", Moments()[0]);
        Assert.Contains("UTC+02", log, StringComparison.Ordinal);
        Assert.All(Values("\"cor-nT\""), corrected => Assert.Equal(Null, corrected));
    }

    [Theory]
    [InlineData(" ")]
    [InlineData(",")]
    public void AGemDumpGivesItsDaysLinesAndVlfStations(string gap)
    {
        var log = ImportText(Vlf.Replace(" ", gap, StringComparison.Ordinal), "");

        Assert.Equal(["2021-08-02 09:00:00.000", "2021-08-02 09:00:01.000", "NULL", "2021-08-03 08:00:00.000"], Moments());
        Assert.Equal([-58.25, -58.25, Null, -58.251], TrackOf("out.gpkg").X);
        Assert.Equal(["000007", "000008"], Lines());
        Assert.Equal([52_000.1, 52_000.2, 52_000.3, 52_000.4], Values("nT"));
        Assert.Equal([30, Null, Null, 20], Values("ip_24000"));
        Assert.Equal([Null, Null, Null, 1], Values("op_21400"));
        Assert.Contains("1 reading with a poor signal", log, StringComparison.Ordinal);
    }

    /// <summary>The base rises by 10 nT an hour. The rover starts at 08:00 UTC, which its clock calls 10:00.</summary>
    [Theory]
    [InlineData("/UTC\n/time nT sq\n", 80, "shifted by 2 h")]
    [InlineData("/UTC+02\n/time nT sq\n", 100, "Base: nT")]
    [InlineData("", 100, "states no zone")]
    public void AGemBaseIsBroughtToTheRoversClock(string heading, double variation, string message)
    {
        var rows = Enumerable
            .Range(7 * 360, 4 * 360)
            .Select(i => $"{TimeSpan.FromSeconds(10 * i):hhmmss}.0  {50_000 + (i / 36.0):F2} 99\n");
        Write("base.txt", $"Gem Systems GSM-19 1 v6.0 24 X 2003\nID 1 file 01survey.b   19 VI 21\n{heading}{string.Concat(rows)}");
        ImportCase("gem-rover.txt", "--crs 25832");
        var log = Run(
            "mag-anomaly --input @out.gpkg --channel nT --height elevation --base-file @base.txt --base-level 50000 --output @a.gpkg"
        );

        Assert.Contains(message, log, StringComparison.Ordinal);
        Assert.Equal(variation, Numbers("a.gpkg", "nT - igrf - mag_anomaly")[0], 0.05);
    }

    [Fact]
    public void ABaseTableWithItsOwnZoneIsBroughtToTheRoversClock()
    {
        var rows = Enumerable.Range(7 * 360, 4 * 360).Select(i => $"2021-06-19T{TimeSpan.FromSeconds(10 * i)}Z,{50_000 + (i / 36.0):F2}\n");
        Write("b.csv", "time,F\n" + string.Concat(rows));
        ImportCase("gem-rover.txt", "--crs 25832");
        Run("mag-anomaly --input @out.gpkg --channel nT --height elevation --base-file @b.csv --base-level 50000 --output @a.gpkg");

        Assert.Equal(80, Numbers("a.gpkg", "nT - igrf - mag_anomaly")[0], 0.05);
    }

    [Fact]
    public void EachSensorOfAMagArrowHasItsOwnValidity()
    {
        const string names = "Latitude,Longitude,Mag1Data,Mag1Valid,Mag2Data,Mag2Valid,MagAverage,MagAverageValid,Gga";
        ImportText($"{names}\n56,24,51000,1,51002,1,51001,1,'$GNGGA,1,2'\n56,24.0001,51000,1,0,0,25500,0,\n", "");

        Assert.Equal([51_000, 51_000, 51_001, Null], Values("Mag1Data").Concat(Values("MagAverage")));
    }

    [Fact]
    public void AGemDumpsZoneGivesItsCrs()
    {
        var log = ImportText("/Gem Systems GSM-19W 1 v7.0\n/55H\n/X Y nT sq sat time\n0500000.00 6100000.00 58000.00 99 08 010000.0\n", "");

        Assert.Contains("EPSG:32755", log, StringComparison.Ordinal);
    }

    [Fact]
    public void AGemDumpThatIsCutOrMangledIsNotMisread()
    {
        const string command = "import-lines --input @in.txt --output @out.gpkg --overwrite";
        Write("in.txt", Vlf[..^12]);
        AssertRefused(command, "row 12", "truncated");

        Write("in.txt", Vlf);
        AssertSurvivesMangling("in.txt", command);
    }
}
