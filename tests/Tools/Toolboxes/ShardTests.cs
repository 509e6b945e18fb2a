using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Tools.Toolboxes;

public class ShardTests : Workspace
{
    [Theory]
    [InlineData("fdem-invert --input @in.gpkg")]
    [InlineData("tem-invert --input @in.gpkg --layers 6")]
    [InlineData("gravity-terrain --input @in.gpkg --dem @dem.tif --radius 900")]
    public void MergedPartsEqualTheWhole(string command)
    {
        SimulateInput(tool: command.Split(' ')[0]);
        Merge(command);
        var row = string.Join(" || ',' || ", Columns("whole.gpkg").Select(name => $"quote({name})"));
        Assert.Equal(
            Texts("whole.gpkg", "name || type", "pragma_table_info('samples')"),
            Texts("merged.gpkg", "name || type", "pragma_table_info('samples')")
        );
        Assert.Equal(Texts("whole.gpkg", row), Texts("merged.gpkg", row));
        Assert.Equal(
            Texts("whole.gpkg", "line || records || quote(geom)", "lines"),
            Texts("merged.gpkg", "line || records || quote(geom)", "lines")
        );
        Assert.Equal(Run("history @whole.gpkg").Replace("whole", "merged", StringComparison.Ordinal), Run("history @merged.gpkg"));
    }

    [Fact]
    public void ConstrainedPartsShowNoSeams()
    {
        Run("simulate-survey --soundings 9000 --sample-spacing 20 --output @in.gpkg");
        Merge("fdem-invert --input @in.gpkg --constraints spatial");
        var differences = Enumerable
            .Range(1, 20)
            .SelectMany(layer =>
                Numbers("whole.gpkg", $"CASE WHEN top_{layer:00} < doi THEN rho_{layer:00} END")
                    .Zip(Numbers("merged.gpkg", $"rho_{layer:00}"), (whole, merged) => Math.Abs((merged / whole) - 1))
            )
            .Where(double.IsFinite)
            .ToList();
        Assert.InRange(differences.Percentile(99), 0, 0.01);
    }

    [Fact]
    public void MergeNoticesMissingRepeatedAndForeignParts()
    {
        Run("simulate-survey --soundings 90 --output @in.gpkg");
        Merge("fdem-invert --input @in.gpkg");
        AssertRefused("merge --input @part-1.gpkg @part-3.gpkg --output @no.gpkg", "missing: 2/3");
        File.Copy(At("part-2.gpkg"), At("part-x.gpkg"));
        AssertRefused("merge --input @part-*.gpkg --output @no.gpkg", "2/3 is repeated");
        Run("fdem-invert --input @in.gpkg --layers 9 --shard 2/3 --output @part-2.gpkg --overwrite");
        AssertRefused("merge --input @part-1.gpkg @part-2.gpkg @part-3.gpkg --output @no.gpkg", "different jobs");
        AssertRefused("merge --input @merged.gpkg --output @no.gpkg", "not made with --shard");
        AssertRefused("fdem-invert --input @in.gpkg --shard 4/3 --output @no.gpkg", "1/n to n/n");
    }

    [Theory]
    [InlineData("none", "\"Inverting\",\"fraction\":0.5")]
    [InlineData("spatial", "\"Iteration 3\"")]
    public void AKilledInversionGoesOnToTheSameResult(string constraints, string moment)
    {
        var invert = $"fdem-invert --input @in.gpkg --constraints {constraints} --threads 1";
        Run("simulate-survey --soundings 20000 --output @in.gpkg");
        using (var job = Start($"aerogeo {invert} --checkpoint-after 0 --progress json --output @resumed.gpkg"))
        {
            while (job.StandardOutput.ReadLine() is { } line && !line.Contains(moment, StringComparison.Ordinal)) { }

            job.Kill();
            job.WaitForExit();
        }

        // One kept result is spoilt too, and has to be computed again.
        var journal = Directory.GetFiles(At(".resumed.gpkg.resume")).First(file => !file.EndsWith("state", StringComparison.Ordinal));
        using (var kept = File.OpenWrite(journal))
        {
            kept.Position = 100;
            kept.Write("spoilt"u8);
        }

        Assert.Contains("Going on from", Run($"{invert} --output @resumed.gpkg"), StringComparison.Ordinal);
        Run($"{invert} --output @whole.gpkg");
        Assert.Equal(Numbers("whole.gpkg", "rho_01 + rho_12 + misfit"), Numbers("resumed.gpkg", "rho_01 + rho_12 + misfit"));
        Assert.Equal(["in.gpkg", "resumed.gpkg", "whole.gpkg"], Files);
    }

    private void SimulateInput(string tool)
    {
        switch (tool)
        {
            case "fdem-invert":
                Run("simulate-survey --soundings 1000 --ties 1 --output @in.gpkg");
                break;
            case "tem-invert":
                Run("simulate-survey --method tem --soundings 400 --output @raw.gpkg");
                Run("tem-process --input @raw.gpkg --height HE1 --output @in.gpkg");
                break;
            default:
                Run("simulate-survey --method gravity --soundings 100 --lines 10 --sample-spacing 200 --dem @dem.tif --output @raw.xyz");
                Run("gravity-readings --input @raw.xyz --output @in.gpkg");
                break;
        }
    }

    private void Merge(string command)
    {
        Run($"{command} --output @whole.gpkg");
        for (var part = 1; part <= 3; part++)
        {
            Run($"{command} --shard {part}/3 --output @part-{part}.gpkg");
        }

        Run("merge --input @part-3.gpkg @part-1.gpkg @part-2.gpkg --output @merged.gpkg");
    }
}
