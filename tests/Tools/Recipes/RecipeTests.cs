namespace AeroGeo.Tests.Tools.Recipes;

public class RecipeTests : Workspace
{
    private const string FirstStep = "steps:\n  - {tool: simulate-survey, soundings: 50, output: a.gpkg}\n";

    [Fact]
    public void TheExampleEndsWithSlicesAndAMapBesideTheRecipe()
    {
        File.Copy(Path.Combine(Checkout.Root, "examples/coastal-aquifer.yaml"), At("recipe.yaml"));
        Run("run @recipe.yaml");

        Assert.Equal(["coast.xyz", "models.gpkg", "output", "recipe.yaml", "slices.png", "slices.qml", "slices.tif", "survey.gpkg"], Files);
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
    [InlineData("overwite: true", "line 3", "Did you mean 'overwrite'?")]
    public void AFaultInALaterStepStopsTheRecipeBeforeItsFirst(string rest, string line, string cause)
    {
        Write("recipe.yaml", FirstStep + rest);
        AssertRefused("run @recipe.yaml", line, cause);
    }

    [Fact]
    public void ASecondRunNeedsLeaveToOverwrite()
    {
        Write("recipe.yaml", FirstStep);
        Run("run @recipe.yaml");
        AssertRefused("run @recipe.yaml", "--overwrite");
        Run("run @recipe.yaml --overwrite");
    }
}
