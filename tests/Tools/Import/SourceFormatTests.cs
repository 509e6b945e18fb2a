using System.IO.Compression;
using System.Text;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tests.Tools.Import;

public class SourceFormatTests : Workspace
{
    private const string Table = "line,x,y,mag\n1,500000,5900000,1.5\n1,500000,5900010,2.5\n";

    private const string Definition = """
        DEFN   ST=RECD,RT=COMM;RT:A4;COMMENTS:A76
        DEFN 1 ST=RECD,RT=;LINE:I5:NULL=9999
        DEFN 2 ST=RECD,RT=;EAST:F9.2:UNIT=METRES,NAME=Easting (GDA94 MGA Zone 55)
        DEFN003ST=RECORD,RT=DATA;NORTH:F10.2:UNIT:metres
        DEFN 4 ST=RECD,RT=;NOTE:A5
        DEFN 5 ST=RECD,RT=;EM:2f7.2:NULL=-999.99,UNIT=ppm;END DEFN
        """;

    [Theory]
    [InlineData("   10500000.256200000.50  dry1234.50-999.99")]
    [InlineData("DATA   10500000.256200000.50  dry1234.50-999.99")]
    [InlineData("10 500000.25 6200000.5 dry 1234.5 -999.99")]
    [InlineData("10\t500000.25\t6200000.50\tdry\t1234.50\t")]
    [InlineData("10   500000.256200000.50 dry    1234.50-999.99")]
    public void Gdf2IsReadWithTrueOrWrongWidthsAndTouchingValues(string record)
    {
        Write("in.DFN", Definition);
        Write("in.dat", $"COMM a note\n{record}\n{record}\n");
        Run("import-lines --input @in.dat --output @out.gpkg");

        Assert.Equal(
            "10 500000.25 6200000.5 dry 1234.5 1",
            Texts("out.gpkg", "concat_ws(' ', line, EAST, NORTH, NOTE, EM_1, EM_2 IS NULL)")[1]
        );
        Assert.Matches(@"(?s)EPSG:28355.*NORTH +m .*EM_2 +ppm", Run("describe --input @out.gpkg"));
    }

    [Theory]
    [InlineData("10 500000 6200000 a 1 2\n10 500000 62", "row 2", "truncated")]
    [InlineData("10 500000 6200000 a 1\n10 500000 6200000 a 1 2\n", "row 1", "Mend")]
    [InlineData("10 500000 6200000 a 1 2 3\n", "row 1", "6 values")]
    [InlineData("COMM nothing\n", "in.dat", "no records")]
    public void AGdf2RecordThatDoesNotFitIsRefused(string records, string place, string cause)
    {
        Write("in.dfn", Definition);
        Write("in.dat", records);
        AssertRefused("import-lines --input @in.dat --output @out.gpkg", place, cause);
    }

