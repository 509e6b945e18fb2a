using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>A YAML file of tool steps, with variables and loops. It is checked whole before the first step runs, and paths are relative to it.</summary>
internal sealed class Recipe
{
    private const int MostSteps = 100_000;

    private readonly ToolCatalog catalog;
    private readonly YamlItem file;
    private readonly string folder;
    private readonly Variables variables = Variables.None;
    private readonly bool overwrite;

    /// <param name="settings">Values for its variables, as name=value.</param>
    public Recipe(string path, ToolCatalog catalog, IEnumerable<string> settings)
    {
        new InputFile(path).Check();
        (this.catalog, file, folder) = (
            catalog,
            YamlItem.Load(path).Allowing("overwrite", "variables", "steps"),
            Path.GetDirectoryName(path)!
        );
        overwrite =
            file.Find("overwrite") is { } flag && flag.Blame(() => (bool)new FlagParameter("overwrite", "", "").Read(flag.Text, ""));
        var (declared, given) = (file.Find("variables")?.Entries ?? [], settings.Select(text => text.Split('=', 2)).ToList());
        if (given.Find(pair => pair.Length < 2 || !declared.Any(entry => entry.Key == pair[0])) is [var unknown, ..])
        {
            throw new RefusalException(
                $"--set takes name=value for a variable of {path}, and not {Phrases.Quote(unknown)}.{Phrases.Suggest(unknown, declared.Select(entry => entry.Key))}"
            );
        }

        foreach (var (name, value) in declared)
        {
            var own = given.FindLast(pair => pair[0] == name)?[1];
            variables = variables.With(
                Variables.Name(name, value),
                own is null ? (variables.Values is null ? new(new Dictionary<string, string[]>()) : variables).Items(value)
                    : value.IsList ? own.Split(',')
                    : [own]
            );
        }
    }

    /// <summary>Runs every step, even those whose outputs are up to date.</summary>
    public bool Force { get; init; }

    /// <summary>Runs the steps that are meant for Slurm on this computer.</summary>
    public bool Locally { get; init; }

    public bool OnlyCheck { get; init; }

    public void Run(RunSettings settings)
    {
        settings = settings with { Overwrite = settings.Overwrite || overwrite };
        var (count, done) = (Check(settings.Overwrite), 0);
        if (OnlyCheck)
        {
            settings.Reporter.Note($"The recipe is sound{(count is null ? "" : $", with {Phrases.Count(count.Value, "step")}")}.");
            return;
        }

        foreach (var step in Steps(file["steps"], variables, new(folder, null)))
        {
            var isDone = !Force && step.IsDone();
            settings.Reporter.Note(
                $"Step {++done}{(count is null ? "" : $" of {count}")}: {step.Tool.Description.Name}{(isDone ? " is up to date" : "")}"
            );
            if (!isDone)
            {
                step.Source.Blame(() => step.Run(settings, Locally));
            }
        }
    }

    /// <returns>The number of steps; null if it depends on what they make.</returns>
    private int? Check(bool mayOverwrite)
    {
        List<string> made = [],
            remade = [];
        var (loop, count, owners) = (new RecipeLoop(folder, made), 0, new HashSet<string>());
        foreach (var step in Steps(file["steps"], variables, loop))
        {
            var (inputs, outputs) = (step.Arguments.Inputs.ToList(), step.Arguments.Outputs.Select(FilePaths.Resolve).ToList());
            static bool Within(List<string> paths, InputFile input) =>
                FilePaths.Resolve(input.Path) is var wanted
                && (
                    paths.Contains(wanted)
                    || (
                        wanted.AsSpan().ContainsAny('*', '?')
                        && paths.Exists(path =>
                            Path.GetDirectoryName(path) == Path.GetDirectoryName(wanted)
                            && System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(
                                Path.GetFileName(wanted),
                                Path.GetFileName(path)
                            )
                        )
                    )
                );
            step.Source.Blame(() =>
            {
                inputs.Where(input => !Within(made, input) && !loop.HasGuessed).ToList().ForEach(input => input.Check());
                var isKnown = !mayOverwrite && !Force && !inputs.Exists(input => Within(remade, input) || !File.Exists(input.Path));
                var isDone = isKnown && step.IsDone();
                ToolRun.CheckOutputs(step.Arguments, mayOverwrite || isDone || (isKnown && step.WasStopped()));
                remade.AddRange(isDone ? [] : outputs);
            });
            if (outputs.Find(output => !owners.Add($"{step.Source.Place} {output}")) is { } repeated)
            {
                throw step.Source.Refuse($"each turn of the loop would write {Path.GetFileName(repeated)}. Put its variable into the name");
            }

            made.AddRange(++count > MostSteps ? throw step.Source.Refuse($"the loops make over {MostSteps:N0} steps") : outputs);
        }

        return loop.HasGuessed ? null : count;
    }

    /// <summary>A loop's values are found only when it is reached, and so may depend on the steps before it.</summary>
    private IEnumerable<RecipeStep> Steps(YamlItem list, Variables outer, RecipeLoop loop) =>
        (list.Items is [] ? throw list.Refuse("there are no steps") : list.Items).SelectMany(step =>
            (step.Find("for")?.Entries ?? [])
                .Aggregate((IEnumerable<Variables>)[outer], (scopes, entry) =>
                    scopes.SelectMany(
                        scope => loop.Values(entry.Value, scope),
                        (scope, value) => scope.With(Variables.Name(entry.Key, entry.Value), value)
                    )
                )
                .SelectMany(scope =>
                    step.Find("tool") is null && step.Allowing("tool", "for", "steps").Find("steps") is { } inner
                        ? Steps(inner, scope, loop)
                        : [RecipeStep.Of(step, scope, catalog, folder)]
                )
        );
}
