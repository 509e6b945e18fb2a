using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>A YAML file of tool steps, with variables and loops. Paths are relative to it.</summary>
/// <remarks>It is checked whole before the first step runs.</remarks>
internal sealed class Recipe
{
    private readonly ToolCatalog catalog;
    private readonly YamlItem file;
    private readonly string folder;
    private readonly Variables variables;
    private readonly bool overwrite;

    /// <param name="settings">Values for its variables, as name=value.</param>
    public Recipe(string path, ToolCatalog catalog, IEnumerable<string> settings)
    {
        new InputFile(path).Check();
        this.catalog = catalog;
        file = YamlItem.Load(path).Allowing("overwrite", "variables", "steps");
        folder = Path.GetDirectoryName(path)!;
        overwrite = file.Find("overwrite") is { } flag && IsOn(flag);
        variables = Variables.Declared(file.Find("variables"), settings, path);
    }

    /// <summary>Runs every step, even those whose outputs are up to date.</summary>
    public bool Force { get; init; }

    /// <summary>Runs the steps that are meant for Slurm on this computer.</summary>
    public bool Locally { get; init; }

    public bool OnlyCheck { get; init; }

    public void Run(RunSettings settings)
    {
        settings = settings with { Overwrite = settings.Overwrite || overwrite };
        var cancellation = settings.Workers.Cancellation;
        var count = Check(settings.Overwrite, cancellation);
        if (OnlyCheck)
        {
            var size = count is null ? "" : $", with {Phrases.Count(count.Value, "step")}";
            settings.Reporter.Note($"The recipe is sound{size}.");
            return;
        }

        var ofAll = count is null ? "" : $" of {count}";
        var number = 0;
        foreach (var step in Steps(new RecipeLoop(folder, toCome: null), cancellation))
        {
            number++;
            var isDone = !Force && step.IsDone();
            settings.Reporter.Note($"Step {number}{ofAll}: {step.Tool.Description.Name}{(isDone ? " is up to date" : "")}");
            if (!isDone)
            {
                step.Source.Located(() => step.Run(settings, Locally));
            }
        }
    }

    private static bool IsOn(YamlItem flag) => flag.Located(() => (bool)new FlagParameter("overwrite", "", "").Read(flag.Text, ""));

    /// <returns>The number of steps; null if it depends on what they make.</returns>
    private int? Check(bool mayOverwrite, CancellationToken cancellation)
    {
        // Reading a step's options takes far longer than counting it, so too many steps are refused first.
        var counter = new RecipeTurns(new RecipeLoop(folder, toCome: null).FewestValues, cancellation);
        _ = counter.Of(file["steps"], variables).Count();

        var check = new RecipeCheck(folder, mayOverwrite, Force);
        foreach (var step in Steps(check.Loop, cancellation))
        {
            check.Add(step);
        }

        return check.StepCount;
    }

    /// <summary>A loop's values are found only when it is reached, and so may depend on the steps before it.</summary>
    private IEnumerable<RecipeStep> Steps(RecipeLoop loop, CancellationToken cancellation) =>
        new RecipeTurns(loop.Values, cancellation)
            .Of(file["steps"], variables)
            .Select(turn => RecipeStep.Of(turn.Step, turn.Variables, catalog, folder));
}
