using System.Text;

namespace AeroGeo.Tests.Tools.Import;

/// <summary>Tables that were misread or refused, each with its right values.</summary>
public class FileCaseTests : ImportWorkspace
{
    private const double Null = double.NaN;

    [Fact]
    public void AnEmptyCellBetweenTabsShiftsNothing()
    {
        ImportCase("tab-empty-cell-shift.txt", "--crs 25832");

        Assert.Equal((Null, 61.5, "7 North"), (Values("tmi")[3], Values("radar")[3], Labels("site")[3]));
    }

    [Theory]
    [InlineData("tab-empty-cell.txt", "tmi")]
    [InlineData("xlsx-empty-cell.xlsx", "easting")]
    public void AnEmptyCellAmongTheFirstRecordsIsNull(string name, string column)
    {
        ImportCase(name, "--crs 25832");

        Assert.Equal(Null, Values(column)[0]);
        Assert.Equal([61.5, 62.5], Values("radar")[..2]);
    }

    [Fact]
    public void WorkbooksKeepTheirEpochAndTheirDecimalMark()
    {
        ImportCase("xlsx-1904-dates.xlsx", "--crs 25832");
        Assert.Equal("2021-04-03", Labels("date")[0]);

        ImportCase("xlsx-text-thousands.xlsx", "--crs 25832");
        Assert.Contains(450_001, TrackOf("out.gpkg").X);
        Assert.Contains(450_000.75, TrackOf("out.gpkg").X);
    }

    [Theory]
    [InlineData("gdf2-null-rounded.dat", "MAG", new[] { 12.5, Null, 12.5 })]
    [InlineData("gdf2-blank-and-words.dat", "ALT", new[] { 80, Null, 82 })]
    [InlineData("gdf2-trailing-star.dat", "MAG", new[] { 58_000.0, 58_001, 58_002 })]
    [InlineData("gdf2-comma.dat", "MAG", new[] { 58_000.25, 58_000.25, 58_000.25 })]
    public void DialectsOfGdf2AreRead(string name, string channel, double[] right)
    {
        ImportCase(name, "--crs 28355");

        Assert.Equal(right, Values(channel));
    }

    [Fact]
    public void WidthsKeepTheWordsOfAFieldTogether()
    {
        ImportCase("gdf2-blank-and-words.dat", "--crs 28355");

        Assert.Equal(["Dam", "Bore 12", "Bore 13"], Labels("SITE"));
    }

    [Fact]
    public void ALastGdf2ValueThatIsCutIsNoSmallNumber()
    {
        var (code, _, log) = Try($"import-lines --input \"{Checkout.Case("files/gdf2-cut-last.dat")}\" --crs 28355 --output @out.gpkg");

        Assert.Matches("truncated|cut", log);
        Assert.True(code == 2 || !Values("MAG").Contains(580));
    }

    [Theory]
    [InlineData("gdf2-east-in-degrees.dat")]
    [InlineData("gdf2-proj-in-dat.dat")]
    [InlineData("gdf2-crs-in-des.dat")]
    public void TheCrsAndItsColumnsAreFound(string name)
    {
        Assert.Contains("EPSG:28355", ImportCase(name), StringComparison.Ordinal);
        Assert.Equal((500_000, 6_100_000), (TrackOf("out.gpkg").X[0], TrackOf("out.gpkg").Y[0]));
    }

    [Theory]
    [InlineData("xyz-short-marks.xyz")]
    [InlineData("xyz-marker-comment.xyz")]
    public void MarksOfLinesMayBeShortOrCommented(string name)
    {
        ImportCase(name, "--crs 28355");

        Assert.Equal(["10", "10", "20", "20"], Labels("line")[..4]);
        Assert.Equal([58_000.5, 58_001.5], Values("MAG")[..2]);
    }

    [Fact]
    public void OneLatinByteGarblesNothingElse()
    {
        File.WriteAllBytes(At("in.csv"), [.. "x,y,site\n500000,5900000,Höhe "u8, 0xb5, .. "m\n500010,5900000,Straße\n"u8]);
        Run("import-lines --input @in.csv --crs 25832 --output @out.gpkg");

        Assert.Equal(["Höhe µm", "Straße"], Labels("site"));
    }

