using System.IO.Compression;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tests.Tools.Catalog;

/// <summary>What a run owes the files around its input and output.</summary>
public class UsersFileTests : Workspace
{
    private const string Gridding = "grid --input @in.gpkg --channel TOPO --output @mag.tif";

    public UsersFileTests() => Run("simulate-survey --soundings 60 --output @in.gpkg");

    [Fact]
    public void AUsersStyleIsReplacedOnlyWithLeave()
    {
        Write("mag.qml", "<qgis>mine</qgis>");
        AssertRefused(Gridding, "mag.qml exists", "--overwrite");
        Assert.Equal("<qgis>mine</qgis>", File.ReadAllText(At("mag.qml")));

        Run($"{Gridding} --overwrite");
        Assert.Contains("rasterrenderer", File.ReadAllText(At("mag.qml")), StringComparison.Ordinal);
    }

    [Fact]
    public void AStyleLeftByADeletedGridIsReplacedUnlessItWasEditedOrAskedFor()
    {
        Run(Gridding);
        File.Delete(At("mag.tif"));
        Run("grid --input @in.gpkg --channel REAL_1 --output @mag.tif");

        Write("mag.qml", File.ReadAllText(At("mag.qml")).Replace("opacity=\"1\"", "opacity=\"0\"", StringComparison.Ordinal));
        AssertRefused("import-grid --input @mag.tif --output @mag.flt", "mag.qml exists");

        Run("style --input @mag.tif --output @mag.qml --overwrite");
        File.Delete(At("mag.tif"));
        AssertRefused(Gridding, "mag.qml exists");
    }

    [Fact]
    public void ARecipeThatMakesADeletedGridAgainKeepsAUsersStyle()
    {
        Write("recipe.yaml", "steps: [{tool: grid, input: in.gpkg, channel: TOPO, output: mag.tif}]");
        Run("run @recipe.yaml");
        File.Delete(At("mag.tif"));
        Write("mag.qml", "<qgis>mine</qgis>");

        AssertRefused("run @recipe.yaml", "mag.qml exists");
    }

    [Theory]
    [InlineData("rtree_sites")]
    [InlineData("rtree")]
    [InlineData("sqlite")]
    [InlineData("rtree_samples_geom_notes")]
    public void ALayerNamedLikeTheFormatsOwnTablesSurvivesAnOverwrite(string layer)
    {
        Write("wells.csv", "name,x,y\nB1,1,2\n");
        Call($"ogr2ogr -update -nln {layer} -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y @in.gpkg @wells.csv");
        Run("simulate-survey --soundings 50 --output @in.gpkg --overwrite");

        Assert.Equal(["B1"], Texts("in.gpkg", "name", layer));
        Assert.Equal(50, Numbers("in.gpkg", "fid").Length);
    }

    [Theory]
    [InlineData("in.gpkg", "describe --input in.gpkg", "in.gpkg")]
    [InlineData("layer", "describe --input layer/samples.shp", "layer/samples.shp")]
    [InlineData("layer/samples.dbf", "describe --input layer/samples.shp", "layer/samples.dbf")]
    public void AFileThatMayNotBeReadIsNotCalledDamagedOrAbsent(string closed, string command, string named)
    {
        Call("ogr2ogr @layer @in.gpkg samples");
        var (code, log) = TryWithMode(closed, "000", command);

        Assert.Equal(2, code);
        Assert.Contains($"{named} cannot be read: permission is denied", log, StringComparison.Ordinal);
    }

    [Fact]
    public void ASurveyInWalModeIsReadInAFolderThatMayNotBeWritten()
    {
        using (var database = Database.Open(At("in.gpkg"), write: true))
        {
            database.Execute("PRAGMA journal_mode = WAL");
        }

        Directory.CreateDirectory(At("archive"));
        File.Copy(At("in.gpkg"), At("archive/in.gpkg"));
        var (code, log) = TryWithMode("archive", "555", "calculate --input archive/in.gpkg --expression copy=TOPO --output out.gpkg");

        Assert.True(code == 0, log);
        Assert.Equal(Numbers("in.gpkg", "TOPO"), Numbers("out.gpkg", "copy"));
    }

    [Fact]
    public void EditsInALogThatCannotBeReadAreNotPassedOver()
    {
        using var database = Database.Open(At("in.gpkg"), write: true);
        database.Execute("PRAGMA journal_mode = WAL; CREATE TABLE edit (name)");
        Directory.CreateDirectory(At("archive"));
        Call("cp in.gpkg in.gpkg-wal archive");
        var (code, log) = TryWithMode("archive", "555", "describe --input archive/in.gpkg");

        Assert.Equal(2, code);
        Assert.Contains("has edits in in.gpkg-wal", log, StringComparison.Ordinal);
    }

    [Fact]
    public void WhatAKilledRunHasUnpackedIsClearedAwayAndNothingElse()
    {
        using (var packed = new GZipStream(File.Create(At("lines.csv.gz")), CompressionLevel.Fastest))
        {
            packed.Write("x,y,mag\n500000,5900000,1\n500030,5900000,2\n"u8);
        }

        var prefix = $"temp/aerogeo-scratch-{Environment.MachineName}-";
        foreach (var name in new[] { "killed", "running" })
        {
            Directory.CreateDirectory(At(prefix + name));
            Write($"{prefix}{name}/.aerogeo-lock", "\n");
        }

        Directory.CreateDirectory(At($"{prefix}users"));
        using var held = File.Open(At($"{prefix}running/.aerogeo-lock"), FileMode.Open, FileAccess.Write, FileShare.None);
        Call("aerogeo import-lines --input lines.csv.gz --crs 25832 --output out.gpkg", ("TMPDIR", At("temp")));

        Assert.Equal([At($"{prefix}running"), At($"{prefix}users")], Directory.GetDirectories(At("temp")).Order());
    }

    /// <summary>Runs a command while a file or folder has some permissions. Root first gives up its right to ignore them.</summary>
    private (int Code, string Log) TryWithMode(string name, string mode, string command)
    {
        var asUser = Environment.IsPrivilegedProcess ? "setpriv --bounding-set=-dac_override,-dac_read_search " : "";
        Call($"chmod {mode} {name}");
        using var process = Start($"{asUser}aerogeo {command}");
        var log = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Call($"chmod 755 {name}");
        return (process.ExitCode, log);
    }
}
