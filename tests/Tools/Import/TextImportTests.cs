using System.Text;
using AeroGeo.Tools.Platform.Text;
using CsCheck;

namespace AeroGeo.Tests.Tools.Import;

public class TextImportTests : Workspace
{
    private const string Import = "import-lines --input @in.txt --crs EPSG:25832 --output @out.gpkg";
    private const string Table =
        "line,x,y,Höhe\n1.10,500000.5,5900000.25,-1234.5\n1.10,500010.5,5900001.25,\nL2,500020.5,5900002.25,0.015\n";

    private const string Bgr = """
        /C_MERIDIAN, ZONE, REFERENCE SYSTEM
        /  9  3  BESSEL
        /FREQUENCY
        / 380.00 5410.00
        /COILSEPERATION
        / 7.92 9.04
        /COILGEOMETRY
        / 1.00 4.00
        /DUMMY
        / -999.99
        / X Y UTC_TIME H_LASER REAL_1 QUAD_1 REAL_2 QUAD_2
        //Flight 7
        //Date 2014/04/29
        Line 1.1
        3416523 5951424 80105.0 30.74 285.97 352.77 -999.99 *
        3416523 5951421 235959.9 30.74 285.92-352.72 1 2
        3416523 5951418 0.0 30.74 285.92 352.72 1 2
        //Flight 8
        //Date 2014/05/02
        Tie 1.9
        3416600 5951400 100000.0 31 1 2 3 4
        /EOFIL
        """;

