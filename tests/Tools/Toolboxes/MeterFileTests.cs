using System.Text.RegularExpressions;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class MeterFileTests : Workspace
{
    private const string Adjust = "gravity-readings --tide meter --residuals @r.csv --output @s.gpkg --overwrite --input";

    [Theory]
    [InlineData("cg5-notes.txt", 15, "named by the notes")]
    [InlineData("cg5-no-header.txt", 15, "taken as LAT and LONG")]
    [InlineData("cg5-hash.txt", 14, "1 row switched off")]
    public void NotesNameTheStations(string file, int readings, string said)
    {
        Assert.Contains(said, Run($"{Adjust} \"{Checkout.Case($"files/{file}")}\""), StringComparison.Ordinal);
        AssertStations(["A", "B"], [0, -0.3]);
        Assert.Equal(readings, Checkout.ReadCsv(At("r.csv")).Count);
        Assert.Equal([1000, 1000], Numbers("s.gpkg", "height"));
    }

    [Theory]
    [InlineData("Base 1", "Base 2", "Base 1", "Base 2", -0.3)]
    [InlineData("P 21.5", "P 22.5", "P 21.5", "P 22.5", -0.3)]
    [InlineData("007", "7", "007", "7", -0.3)]
    [InlineData("A 46.5 46.0", "B 47.5 -54", "A", "B", -0.6086)]
    [InlineData("958\n/\tNote:\tA 46.0", "855.5\n/\tNote:\tB 47.5 .54", "A", "B", -0.6086)]
    public void ANoteIsANameAndPerhapsHeights(string first, string second, string firstName, string secondName, double gravity)
    {
        Write("a.txt", Regex.Replace(Case("cg5-notes.txt"), @"(?<=\t)[AB]\b", name => name.Value == "A" ? first : second));
        var log = Run($"{Adjust} @a.txt");
        AssertStations([firstName, secondName], [0, gravity]);
        Assert.Equal(first != firstName, log.Contains("up to the meter's top", StringComparison.Ordinal));
    }

    [Fact]
    public void ARemarkDoesNotJoinPlacesSilently()
    {
        var rows = Regex.Replace(Case("cg5-notes.txt"), @"47\.0(?=.*5999\.7)", "47.1").Split('\n');
        File.WriteAllLines(At("a.txt"), rows.Where(row => !row.TrimEnd().EndsWith("\tB", StringComparison.Ordinal)));
        Run($"{Adjust} @a.txt");
        AssertStations(["A", "47.1000000 11.0000000"], [0, -0.3]);
        File.WriteAllLines(At("a.txt"), rows.Select(row => row.Contains("Note", StringComparison.Ordinal) ? "/\tNote:\twindy" : row));
        Assert.Contains("have the same note", Run($"{Adjust} @a.txt"), StringComparison.Ordinal);
    }

    [Fact]
    public void StationNumbersOverruleNotes()
    {
        Write("a.txt", Case("cg5-no-date.txt").Replace("TERRAIN", "TERRAIN\n/\tNote:\twindy -- wet", StringComparison.Ordinal));
        Assert.Contains("notes are not used", Run($"{Adjust} @a.txt"), StringComparison.Ordinal);
        AssertStations(["1", "2"], [0, 1]);
    }

    [Theory]
    [InlineData(true, "12:00:00     7002.50001", "2022-10-05T12:00:30Z")]
    [InlineData(false, "12:00:00     7002.50001", "2022-10-05T12:00:30Z")]
    [InlineData(true, "01:00:00     7003.04167", "2022-10-06T01:00:30Z")]
    [InlineData(true, "12:00:00     7004.50001", "2022-10-07T12:00:30Z")]
    [InlineData(true, "01:00:00     7001.04167", "2022-10-06T01:00:30Z")]
    public void WithoutDatesTheDaysCountFromTheHeader(bool hasNames, string last, string time)
    {
        var rows = Case("cg5-no-date.txt").Replace("12:00:00     7002.50001", last, StringComparison.Ordinal).Split('\n');
        File.WriteAllLines(At("a.txt"), rows.Where(row => hasNames || !row.Contains("GRAV.", StringComparison.Ordinal)));
        Assert.Contains("no column of dates", Run($"{Adjust} @a.txt --drift 0"), StringComparison.Ordinal);
        AssertStations(["1", "2"], [0, 1]);
        Assert.Equal(["2022-10-05T10:00:30Z", "2022-10-05T11:00:30Z", time], Checkout.ReadCsv(At("r.csv")).Select(row => row["time"]));
    }

    [Fact]
    public void TheOutsideTemperatureIsNoHeight()
    {
        double[] temperatures = [30.3221, 30.5662, 31.0545];
        var rows = temperatures.Select((alt, i) => $"0.0 4.0 {alt} 6311.1 0.2 -2 -4 68 0.06 60 0 12:0{i}:00 44031.5 0.0 2020/08/20");
        File.WriteAllLines(At("a.txt"), rows.Prepend("/\tCG-5 SURVEY"));
        Assert.Contains("outside temperature", Run($"{Adjust} @a.txt"), StringComparison.Ordinal);
        Assert.Equal(["NULL"], Texts("s.gpkg", "height"));
    }

    [Fact]
    public void ACg6NeedsNoHeaderAndItsGpsOverrulesAStalePosition()
    {
        string[] rows =
        [
            Cg6Reading("007", "09:00:00", 2000, "1.4\t103.8\t25.0"),
            Cg6Reading("#7", "09:20:00", 2009, "--\t--\t--"),
            Cg6Reading("7", "09:30:00", 2001, "1.3001\t103.6\t40.0"),
            Cg6Reading("007", "10:00:00", 2000, "1.4\t103.8\t25.0"),
        ];
        File.WriteAllLines(At("a.dat"), rows);
        Assert.Contains("the GPS's position and height are taken", Run($"{Adjust} @a.dat"), StringComparison.Ordinal);
        AssertStations(["007", "7"], [0, 1]);
        Assert.Equal([25, 100], Numbers("s.gpkg", "height"));
    }

    [Theory]
    [InlineData("cg5-notes.txt")]
    [InlineData("cg5-no-date.txt")]
    public void AMangledDumpIsReadOrRefused(string file)
    {
        Write("a.txt", Case(file));
        AssertSurvivesMangling("a.txt", $"{Adjust} @a.txt");
    }

    [Fact]
    public void AWordAmongNumberedStationsIsAName()
    {
        Write("readings.csv", Case("readings-mixed.csv"));
        Write("stations.csv", Case("stations-mixed.csv"));
        Run("gravity-readings --input @readings.csv --stations @stations.csv --base base:980000 --tide none --output @s.gpkg");
        Assert.Equal(["base", .. Enumerable.Range(1, 25).Select(number => $"{number}")], Texts("s.gpkg", "station"));
        Assert.Equal(980_002.5, Numbers("s.gpkg", "gravity")[^1], 0.001);
        Assert.Equal(47.5, TrackOf("s.gpkg").Y[0]);
    }

    [Theory]
    [InlineData("station", true)]
    [InlineData("point", false)]
    public void NamesThatAreEqualAsNumbersStayApart(string column, bool isImported)
    {
        string[] names = ["007", "7", "1.10", "1.1", "007"];
        var rows = names.Select((name, i) => $"{name},2020-01-01T0{i}:00:00Z,300{i % 4}");
        File.WriteAllLines(At("a.csv"), rows.Prepend($"{column},time,reading"));
        Write("known.csv", $"{column},gravity\n007,980000\n");
        Write("places.csv", $"{column},lon,lat,height\n7,11,47,2\n007,11.1,47,1\n1.1,11.2,47,4\n1.100,11.3,47,3\n");
        Run("import-lines --input @places.csv --output @places.gpkg");
        var places = isImported ? "places.gpkg" : "places.csv";
        var log = Run($"gravity-readings --input @a.csv --absolute @known.csv --stations @{places} --tide none --output @s.gpkg");
        AssertStations(names[..4], [980_000, 980_001, 980_002, 980_003]);
        Assert.Equal([1, 2, double.NaN, 4], Numbers("s.gpkg", "height"));
        Assert.Contains("1.1 is not 1.10", log, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1.1, "0,1,2,3,0", "meter two gives 1.1000 times")]
    [InlineData(0.9, "0,3,0", "meter two gives 0.9000 times")]
    [InlineData(1.1, "3,2,1,2,3", "meter two gives 1.1000 times")]
    [InlineData(1.0005, "0,1,2,3,0", null)]
    [InlineData(1, "0,1,2,3", null)]
    public void AMeterWhoseScaleIsOffIsWarnedOf(double scale, string route, string? warning)
    {
        IEnumerable<string> Loop(string meter, double factor, double drift, string stations) =>
            stations
                .Split(',')
                .Select(int.Parse)
                .Select((at, hour) => $"S{at},{meter},2020-01-01T0{hour}:00:00Z,{(factor * (3000 + (2 * at))) + (drift * hour)}");
        var rows = Loop("one", 1, 0.01, "0,1,2,3,0").Concat(Loop("two", scale, 0.05, route));
        File.WriteAllLines(At("a.csv"), rows.Prepend("station,meter,time,reading"));
        var log = Run("gravity-readings --input @a.csv --base S0:980000 --tide none --output @s.gpkg");
        Assert.Equal(warning is not null, log.Contains(warning ?? "scales disagree", StringComparison.Ordinal));
    }

    private static string Cg6Reading(string station, string time, double gravity, string gps) =>
        $"{station}\t2023-05-04\t{time}\t{gravity}\t0\t0.01\t0.001\t1983.4\t-5.6\t-0.8\t0.4\t-0.06\t0.0004\t0.05\t17.3\t60\t0.000"
        + $"\t1.3\t103.6\t100.00\t{gps}\t11011";

    private static string Case(string file) => File.ReadAllText(Checkout.Case($"files/{file}"));

    private void AssertStations(string[] names, double[] gravity)
    {
        Assert.Equal(names, Texts("s.gpkg", "station"));
        Assert.All(gravity.Zip(Numbers("s.gpkg", "gravity")), pair => Assert.Equal(pair.First, pair.Second, 0.001));
    }
}
