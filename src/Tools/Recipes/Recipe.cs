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
        var count = Check(settings.Overwrite);
        if (OnlyCheck)
        {
            var size = count is null ? "" : $", with {Phrases.Count(count.Value, "step")}";
            settings.Reporter.Note($"The recipe is sound{size}.");
            return;
        }

        var ofAll = count is null ? "" : $" of {count}";
        var number = 0;
        foreach (var step in Steps(file["steps"], variables, new RecipeLoop(folder, toCome: null)))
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

    /// <summary>The variables of each turn of a step's loops, the last loop turning fastest; one turn if it has none.</summary>
    private static IEnumerable<Variables> Turns(YamlItem step, Variables outer, RecipeLoop loop)
    {
        IEnumerable<Variables> turns = [outer];
        foreach (var (name, values) in step.Find("for")?.Entries ?? [])
        {
            turns = turns.SelectMany(turn => loop.Values(values, turn).Select(value => turn.With(Variables.Name(name, values), value)));
        }

        return turns;
    }

    /// <returns>The number of steps; null if it depends on what they make.</returns>
    private int? Check(bool mayOverwrite)
    {
        var check = new RecipeCheck(folder, mayOverwrite, Force);
        foreach (var step in Steps(file["steps"], variables, check.Loop))
        {
            check.Add(step);
        }

        return check.StepCount;
    }

    /// <summary>A loop's values are found only when it is reached, and so may depend on the steps before it.</summary>
    private IEnumerable<RecipeStep> Steps(YamlItem list, Variables outer, RecipeLoop loop)
    {
        if (list.Items is [])
        {
            throw list.Refuse("there are no steps");
        }

        return list.Items.SelectMany(step => Turns(step, outer, loop).SelectMany(turn => StepsOfTurn(step, turn, loop)));
    }

    private IEnumerable<RecipeStep> StepsOfTurn(YamlItem step, Variables turn, RecipeLoop loop)
    {
        var inner = step.Find("tool") is null ? step.Allowing("tool", "for", "steps").Find("steps") : null;
        return inner is null ? [RecipeStep.Of(step, turn, catalog, folder)] : Steps(inner, turn, loop);
    }
}
