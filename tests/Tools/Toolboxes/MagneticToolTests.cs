using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Formats.Iaga;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class MagneticToolTests : Workspace
{
    private const string Anomaly = "mag-anomaly --input @in.gpkg --channel tmi --output @out.gpkg --overwrite";

    [Theory]
    [InlineData("2014-04-29 08:01:05", "")]
    [InlineData("08:01:05", "--date 2014-04-29")]
    public void BgrsPublishedAnomalyIsMet(string time, string date)
    {
        Import($"lon,lat,time,z,tmi,b\n7.735356,53.687399,{time},32.24,49453.37,49555.09");
        Run($"{Anomaly} {date} --height z --base b --base-position 8.0551205,53.5078049,5");

        Assert.Equal(-132.18, Numbers("out.gpkg", "mag_anomaly")[0], 0.5);
    }

    [Fact]
    public void ASimulatedSurveysTruthComesBackFromItsLineFile()
    {
        Run(
            "simulate-survey --method magnetics --soundings 4000 --sample-spacing 20 --direction 30 --level-error 0 --mag-noise 0 --output @in.xyz"
        );
        Run("import-lines --input @in.xyz --output @in.gpkg");
        Run($"{Anomaly} --base T_BASE --heading 30:2,75:1.41,120:0,165:-1.41,210:-2,255:-1.41,300:0,345:1.41");

        Assert.InRange(Numbers("out.gpkg", "mag_diurnal").Max(), 10, 31);
        Assert.InRange(Numbers("out.gpkg", "mag_anomaly - TRUE_ANOMALY").RootMeanSquare(), 0, 0.05);
    }

    [Fact]
    public void ABaseTableIsDespikedAndWhatItDoesNotCoverIsCounted()
    {
        FlyAnHour();
        var rows = Enumerable
            .Range(0, 3000)
            .Where(second => second is < 1000 or >= 1400)
            .Select(second =>
                $"{TimeSpan.FromSeconds(36_000 + second)};{(second is >= 2000 and < 2030 ? 0 : 49_000 + (second / 100.0) + (second % 500 is > 100 and < 104 ? 80 : 0))}".Replace(
                    '.',
                    ','
                )
            );
        Write("base.csv", string.Join('\n', rows.Prepend("Zeit;Feld")));

        Assert.Contains(
            "100 records that the base does not cover",
            Run($"{Anomaly} --base @base.csv --base-level 49000"),
            StringComparison.Ordinal
        );
        Assert.All(Numbers("out.gpkg", "mag_diurnal - (fid - 1) / 10.0").Where(double.IsFinite), miss => Assert.Equal(0, miss, 0.01));
        Assert.Equal(100, Numbers("out.gpkg", "mag_anomaly").Count(double.IsNaN));
        Assert.Contains("position is unknown", Run($"{Anomaly} --base-file @base.csv"), StringComparison.Ordinal);
    }

    [Fact]
    public void AnObservatoryFileGivesItsPositionAndItsFieldFromTheComponents()
    {
        FlyAnHour();
        WriteObservatory("2014-04-29");
        Run($"{Anomaly} --base @a.min");

        // The survey stands at the observatory, so the main field cancels.
        Assert.All(Numbers("out.gpkg", "mag_anomaly - (tmi - 50000)"), miss => Assert.Equal(0, miss, 0.01));
        AssertSurvivesMangling("a.min", $"{Anomaly} --base @a.min");
    }

    [SharedFact]
    public void BoulderObservatoryIsRead()
    {
        Import("lon,lat,time,gps_alt,tmi\n-105.236,40.137,2014-11-02 00:02:00,1682,52400");
        Run($"{Anomaly} --base ~/data/boulder-observatory/bou20141102vmin.min");

        Assert.Equal(52_400 - 52_391.00, Numbers("out.gpkg", "mag_anomaly")[0], 0.01);
    }

    /// <summary>The contractor used an older model, which differs by a level.</summary>
    [SharedFact]
    public void WisconsinsResidualFieldIsMetButForALevel()
    {
        Run("import-lines --input ~/data/wisconsin-mag/WI_Magnetics.csv --x Lon --y Lat --dummy -9999.99 --output @in.gpkg");
        Run("mag-anomaly --input @in.gpkg --channel Mag_Filt --height Alt --base Diurnal --base-smoothing 0 --output @out.gpkg");

        Assert.InRange(Numbers("out.gpkg", "mag_anomaly - RMF").Where(double.IsFinite).StandardDeviation(), 0, 3);
    }

    [Fact]
    public void DropOutsInABaseChannelAreBridged()
    {
        FlyAnHour();
        Edit("in.gpkg", "UPDATE samples SET gps_alt = CASE WHEN fid BETWEEN 100 AND 110 THEN -9999.99 ELSE 49005 END");

        Assert.Contains("11 readings", Run($"{Anomaly} --height 20 --base gps_alt --base-level 49000"), StringComparison.Ordinal);
        Assert.All(Numbers("out.gpkg", "mag_diurnal"), variation => Assert.Equal(5, variation));
    }

    [Fact]
    public void ALagShiftsTheReadingsBack()
    {
        FlyAnHour();
        Run($"{Anomaly} --lag 25");

        Assert.Equal(49_002.5, Numbers("out.gpkg", "mag_anomaly + igrf")[0], 1e-3);
    }

    [Theory]
    [InlineData("1 1 2 2 1\n2010.0 2020.0\n1 0 -30000 -30000\n1 1 0 0\n1 -1 0 0")]
    [InlineData("# a dipole\nc/s deg ord DGRF SV\ng/h n m 2010.0 2010-15\ng 1 0 -30043.2 10\ng 1 1 0 0\nh 1 1 0 0")]
    public void ACoefficientFileReplacesTheModel(string model)
    {
        Import("lon,lat,date,tmi\n7,0,2014-04-29,30000");
        Write("model.txt", model);
        Run($"{Anomaly} --height -6937 --igrf-file @model.txt");

        Assert.Equal(30_000, Numbers("out.gpkg", "igrf")[0], 0.1);
        AssertSurvivesMangling("model.txt", $"{Anomaly} --height 0 --igrf-file @model.txt");
        Write("model.txt", model[..model.LastIndexOf('\n')]);
        AssertRefused($"{Anomaly} --height 0 --igrf-file @model.txt", "cut short");
    }

    [Fact]
    public void TheBuiltInTableGivesTheSameFieldWhenReadAsAUsersFile()
    {
        var model = GaussCoefficients.Read("igrf14.csv", File.OpenRead(Path.Combine(Checkout.Root, "src/Engine/Magnetics/igrf14.csv")));

        Assert.All(Enumerable.Range(1945, 86), year => Assert.Equal(model.At(8, 53, 100, year), MainField.Igrf14.At(8, 53, 100, year)));
    }

    [Fact]
    public void TheFirstDayOf2030IsWithinTheIgrf()
    {
        FlyAnHour();
        Assert.Equal(0, Try($"{Anomaly} --height 0 --date 2030-01-01").Code);
        Assert.Equal(MainField.Igrf14.At(8, 53, 0, 2030).Total, MainField.Igrf14.At(8, 53, 0, 2030 + (0.99 / 365)).Total, 0.2);
    }

    [Theory]
    [InlineData("--date 2031-06-01", "outside the years 1945 to 2030")]
    [InlineData("--date 2030-01-02", "ends on 1 January 2030")]
    [InlineData("--date 1944-06-01", "1944-06-01")]
    [InlineData("--date 1.6.2014", "such as 2014-04-29")]
    [InlineData("--base @a.min", "both are UTC")]
    [InlineData("--base tmi --base-position 7,95,0", "no position")]
    [InlineData("--base nothing", "nothing")]
    [InlineData("--heading 0:1,360:2", "twice")]
    [InlineData("--heading 1,2", "pairs")]
    public void WhatWouldGiveAWrongAnomalyIsRefused(string options, string cause)
    {
        FlyAnHour();
        WriteObservatory("2014-04-30");
        AssertRefused($"{Anomaly} {options}", cause);
    }

    [Theory]
    [InlineData("lon,lat,date,gps_alt,tmi\n7,53,2014-04-29,50,-132", "an anomaly already")]
    [InlineData("lon,lat,gps_alt,tmi\n7,53,50,49000", "no dates")]
    [InlineData("lon,lat,date,tmi\n7,53,2014-04-29,49000", "--height")]
    public void ASurveyThatLacksSomethingIsRefused(string table, string cause)
    {
        Import(table);
        AssertRefused(Anomaly, cause);
    }

    [Fact]
    public void CultureIsMaskedByThresholdAndPolygons()
    {
        static double Field(double x, double y) =>
            (0.3 * Fields.Dipole(x - 2500, y - 1500, 600, 68, 0))
            + new[] { 600, 1400 }.Sum(east => 1e-3 * Fields.Dipole(x - east, y - 500, 50, 68, 0));
        var rows =
            from line in Enumerable.Range(0, 16)
            from step in Enumerable.Range(0, 301)
            select $"{line},{500_000 + (200 * line)},{5_900_000 + (10 * step)},{Field(200 * line, 10 * step)}";
        Write("in.csv", string.Join('\n', rows.Prepend("line,x,y,mag")));
        Run("import-lines --input @in.csv --crs EPSG:32632 --output @in.gpkg");
        foreach (var (name, west, south) in new[] { ("add", 499_900, 5_902_500), ("spare", 501_000, 5_900_000) })
        {
            Write(
                $"{name}.geojson",
                $$$"""
                {"type": "Polygon", "crs": {"type": "name", "properties": {"name": "EPSG:32632"}},
                 "coordinates": [[[{{{west}}}, {{{south}}}], [{{{west + 900}}}, {{{south}}}], [{{{west + 900}}}, {{{south
                    + 900}}}], [{{{west}}}, {{{south + 900}}}], [{{{west}}}, {{{south}}}]]]}
                """
            );
        }

        Run("mag-remove-culture --input @in.gpkg --channel mag --threshold 1 --add @add.geojson --spare @spare.geojson --output @out.gpkg");

        var (flags, clean) = (Numbers("out.gpkg", "culture"), Numbers("out.gpkg", "mag_clean"));
        Assert.Equal([1, 0, 0, 2], new[] { (3 * 301) + 50, (7 * 301) + 50, (12 * 301) + 150, 301 + 280 }.Select(record => flags[record]));
        Assert.InRange(flags.Count(flag => flag == 1), 15, 80);
        Assert.Equal(flags.Select(flag => flag > 0), clean.Select(double.IsNaN));
    }

    [Fact]
    public void TheExampleEndsWithAMapAndLevelledLines()
    {
        File.Copy(Path.Combine(Checkout.Root, "examples/magnetics.yaml"), At("recipe.yaml"));
        Run("run @recipe.yaml");

        Assert.Contains("mag.png", Files);
        Assert.InRange(Numbers("output/mag-levelled.gpkg", "mag_anomaly - TRUE_ANOMALY").StandardDeviation(), 3.5, 5);
        Assert.InRange(
            Numbers("output/mag-levelled.gpkg", "mag_anomaly_clean_tie_micro - TRUE_ANOMALY").Where(double.IsFinite).StandardDeviation(),
            0,
            0.8
        );
    }

    private void Import(string table)
    {
        Write("in.csv", table + "\n");
        Run("import-lines --input @in.csv --crs EPSG:4326 --output @in.gpkg");
    }

    /// <summary>A record every ten seconds from 10:00, hardly moving, in a field that rises by 1 nT each.</summary>
    private void FlyAnHour() =>
        Import(
            string.Join(
                '\n',
                Enumerable
                    .Range(0, 360)
                    .Select(i => $"1,{-7 + (i * 1e-7):0.0000000},53,2014-04-29 {TimeSpan.FromSeconds(36_000 + (10 * i))},20,{49_000 + i}")
                    .Prepend("line,lon,lat,time,gps_alt,tmi")
            )
        );

    private void WriteObservatory(string date) =>
        Write(
            "a.min",
            $"""
             Format                 IAGA-2002    |
             Geodetic Latitude      53.000       |
             Geodetic Longitude     353.000      |
             Elevation              20           |
            DATE       TIME         DOY     ABCX      ABCY      ABCZ      ABCF   |
            {string.Join(
                '\n',
                Enumerable.Range(595, 70).Select(minute =>
                    $"{date} {TimeSpan.FromMinutes(minute)}.000 119 {(minute == 620 ? 99_999 : 18_000)}.00 24000.00 40000.00 88888.00"
                )
            )}
            """
        );
}