    [Fact]
    public void NonBreakingSpacesPartNames()
    {
        ImportText("/\u00a0X\u00a0Y\u00a0MAG\nLine\u00a01\n500000\u00a0\u00a05900000\u00a0\u00a07.5\n");

        Assert.Equal([7.5], Values("MAG"));
    }

    [Fact]
    public void TotalsWithoutACaptionAreNoPoint()
    {
        var rows = string.Concat(Enumerable.Range(0, 5).Select(i => $"50000{i},5900000,2\n"));

        Assert.Contains("holds the totals", ImportText($"x,y,v\n{rows}2500010,29500000,10\n"), StringComparison.Ordinal);
        Assert.Equal([2, 2, 2, 2, 2], Values("v"));
    }

    [Theory]
    [InlineData("25", "37.5", "real")]
    [InlineData("25", "base", "text")]
    [InlineData("007", "8", "text")]
    [InlineData("1.1", "1.10", "text")]
    public void StationsAreNumbersOnlyIfNothingIsLost(string first, string second, string kind)
    {
        ImportText($"station,x,y\n{first},500000,5900000\n{second},500010,5900000\n");

        Assert.Equal([kind, kind], Labels("typeof(station)"));
        Assert.Equal(second, Labels("station")[1]);
    }

    [Fact]
    public void StationsThatGdf2DeclaresAsNumbersStayNumbers()
    {
        Write("in.dfn", "DEFN 1 ST=RECD,RT=;STATION:I6\nDEFN 2 ST=RECD,RT=;EASTING:F10.1\nDEFN 3 ST=RECD,RT=;NORTHING:F11.1\n");
        ImportText("  3064  500000.0  5900000.0\n", name: "in.dat");

        Assert.Equal(["real"], Labels("typeof(STATION)"));
    }

    [Theory]
    [InlineData("/ X Y mag alt\n500000 5900000 1 2\n500001 5900000 1 2\n/ X Y alt mag\n500002 5900000 2 1\n", "row 4 names the columns")]
    [InlineData("x,y,mag,alt\n500000,5900000,1,2\n500001,5900000,1,2\nx,y,alt,mag\n500002,5900000,2,1\n", "row 4 names the columns again")]
    [InlineData("/ EPSG:25832\n/ X Y v\n500000 5900000 1\n/ EPSG:25833\n500002 5900000 2\n", "goes on in EPSG:25833")]
    [InlineData("x,y,note\n500000,5900000,a\n500001,5900000,\"\n500002,5900000,\"\n", "row 3 opens a quote")]
    public void RowsThatWouldBeMixedUpOrLostAreRefused(string text, string cause)
    {
        Write("in.txt", text);

        AssertRefused("import-lines --input @in.txt --crs 25832 --output @out.gpkg", cause);
    }

    [Fact]
    public void RecordsThatLookLikeCommentsAreCounted() =>
        Assert.Contains(
            "1 record left out for starting like a comment",
            ImportText("name,x,y,v\nA,500000,5900000,1\n#10,500001,5900000,2\nB,500002,5900000,3\n"),
            StringComparison.Ordinal
        );

    [Fact]
    public void LinesAndDatesThatAreWrittenOnceHoldBelow()
    {
        ImportText("line,date,x,y\n10,2021-06-23,500000,5900000\n,,500001,5900000\n20,,500000,5900100\n,,500001,5900100\n");

        Assert.Equal(["10", "10", "20", "20"], Labels("line"));
        Assert.Equal(["2021-06-23"], Labels("date").Distinct());
    }

    [Fact]
    public void ALastColumnOfNotesMayBeLeftOff()
    {
        ImportText("x\ty\tv\tNote\n500000\t5900000\t1\n500001\t5900000\t2\tfence\n500002\t5900000\t3\n");

        Assert.Equal(["NULL", "fence", "NULL"], Labels("Note"));
    }

    [Fact]
    public void AColumnListNamesColumnsAndArrays()
    {
        Write("in.hdr", "1\tLine\n2\tEasting\n3\tNorthing\n4-6\tLMZ\n");
        ImportText("10 500000 5900000 3 2 1\n10 500010 5900000 6 5 4\n", name: "in.dat");
        Assert.Equal([2, 5], Values("LMZ_2"));
        Assert.Equal(["10"], Lines());

        File.AppendAllText(At("in.hdr"), "7\tHeight\n", Encoding.ASCII);
        AssertRefused("import-lines --input @in.dat --crs 25832 --output @new.gpkg", "names 7 columns", "has 6");
    }
}