    [Fact]
    public void AnArrayOf1024ChannelsStaysUsableAndASecondCanBeLeftOut()
    {
        Write("in.dfn", "DEFN 1 ST=RECD,RT=;X:I7;Y:I8;DOWN:1024I5;UP:1024I5;END DEFN\n");
        Write(
            "in.dat",
            string.Concat(
                Enumerable.Range(0, 30).Select(row => $"{500_000 + (10 * row)} 5900000 {string.Join(' ', Enumerable.Range(row, 2048))}\n")
            )
        );

        AssertRefused("import-lines --input @in.dat --crs 25832 --output @out.gpkg", "2,050 columns", "--skip");
        Run("import-lines --input @in.dat --crs 25832 --skip up* --output @out.gpkg");
        Run("filter-lines --input @out.gpkg --channel down_1024 --filter median --length 3 --output @filtered.gpkg");
        Assert.Equal(1023 + 29, Numbers("filtered.gpkg", "DOWN_1024_median")[^1]);
        Assert.Contains("DOWN_1024 (Real) = 1023", Call("ogrinfo -q @out.gpkg samples -fid 1"), StringComparison.Ordinal);
        AssertComesBack("out.gpkg", "back.dat");
        Assert.Contains("DOWN:1024I5", File.ReadAllText(At("back.dfn")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("RHO_I_1 RHO_I_2 RHO_I_STD1 DEP_TOP_1 DEP_TOP_2 DOI_STANDARD", "100 5 9 0 10 40")]
    [InlineData("SIGMA_I_1 SIGMA_I_2 DEP_BOT_1 DOI_CONSERVATIVE", "10 200 10 40")]
    [InlineData("RHO_I_1 D_I_1 RHO_I_2 D_I_2 RHO_I_3 DOI", "100 10 5 9999 9999 40")]
    public void WorkbenchAndBgrModelsAreSliced(string names, string values)
    {
        Write(
            "in.xyz",
            $"/WB VERSION\n/6.9\n/DUMMY\n/9999\n/COORDINATE SYSTEM\n/UTM (epsg:25832)\n/ LINE_NO UTMX UTMY {names}\n"
                + string.Concat(
                    Enumerable.Range(0, 9).Select(i => $" {i / 3} {500_000 + (100 * (i / 3))} {5_900_000 + (100 * (i % 3))} {values}\n")
                )
        );
        Run("import-lines --input @in.xyz --output @in.gpkg");
        Run("depth-slices --input @in.gpkg --depths 9,11,50 --output @out.tif");

        Assert.Equal([100, 5, double.NaN], Grid("out.tif").Bands.Select(band => Math.Round(band.Values[band.Values.Length / 2], 3)));
    }

    [Fact]
    public void BgrRawFilesMapTheirChannelsByTheBirdsOwnNumbers()
    {
        Write(
            "in.xyz",
            "/C_MERIDIAN, ZONE, REFERENCE SYSTEM\n/ 9 3 BESSEL\n/FREQUENCY\n/ 380 1770 5410 8300 41000 129500\n/COILSEPERATION\n/ 8 8 9 8 8 8\n/COILGEOMETRY\n/ 1 1 0.25 1 1 1\n"
                + $"X_RAW Y_RAW UTC_TIME ALTR {string.Join(' ', Enumerable.Range(1, 6).Select(i => $"EM{i}I EM{i}Q"))}\n//Flight 13301\n//Date 2009/10/12\nRandom 0.1\n"
                + "3428912 5928032 122541.0 100.00 293.43-13120.14-10179.96 4 285.97 352.77 7 8 9 10 11 12\n"
        );
        Run("import-lines --input @in.xyz --output @in.gpkg");

        Assert.Equal("other -13120.14 -10179.96", Texts("in.gpkg", "concat_ws(' ', line_type, EM1Q, EM2I)")[0]);
        Assert.Contains("hcp:380:8: EM3I, EM3Q", Run("fdem-halfspace --input @in.gpkg --output @out.gpkg"), StringComparison.Ordinal);
        Assert.InRange(Numbers("out.gpkg", "da_380")[0], 7, 9);
    }

    [Theory]
    [InlineData("in.xlsx", "-oo AUTODETECT_TYPE=YES")]
    [InlineData(
        "in.shp",
        "-oo AUTODETECT_TYPE=YES -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo KEEP_GEOM_COLUMNS=NO -mapFieldType Time=String -a_srs EPSG:25832"
    )]
    [InlineData("in.geojson", "-oo AUTODETECT_TYPE=YES -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -a_srs EPSG:25832")]
    public void WorkbooksAndPointLayersGiveTheSameSurvey(string file, string options)
    {
        Write(
            "source.csv",
            "line,x,y,mag,date,time\n1,500000,5900000,1.234,2014/04/29,08:01:05\n1,500000,5900010,2.5,2014/04/29,08:01:06\n"
        );
        Call($"ogr2ogr @{file} @source.csv {options}");
        Run($"import-lines --input @{file} {(file == "in.xlsx" ? "--crs 25832" : "")} --output @out.gpkg");

        Assert.Equal(
            ["1 1.234 2014-04-29 08:01:05", "1 2.5 2014-04-29 08:01:06"],
            Texts("out.gpkg", "concat_ws(' ', line, mag, datetime(time, 'unixepoch'))")
        );
        Assert.Equal([5_900_000, 5_900_010], TrackOf("out.gpkg").Y);
    }

    [Fact]
    public void SeveralFilesAndArchivesBecomeOneSurvey()
    {
        Gzip("a.csv.gz", Encoding.UTF8.GetBytes(Table));
        Write("a.prj", Crs.FromEpsg(25832).Wkt("WKT1_ESRI"));
        Zip(
            "b.zip",
            ("ReadMe.txt", "1 2 3"),
            ("../../sub/b.xyz", "/EPSG:4326\n/lon lat MAG k\nLine 2\n9 53.3 3.5 7\n"),
            ("c.csv", "lon,lat,mag\n9,53.4,4.5\n")
        );
        var log = Run("import-lines --input @a.*.gz @b.zip --output @out.gpkg");

        Assert.Equal(["1 1.5", "1 2.5", "2 3.5 7.0", "c 4.5"], Texts("out.gpkg", "concat_ws(' ', line, mag, k)"));
        Assert.All(TrackOf("out.gpkg").X, x => Assert.Equal(500_000, x, 0.01));
        Assert.Contains("Not every file has x, y", log, StringComparison.Ordinal);
        AssertRefused("import-lines --input @b.zip --more-inputs @b.zip --output @twice.gpkg", "given twice");
        AssertRefused("import-lines --input @b.zip --part d.csv --output @none.gpkg", "no file 'd.csv'");
    }

    [Fact]
    public void DamagedArchivesAreRefused()
    {
        var text = Table + string.Concat(Enumerable.Range(0, 500).Select(i => $"1,500000,{5_900_020 + i},{i}\n"));
        Gzip("in.csv.gz", Encoding.UTF8.GetBytes(text));
        Zip("in.zip", ("in.csv", text));
        foreach (var file in new[] { "in.csv.gz", "in.zip" })
        {
            File.WriteAllBytes(At(file), File.ReadAllBytes(At(file))[..^30]);
            AssertRefused($"import-lines --input @{file} --crs 25832 --output @out.gpkg", file, "truncated");
        }
    }

    [Fact]
    public void WhatIsBeyondALimitIsRefusedByThatLimit()
    {
        Gzip("bomb.csv.gz", new byte[120 << 20]);
        Write("long.csv", "x,y\n" + new string('1', 5 << 20));
        Write("wide.csv", string.Join('\n', Enumerable.Repeat(string.Join(',', Enumerable.Range(0, 100_000)), 3)));
        Write("array.dfn", "DEFN 1 ST=RECD,RT=;X:99999F9.1\n");
        Write("array.dat", "1 2\n");

        AssertRefused("import-lines --input @bomb.csv.gz --output @out.gpkg", "over 200 times its size");
        AssertRefused("import-lines --input @long.csv --output @out.gpkg", "row 2 is over 4 MB");
        AssertRefused("import-lines --input @wide.csv --output @out.gpkg", "100,000 columns");
        AssertRefused("import-lines --input @array.dat --output @out.gpkg", "99,999 values");
    }

    [Theory]
    [InlineData("line,start,end,type\nA,23:59:52,23:59:55\nT,23:59:58,00:00:02,tie\n")]
    [InlineData("# planned\nLine\tDate\tStart\tEnd\tType\nA\t29.04.2014\t235952\t235955\nT\t29.04.2014\t235958\t2\ttie\n")]
    public void ATimeTableSplitsAFlightAcrossMidnight(string table)
    {
        Write(
            "in.csv",
            "x,y,date,time\n"
                + string.Concat(
                    Enumerable.Range(50, 15).Select(s => $"500000,{5_900_000 + s},2014-04-29,{(s < 60 ? 235_900 + s : s - 60)}\n")
                )
        );
        Write("times.csv", table);
        Run("import-lines --input @in.csv --crs 25832 --time-format hhmmss --line-times @times.csv --output @out.gpkg");

        Assert.Equal(
            ["before other 2", "A traverse 4", "after-A other 2", "T tie 5", "after-T other 2"],
            Texts("out.gpkg", "concat_ws(' ', line, line_type, records)", "lines")
        );
    }

    [Theory]
    [InlineData(1962)]
    [InlineData(2014)]
    public void DatesTellLinesAtTheSameHourApartAlsoBefore1970(int year)
    {
        Write("in.csv", $"x,y,time\n500000,5900000,{year}-05-03 10:00:30\n500200,5900000,{year}-05-04 10:00:30\n");
        Write("times.csv", $"line,date,start,end\nA,{year}-05-03,10:00,10:01\nB,{year}-05-04,10:00,10:01\n");

        var log = Run("import-lines --input @in.csv --crs 25832 --line-times @times.csv --output @out.gpkg");

        Assert.Contains("seconds since 1970", log, StringComparison.Ordinal);
        Assert.Equal(["A", "B"], Texts("out.gpkg", "line"));
    }

    [Fact]
    public void LinesAndTiesAreFoundInAFileThatNamesNeither()
    {
        Run("simulate-survey --soundings 6000 --lines 8 --ties 2 --output @in.gpkg");
        Call("ogr2ogr @in.csv @in.gpkg samples -select RECORD -lco GEOMETRY=AS_XY");
        Run("import-lines --input @in.csv --crs 32632 --output @found.gpkg");
        Run("import-lines --input @in.csv --crs 32632 --split none --output @whole.gpkg");

        Assert.Equal(Texts("in.gpkg", "line_type || records", "lines"), Texts("found.gpkg", "line_type || records", "lines"));
        Assert.Equal([6000], Numbers("whole.gpkg", "records", "lines"));
    }

    [Theory]
    [InlineData("in.dat")]
    [InlineData("in.dfn")]
    [InlineData("in.zip")]
    [InlineData("in.csv.gz")]
    [InlineData("in.xlsx")]
    public void MangledFilesAreReadOrRefusedButNeverCrash(string file)
    {
        Write("in.dfn", Definition);
        Write("in.dat", "   10500000.256200000.50  dry1234.50-999.99\n10 500000.25 6200000.5 dry 1234.5 -999.99\n");
        Write("table.csv", Table);
        Zip("in.zip", ("in.csv", Table));
        Gzip("in.csv.gz", Encoding.UTF8.GetBytes(Table));
        Call("ogr2ogr @in.xlsx @table.csv");
        AssertSurvivesMangling(file, $"import-lines --input @{file} --crs 28355 --output @out.gpkg --overwrite");
    }

    private void Gzip(string name, byte[] bytes)
    {
        using var packed = new GZipStream(File.Create(At(name)), CompressionLevel.Optimal);
        packed.Write(bytes);
    }

    private void Zip(string name, params (string Name, string Text)[] members)
    {
        using var zip = ZipFile.Open(At(name), ZipArchiveMode.Create);
        foreach (var (member, text) in members)
        {
            using var writer = new StreamWriter(zip.CreateEntry(member).Open());
            writer.Write(text);
        }
    }
}