    public static TheoryData<string> Spellings =>
        [
            Table.Replace("\n", "\r\n", StringComparison.Ordinal),
            Table.Replace('\n', '\r').TrimEnd(),
            Table.Replace(',', '\t'),
            Table.Replace(',', ';').Replace('.', ','),
            Table.Replace(",", " , ", StringComparison.Ordinal),
            Table.Replace("\n", ",,\n,,,\n\n", StringComparison.Ordinal),
            Table.Replace(",\n", ",NaN\n", StringComparison.Ordinal).Replace(',', ' '),
            Table.Replace("-1234.5", "\"−1,234.5\"", StringComparison.Ordinal).Replace("0.015", "1.5D-02", StringComparison.Ordinal),
            Table.Replace("Höhe\n", "Höhe\n,m,m,(m)\n", StringComparison.Ordinal),
            "Survey of 2014, block 3, 250 m lines\n\n" + Table,
            Table
                .Replace("Höhe", "Höhe,note", StringComparison.Ordinal)
                .Replace("5\n", "5,\"two\nlines\"\n", StringComparison.Ordinal)
                .Replace(",\n", ",,\n", StringComparison.Ordinal),
            "# exported\n# " + Table,
            Table.Replace("L2", "line,x,y,Höhe\nL2", StringComparison.Ordinal),
        ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void EverySpellingGivesTheSameSurvey(string text)
    {
        Write("in.txt", text);
        AssertIsTheTable();
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void EveryEncodingGivesTheSameSurvey(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(At("in.txt"), [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Table)]);
        AssertIsTheTable();
    }

    [Fact]
    public void ABgrFileGivesCrsSystemFlightsAndTimesPastMidnight()
    {
        Write("in.xyz", Bgr);
        Run("import-lines --input @in.xyz --output @out.gpkg");

        var description = Run("describe --input @out.gpkg");
        Assert.Contains("EPSG:31467", description, StringComparison.Ordinal);
        Assert.Contains("hcp:380:7.92,vcx:5410:9.04", description, StringComparison.Ordinal);
        Assert.Equal(["1.1 traverse 7", "1.9 tie 8"], Texts("out.gpkg", "line || ' ' || line_type || ' ' || flight", "lines"));
        Assert.Equal(
            ["2014-04-29 08:01:05", "2014-04-29 23:59:59", "2014-04-30 00:00:00", "2014-05-02 10:00:00"],
            Texts("out.gpkg", "datetime(time, 'unixepoch')")
        );
        Assert.Equal([double.NaN, 1, 1, 3], Numbers("out.gpkg", "REAL_2"));
        Assert.Equal([352.77, -352.72, 352.72, 2], Numbers("out.gpkg", "QUAD_1"));
    }

    /// <summary>BGR publishes this record of Jever in both systems (Ullmann et al. 2017).</summary>
    [Fact]
    public void ReprojectionChangesTheDatumAndKeepsLongitudeFirst()
    {
        Write("in.csv", "lat,lon\n53.687399,7.735356\n");
        Assert.Contains(
            "taken as WGS 84",
            Run("import-lines --input @in.csv --target-crs EPSG:31467 --output @out.gpkg"),
            StringComparison.Ordinal
        );

        Assert.InRange(double.Hypot(TrackOf("out.gpkg").X[0] - 3_416_523, TrackOf("out.gpkg").Y[0] - 5_951_424), 0, 1.5);
    }

    [Theory]
    [InlineData("date,time", "29.04.2014,08:01:05")]
    [InlineData("date,time", "4/29/14,8:01:05 AM")]
    [InlineData("date,time", "29-Apr-2014,28865")]
    [InlineData("date,time_hhmmss", "20140429,80105", "--time time_hhmmss")]
    [InlineData("date,time", "05/06/2014,08:01:05", "--date-order mdy", "2014-05-06")]
    [InlineData("year,doy,ftime", "2014,118,115265")]
    [InlineData("timestamp", "2014-04-29T10:01:05+02:00")]
    [InlineData("utc", "1398758465")]
    public void DatesAndTimesAreReadInTheirUsualSpellings(string names, string values, string options = "", string date = "2014-04-29")
    {
        Write("in.txt", $"x,y,{names}\n500000,5900000,{values}\n");
        Run($"{Import} {options}");

        Assert.Equal($"{date} 08:01:05", Texts("out.gpkg", "datetime(time, 'unixepoch')").Single());
    }

    [Fact]
    public void RepeatedAndReservedNamesLoseNothing()
    {
        Write("in.txt", "x,y,Fid,geom,a,A,a_2,\"say \"\"hi\"\"; --\"\n500000,5900000,1.5,2,3,4,5,6\n");
        Run(Import);

        Assert.Equal(
            [1.5, 2, 3, 4, 5, 6],
            new[] { "Fid_2", "geom_2", "a", "A_3", "a_2", "[say \"hi\"; --]" }.Select(column => Numbers("out.gpkg", column).Single())
        );
    }

    [Fact]
    public void AnErrorInTheFirstRowLeavesAColumnNumericAndAGroupedLineNumberWhole()
    {
        Write("in.txt", "line,x,y,v\n\"30,010\",500000.5,5900000,#DIV/0!\n30010,500010,5900000,2\n30010,500020,5900000,3\n");
        Run(Import);

        Assert.Equal([double.NaN, 2, 3], Numbers("out.gpkg", "v"));
        Assert.Equal(["30010"], Texts("out.gpkg", "line", "lines"));
    }

    [Fact]
    public void AnotherCodePageIsPointedOutAndCanBeNamed()
    {
        File.WriteAllText(At("in.txt"), "x,y,Высота\n500000,5900000,7\n", CodePagesEncodingProvider.Instance.GetEncoding(1251)!);

        Assert.Contains("give --encoding", Run(Import), StringComparison.Ordinal);
        Run($"{Import} --encoding cp1251 --overwrite");
        Assert.Equal([7], Numbers("out.gpkg", "Высота"));
    }

    [Fact]
    public void AnEmptyMarginIsNoChannelAndARowOfTotalsIsLeftOut()
    {
        Write(
            "in.txt",
            ",name,x,y\n" + string.Concat(Enumerable.Range(0, 9).Select(i => $",a,50000{i},5900000\n")) + ",Total,4500036,53100000\n"
        );

        Assert.Contains("1 row of totals or means left out: row 11", Run(Import), StringComparison.Ordinal);
        Assert.Equal(["name", "x", "y"], Columns("out.gpkg")[4..]);
    }

    [Fact]
    public void OddValuesAreKeptOrCounted()
    {
        Write("in.txt", "line,x,y,v,w\n1,500000,5900000,1,-9999\n2,,5900000,oops,2\n1,500020,5900000,3,3\n");
        var log = Run(Import);

        Assert.Equal([1, double.NaN, 3], Numbers("out.gpkg", "v"));
        Assert.Equal([0, 1, 0], Numbers("out.gpkg", "geom IS NULL"));
        Assert.All(["'oops' in row 3", "--dummy -9999", "1 record without a usable position"], part =>
            Assert.Contains(part, log, StringComparison.Ordinal)
        );
        Run($"{Import} --dummy -9999 --overwrite");
        Assert.Equal([double.NaN, 2, 3], Numbers("out.gpkg", "w"));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(" \n\n", "no records")]
    [InlineData("x,y,v\n", "no records")]
    [InlineData("\u0001\u0002\u0003 1 2 3", "binary")]
    [InlineData("x,y,v\n500000,5900000,1\n500010,59000", "row 3 has 2 values for 3 columns. The file is truncated")]
    [InlineData("x,y,v\n500000,5900000\n500010,5900000,1\n500010,5900000,1\n", "row 2 has 2 values")]
    [InlineData("x,y,v\n500000,5900000,1\n500010,5900000,1\n500010,5900000,1,2\n", "row 4 has 4 values")]
    [InlineData("x y v w\n500000 5900000 1\n", "names 4 columns")]
    [InlineData("a,b,v\n500000,5900000,1\n", "--x and --y")]
    [InlineData("x,y\n5900000,500000\n", "--x y --y x")]
    [InlineData("x,y,date\n500000,5900000,03/04/2014\n", "--date-order")]
    [InlineData("x\ty\tv\n500000\t5900000\t1,234\n", "--decimal")]
    public void AnUnusableFileIsRefusedWithItsCause(string text, string cause)
    {
        Write("in.txt", text);
        AssertRefused(Import, "in.txt", cause);
    }

    [Fact]
    public void AFileCutInsideItsLastNumberIsRefused()
    {
        Write("in.txt", "x,y,v\n" + string.Concat(Enumerable.Repeat("500000,5900000,12.25\n", 20))[..^2]);
        AssertRefused(Import, "row 21", "truncated");
    }

    [Theory]
    [InlineData("", "Give it with --crs")]
    [InlineData("--crs EPSG:99999", "--crs must be")]
    [InlineData("--crs EPSG:4326", "cannot be degrees")]
    [InlineData("--crs EPSG:25832 --line Linie", "no channel 'Linie'")]
    public void AMissingOrWrongCrsOrColumnIsRefused(string options, string cause)
    {
        Write("in.txt", Table);
        AssertRefused($"import-lines --input @in.txt --output @out.gpkg {options}", cause);
    }

    [Fact]
    public void MangledFilesAreReadOrRefusedButNeverCrash() =>
        Gen.Select(Gen.Bool, Gen.Select(Gen.Int[0, 999], Gen.Int[0, 9], Gen.Char["\n\0\",;-./:*e09 Lÿ"]).Array[1, 6])
            .Holds(
                example =>
                {
                    var text = example.Item2.Aggregate(example.Item1 ? Bgr : Table, (whole, edit) =>
                        whole[..(edit.Item1 % whole.Length)]
                        + edit.Item3
                        + whole[Math.Min((edit.Item1 % whole.Length) + edit.Item2, whole.Length)..]
                    );
                    Write("in.txt", text);
                    var (code, _, log) = Try(
                        $"import-lines --input @in.txt --output @out.gpkg --overwrite {(example.Item1 ? "" : "--crs 25832")}"
                    );
                    Assert.True(code is 0 or 2, text + log);
                },
                150
            );

    [Fact]
    public void NumbersAreReadToTheLastBit() =>
        Gen.Select(Seeded.LogBetween(1e-12, 1e15), Gen.Bool, Gen.OneOfConst("R", "F0", "F2", "F7", "E5"))
            .Holds(
                example =>
                {
                    var text = (example.Item2 ? example.Item1 : -example.Item1).ToString(example.Item3);
                    Assert.True(NumberText.TryParse(Encoding.UTF8.GetBytes(text), DecimalMark.Point, out var point));
                    Assert.True(NumberText.TryParse(Encoding.UTF8.GetBytes(text.Replace('.', ',')), DecimalMark.Comma, out var comma));
                    Assert.Equal((double.Parse(text), double.Parse(text)), (point, comma));
                },
                3000
            );

    private void AssertIsTheTable()
    {
        Run(Import);
        Assert.Equal(["1.10", "1.10", "L2"], Texts("out.gpkg", "line"));
        Assert.Equal([-1234.5, double.NaN, 0.015], Numbers("out.gpkg", "Höhe"));
        Assert.Equal([5_900_000.25, 5_900_001.25, 5_900_002.25], TrackOf("out.gpkg").Y);
    }
}
