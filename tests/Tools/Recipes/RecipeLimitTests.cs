namespace AeroGeo.Tests.Tools.Recipes;

public class RecipeLimitTests : Workspace
{
    private const string Step = "{tool: fdem-forward, system: tellus, resistivity: 10, height: 30}";

    /// <summary>Each row has ten aliases of the one before.</summary>
    private static readonly string Multiplying = string.Concat(
        Enumerable.Range(1, 9).Select(i => $"v{i}: &v{i} [{string.Join(',', Enumerable.Repeat($"*v{i - 1}", 10))}]\n")
            .Prepend("v0: &v0 1\n")
    );

    /// <summary>Each row holds the one before.</summary>
    private static readonly string Deepening = string.Concat(
        Enumerable.Range(1, 40).Select(i => $"v{i}: &v{i} [*v{i - 1}]\n").Prepend("v0: &v0 1\n")
    );

    [Theory]
    [InlineData("self-anchor", "line 3", "'*again' must come after the end")]
    [InlineData("loop-product", "line 2", "over 100,000 steps")]
    [InlineData("variable-doubling", "line 7", "over 1,000,000 characters")]
    public void ARecipeWithoutBoundsIsRefused(string name, string line, string cause) =>
        AssertRefused($"run \"{Checkout.Case($"files/recipe-{name}.yaml")}\"", line, cause);

    [Theory]
    [InlineData("run @in.yaml")]
    [InlineData("fdem-forward --system @in.yaml --resistivity 10 --height 30")]
    [InlineData("gamma-concentrations --input @in.gpkg --calibration @in.yaml --output @out.gpkg")]
    public void AliasesCountAsWrittenOutInEveryKindOfFile(string command)
    {
        ImportAs("in", "k", ["1", "2"]);
        Write("in.yaml", Multiplying);
        AssertRefused(command, "line 7", "over 1,048,576 characters");
        Write("in.yaml", Deepening);
        AssertRefused(command, "line 33", "over 32 levels");
        Write("in.yaml", "a: &a 1\nb: &a {*a : 1}");
        AssertRefused(command, "line 2", "must come after the end");
    }

    [Fact]
    public void AnOrdinaryAliasIsFollowed()
    {
        Write("recipe.yaml", $"steps:\n  - &step {Step}\n  - *step");
        Assert.Contains("with 2 steps", Run("run @recipe.yaml --check"), StringComparison.Ordinal);
    }

    [Fact]
    public void TextsThatDoubleAndHostsOfVariablesAreRefused()
    {
        void WriteVariables(int count, Func<int, string> value)
        {
            var rows = Enumerable.Range(1, count).Select(i => $"  v{i}: {value(i)}\n");
            Write("recipe.yaml", $"variables:\n  v0: x\n{string.Concat(rows)}steps: [{Step}]");
        }

        WriteVariables(60, i => $"${{v{i - 1}}}${{v{i - 1}}}");
        AssertRefused("run @recipe.yaml", "over 1,000,000 characters");
        WriteVariables(200, _ => "x");
        AssertRefused("run @recipe.yaml", "over 200 variables");
        WriteVariables(1, _ => $"${{v0{string.Concat(Enumerable.Repeat(".stem", 100_000))}}}");
        AssertRefused("run @recipe.yaml", "no variable");
    }

    [Fact]
    public void LoopsOverFilesAreCountedBeforeAnyStepIsRead()
    {
        Array.ForEach([.. Enumerable.Range(0, 50)], i => Write($"{i}.xyz", "1"));
        Write("recipe.yaml", "steps: [{tool: no-such-tool, for: {a: &all {files: '*.xyz'}, b: *all, c: *all}}]");
        AssertRefused("run @recipe.yaml", "over 100,000 steps");
    }

    [Fact]
    public void TheCheckCanBeCancelled()
    {
        Write("recipe.yaml", $"steps: [{Step}]");
        Assert.Equal(130, Try("run @recipe.yaml --check", new CancellationToken(canceled: true)).Code);
    }
}
