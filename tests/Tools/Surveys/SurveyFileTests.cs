using System.Text.Json;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tests.Tools.Surveys;

public class SurveyFileTests : Workspace
{
    [Theory]
    [InlineData(10)]
    [InlineData(51)]
    [InlineData(52)]
    [InlineData(3000)]
    public void ASurveyIsAValidGeoPackageWithAWorkingIndex(int records)
    {
        Run($"simulate-survey --soundings {records} --output @in.gpkg");
        Run("fdem-halfspace --input @in.gpkg --output @out.gpkg");

        Call("/usr/bin/python3 -m osgeo_utils.samples.validate_gpkg --extra @out.gpkg");
        Assert.Equal("ok", Texts("out.gpkg", "rtreecheck('rtree_samples_geom')", "samples LIMIT 1").Single());
        var south = TrackOf("out.gpkg").Y.Count(y => y < 6_020_021);
        Assert.Contains(
            $"Feature Count: {south}\n",
            Call("ogrinfo -so @out.gpkg samples -spat 0 0 1e7 6020020.95"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void UnitsSystemAndHistoryTravelWithTheSurvey()
    {
        Run("simulate-survey --soundings 4000 --lines 8 --ties 2 --output @in.gpkg");
        Run("fdem-halfspace --input @in.gpkg --min-signal 3 --output @out.gpkg");
        Run("describe --input @out.gpkg --output @out.json");

        var json = JsonElement.Parse(File.ReadAllText(At("out.json")));
        var (metadata, units) = (
            json.GetProperty("metadata"),
            json.GetProperty("channels").EnumerateArray().ToDictionary(c => $"{c.GetProperty("name")}", c => $"{c.GetProperty("unit")}")
        );
        Assert.Equal([4000, 10, 2], new[] { "records", "lines", "ties" }.Select(key => json.GetProperty(key).GetInt32()));
        Assert.Equal(200, json.GetProperty("line_spacing_m").GetDouble(), 5.0);
        Assert.Equal(("ppm", "Ω·m"), (units["REAL_1"], units["rhoa_380"]));
        Assert.Equal("3", metadata.GetProperty("history")[1].GetProperty("parameters").GetProperty("min-signal").GetString());
        Assert.Equal(4, metadata.GetProperty("fdem_system").GetProperty("coils")[2].GetProperty("scale").GetDouble());
    }

    [Theory]
    [InlineData("plain.shp", "")]
    [InlineData("plain.geojson", "")]
    [InlineData("plain.fgb", "-nlt MULTIPOINT")]
    [InlineData("plain.gpkg", "-nomd -nln other -dim XYZ -dialect sqlite -sql \"SELECT * FROM samples ORDER BY RECORD % 7\" -unsetFid")]
    public void AnyPointLayerServesAsASurvey(string file, string options)
    {
        Run("simulate-survey --soundings 300 --lines 3 --output @in.gpkg");
        Call($"ogr2ogr @{file} @in.gpkg {(options.Contains("-sql", StringComparison.Ordinal) ? "" : "samples")} {options}");
        Run("fdem-halfspace --input @in.gpkg --output @expected.gpkg");
        Run($"fdem-halfspace --input @{file} --system bgr-bks60 --output @out.gpkg");

        Assert.Equal(Texts("expected.gpkg", "line || rhoa_5410"), Texts("out.gpkg", "line || rhoa_5410", "samples ORDER BY RECORD"));
        Assert.Equal([100, 100, 100], Numbers("out.gpkg", "records", "lines"));
    }

    [Fact]
    public void WhatAPlainLayerLacksComesFromOptions()
    {
        Run("simulate-survey --soundings 100 --output @in.gpkg");
        Call("ogr2ogr @plain.shp @in.gpkg samples");
        File.Delete(At("plain.prj"));

        AssertRefused("fdem-halfspace --input @plain.shp --output @out.gpkg", "no coordinate reference system", "--crs");
        Run("fdem-halfspace --input @plain.shp --crs EPSG:32632 --metadata-from @in.gpkg --output @out.gpkg");
        Assert.Contains("simulate-survey", Run("describe --input @out.gpkg"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AUsersOtherLayersSurviveAnOverwrite(bool whileOpen)
    {
        Run("simulate-survey --soundings 100 --output @out.gpkg");
        Write("wells.csv", "name,depth\nB1,42\n");
        Call("ogr2ogr -update @out.gpkg @wells.csv");
        using var reader = Database.Open(At("out.gpkg"), write: true);
        reader.Execute(
            whileOpen ? "PRAGMA journal_mode = WAL; INSERT INTO wells (name) VALUES ('B2')" : "INSERT INTO wells (name) VALUES ('B2')"
        );

        Run("simulate-survey --soundings 60 --output @out.gpkg --overwrite");

        Assert.Equal(["B1", "B2"], Texts("out.gpkg", "name", "wells"));
        Assert.Equal(60, Numbers("out.gpkg", "RECORD").Length);
        Assert.Equal("ok", Texts("out.gpkg", "*", "pragma_integrity_check").Single());
    }

    [Fact]
    public void AUsersOwnLayerCalledLinesIsNotReplaced()
    {
        Write("lines.csv", "name,depth\nB1,42\n");
        Call("ogr2ogr @out.gpkg @lines.csv");
        AssertRefused("simulate-survey --soundings 60 --output @out.gpkg --overwrite", "layer 'lines'");
    }

    [Theory]
    [InlineData(0, "empty")]
    [InlineData(0.0001, "truncated")]
    [InlineData(0.5, "truncated")]
    [InlineData(0.98, "truncated")]
    public void ATruncatedSurveyIsRefused(double share, string cause)
    {
        Run("simulate-survey --soundings 5000 --output @in.gpkg");
        var bytes = File.ReadAllBytes(At("in.gpkg"));
        File.WriteAllBytes(At("in.gpkg"), bytes[..(int)(share * bytes.Length)]);
        AssertRefused("fdem-invert --input @in.gpkg --output @out.gpkg", "in.gpkg", cause);
    }

    [Fact]
    public void ALaterFormatAndOtherFilesAreRefusedWithTheWayOut()
    {
        Run("simulate-survey --soundings 50 --output @in.gpkg");
        Write("in.xyz", "along across mag\n1 2 3\n4 5 6\n");
        AssertRefused("describe --input @in.xyz", "import-lines");
        AssertRefused("describe --input @in.gpkg|layername=lines", "point layers samples");
        Edit("in.gpkg", "UPDATE gpkg_metadata SET metadata = replace(metadata, ':1,', ':99,')");
        AssertRefused("describe --input @in.gpkg", "format 99", "Update");
    }
}
