using System.Text.RegularExpressions;

namespace AeroGeo.Tests.Tools.Recipes;

public class RecipeTests : Workspace
{
    private const string FirstStep = "steps:\n  - {tool: simulate-survey, soundings: 50, output: a.gpkg}\n";

    [Fact]
    public void TheExampleEndsWithSlicesAndAMapBesideTheRecipe()
    {
        File.Copy(Path.Combine(Checkout.Root, "examples/coastal-aquifer.yaml"), At("recipe.yaml"));
        Run("run @recipe.yaml");

        Assert.Equal(
            ["coast.xyz", "models.gpkg", "output", "recipe.yaml", "slices.png", "slices.qml", "slices.tif", "survey.gpkg"],
            Files.Where(name => name[0] != '.')
        );
        Assert.Equal(6, Grid("output/slices.tif").Bands.Count);
    }

    [Theory]
    [InlineData("  - {tool: gird, input: a.gpkg}", "line 3", "Did you mean 'grid'?")]
    [InlineData("  - {tool: grid, input: a.gpkg, chanel: TOPO, output: b.tif}", "line 3", "Did you mean 'channel'?")]
    [InlineData("  - {tool: grid, input: a.gpkg, output: b.tif}", "line 3", "needs --channel")]
    [InlineData("  - {tool: grid, input: a.gpkg, channel: TOPO, cell: big, output: b.tif}", "line 3", "'big'")]
    [InlineData("  - {tool: describe, input: b.gpkg}", "line 3", "b.gpkg does not exist")]
    [InlineData("  - {tool: describe, input: {a: b}}", "line 3", "single value")]
    [InlineData("  - {tool: describe, tool: grid}", "line 3", "not valid YAML")]
    [InlineData("  - {tool: describe, input: a.gpkg, for: {n: [1]}, output: \"${m}.txt\"}", "line 3", "no variable 'm'")]
    [InlineData("  - {tool: describe, input: a.gpkg, for: {n: [1, 2]}, output: a.txt}", "line 3", "each turn")]
    [InlineData("  - {tool: describe, input: \"${f}\", for: {f: {files: \"*.csv\"}}}", "line 3", "no values")]
    [InlineData("  - {tool: describe, input: a.gpkg, slurm: {parts: 2}}", "line 3", "option shard")]
    [InlineData("  - tool: grid\n    input: a.gpkg\n    method: krigin", "line 5", "kriging")]
    [InlineData("overwite: true", "line 3", "Did you mean 'overwrite'?")]
    public void AFaultInALaterStepStopsTheRecipeBeforeItsFirst(string rest, string line, string cause)
    {
        Write("recipe.yaml", FirstStep + rest);
        AssertRefused("run @recipe.yaml", line, cause);
    }

    [Fact]
    public void OnlyWhatHasChangedIsDoneAgainAndThatNeedsLeaveToOverwrite()
    {
        Write(
            "recipe.yaml",
            "variables: {cell: 20}\n" + FirstStep + "  - {tool: grid, input: a.gpkg, channel: TOPO, cell: \"${cell}\", output: b.tif}"
        );
        int Skipped(string options) => Regex.Count(Run($"run @recipe.yaml {options}"), "is up to date");
        Assert.Equal([0, 2], [Skipped(""), Skipped("")]);
        AssertRefused("run @recipe.yaml --set cell=10", "b.tif exists");
        AssertRefused("run @recipe.yaml --set cel=10", "Did you mean 'cell'?");
        Assert.Equal(1, Skipped("--set cell=10 --overwrite"));
        Assert.Equal(10, Grid("b.tif").Frame.Cell);
        File.SetLastWriteTimeUtc(At("a.gpkg"), DateTime.UtcNow.AddHours(1));
        File.Delete(At("b.tif"));
        Assert.Equal([1, 0], [Skipped(""), Skipped("--force --overwrite")]);
        Edit("a.gpkg", "UPDATE samples SET TOPO = 1");
        AssertRefused("run @recipe.yaml", "a.gpkg exists");
    }

    [Fact]
    public void AStepThatLacksOneOfItsOutputsIsFinishedWithoutLeave()
    {
        Write("recipe.yaml", "steps:\n  - {tool: simulate-survey, soundings: 50, output: a.gpkg, true-models: b.gpkg}");
        Run("run @recipe.yaml");
        File.Delete(At("b.gpkg"));
        Run("run @recipe.yaml");
        Write("b.gpkg", "the user's own");
        AssertRefused("run @recipe.yaml", "exists");
    }

    [Fact]
    public void LoopsRunOverListsFilesChannelsAndFrequencies()
    {
        Write(
            "recipe.yaml",
            """
            variables: {seeds: [1, 2], folder: raw}
            steps:
              - {tool: simulate-survey, for: {seed: "${seeds}"}, seed: "${seed}", soundings: 60, output: "${folder}/f${seed}.xyz"}
              - for: {file: {files: "${folder}/*.xyz"}}
                steps:
                  - {tool: import-lines, input: "${file}", output: "${file.stem}.gpkg"}
              - {tool: fdem-halfspace, input: f2.gpkg, output: half.gpkg}
              - {tool: grid, for: {hz: {frequencies: half.gpkg}}, input: half.gpkg, channel: "rhoa_${hz}", cell: 30, output: "rho${hz}.tif"}
              - {tool: grid, for: {name: {channels: "zc_*00", of: half.gpkg}}, input: half.gpkg, channel: "${name}", cell: 30, output: "${name}.tif"}
              - {tool: map, input: rho380.tif, title: "$${literal}", output: map.svg}
            """
        );
        Run("run @recipe.yaml --check");
        Assert.Equal(["recipe.yaml"], Files);
        Run("run @recipe.yaml");
        Assert.Equal(
            ["rho129500", "rho1770", "rho380", "rho41000", "rho5410", "rho8300", "zc_129500", "zc_41000", "zc_8300"],
            Files.Where(name => name.EndsWith(".tif", StringComparison.Ordinal)).Select(Path.GetFileNameWithoutExtension)
        );
        Assert.Contains("f1.gpkg", Files);
        Assert.Contains("${literal}", File.ReadAllText(At("map.svg")), StringComparison.Ordinal);
    }

    [Fact]
    public void AnOutputsHistoryMakesItAgain()
    {
        Run("simulate-survey --soundings 300 --seed 7 --output @a.gpkg");
        File.Move(At("a.gpkg"), At("renamed.gpkg"));
        Run("fdem-invert --input @renamed.gpkg --layers 8 --output @models.gpkg");
        Run("depth-slices --input @models.gpkg --depths 3,10:20 --output @slices.tif");
        Write("again.yaml", Run("history @slices.tif --into again"));
        Run("run @again.yaml");
        Assert.Equal(Grid("slices.tif").Bands[1].Values, Grid("again/slices.tif").Bands[1].Values);
        AssertRefused("history @again.yaml", "no history");
    }
}
