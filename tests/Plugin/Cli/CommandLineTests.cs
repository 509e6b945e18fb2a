using System.Diagnostics;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tests.Plugin.Cli;

public class CommandLineTests : Workspace
{
    private const string LongJob = "aerogeo simulate-survey --soundings 400000 --threads 1 --progress json --output @out.gpkg --overwrite";

    [Theory]
    [InlineData("fdem-invrt", "Did you mean 'fdem-invert'?")]
    [InlineData("simulate-survey --sede 3 --output @a.gpkg", "Did you mean '--seed'?")]
    [InlineData("simulate-survey", "needs --output")]
    [InlineData("simulate-survey --output", "--output")]
    [InlineData("simulate-survey --output @a.shp", ".gpkg or .xyz")]
    [InlineData("simulate-survey --output @a.gpkg --true-models @a.gpkg", "another output")]
    [InlineData("simulate-survey --output @a.gpkg --threads 0", "--threads")]
    [InlineData("simulate-survey --output @a.gpkg --seed 1 --seed 2", "--seed")]
    [InlineData("describe --input @nothing.gpkg", "does not exist")]
    [InlineData("describe --input @", "is a folder")]
    [InlineData("run", "aerogeo run --help")]
    public void BadUsageIsRefused(string command, string cause) => AssertRefused(command, cause);

    [Fact]
    public void NoFileIsReplacedWithoutLeaveAndNoInputEver()
    {
        Run("simulate-survey --soundings 50 --output @in.gpkg");
        File.CreateSymbolicLink(At("link.gpkg"), At("in.gpkg"));
        var before = File.ReadAllBytes(At("in.gpkg"));

        AssertRefused("simulate-survey --output @in.gpkg", "--overwrite");
        AssertRefused("fdem-invert --input @in.gpkg --output @link.gpkg --overwrite", "is an input");
        Run("fdem-invert --input @in.gpkg --output @out.gpkg");
        Assert.Equal(before, File.ReadAllBytes(At("in.gpkg")));
    }

    [Fact]
    public void VersionAndNumbersAreTheSameInAnyLocale()
    {
        (string, string)[] german = [("LC_ALL", "de_DE.UTF-8"), ("LANG", "de_DE.UTF-8")];

        Assert.Equal(Product.Version, Call("aerogeo --version", german).Trim());
        Assert.Contains(
            "\n380,1939.8",
            Call("aerogeo fdem-forward --coils hcp:380:7.918 --resistivity 0.3 --height 30", german),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void DoctorPassesHereAndNamesAMissingGdal()
    {
        Assert.DoesNotContain("FAILED", Run("doctor"), StringComparison.Ordinal);
        using var doctor = Start("aerogeo doctor", ("AEROGEO_GDAL", At("none.so")));

        Assert.Matches("FAILED +GDAL +AEROGEO_GDAL names", doctor.StandardOutput.ReadToEnd());
        doctor.WaitForExit();
        Assert.Equal(2, doctor.ExitCode);
    }

    [Fact]
    public void ATerminatedRunExitsWith130AndLeavesNothing()
    {
        using var job = StartAndAwaitWriting();
        Call($"bash -c \"kill -TERM {job.Id}\"");
        job.WaitForExit();

        Assert.Equal(130, job.ExitCode);
        Assert.Empty(Files);
    }

    [Fact]
    public void AKilledRunKeepsTheOldOutputAndTheNextClearsUp()
    {
        Run("simulate-survey --soundings 50 --output @out.gpkg");
        var before = File.ReadAllBytes(At("out.gpkg"));
        using var job = StartAndAwaitWriting();
        job.Kill();
        job.WaitForExit();

        Assert.Equal(before, File.ReadAllBytes(At("out.gpkg")));
        Run("simulate-survey --soundings 50 --output @out.gpkg --overwrite");
        Assert.Equal(["out.gpkg"], Files);
    }

    /// <summary>A limit on file size makes writes fail as on a full disk.</summary>
    [Theory]
    [InlineData("fdem-halfspace --input in.gpkg --output out.gpkg", 40)]
    [InlineData("fdem-halfspace --input in.gpkg --output out.gpkg", 900)]
    [InlineData("grid --input in.gpkg --channel TOPO --cell 5 --output out.tif", 40)]
    public void AFailingDiskLeavesNoOutput(string command, int kilobytes)
    {
        Run("simulate-survey --soundings 5000 --output @in.gpkg");
        using var job = Start(
            $"bash -c \"trap '' XFSZ; ulimit -f {kilobytes}; exec $0 $@\" aerogeo {command}",
            ("DOTNET_EnableWriteXorExecute", "0")
        );
        var log = job.StandardError.ReadToEnd();
        job.WaitForExit();

        Assert.True(job.ExitCode == 2 && log.Contains("disk has room", StringComparison.Ordinal), log);
        Assert.Equal(["in.gpkg"], Files);
    }

    private Process StartAndAwaitWriting()
    {
        var job = Start(LongJob);
        while (
            job.StandardOutput.ReadLine() is { } line
            && !(line.Contains("Writing", StringComparison.Ordinal) && line.Contains(":0.0", StringComparison.Ordinal))
        )
        {
            // Still flying.
        }

        return job;
    }
}
