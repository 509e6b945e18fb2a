using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats;

namespace AeroGeo.Tools.Recipes;

/// <summary>A YAML file of tool steps. All options are checked before the first step runs, and paths are relative to the file.</summary>
internal sealed class Recipe
{
    private readonly List<(string Place, ITool Tool, Arguments Arguments)> steps = [];
    private readonly bool overwrite;

    public Recipe(string path, ToolCatalog catalog)
    {
        new InputFile(path).Check();
        var file = YamlItem.Load(path).Allowing("overwrite", "steps");
        overwrite =
            file.Find("overwrite") is { } flag && At(flag.Place, () => (bool)new FlagParameter("overwrite", "", "").Read(flag.Text, ""));
        foreach (var step in file["steps"].Items is { Count: > 0 } items ? items : throw file["steps"].Refuse("there are no steps"))
        {
            var name = step["tool"].Text;
            var options = step.Entries.Where(entry => entry.Key != "tool").ToDictionary(entry => entry.Key, entry => entry.Value.Joined);
            var tool = At(step.Place, () => catalog.Find(name));
            steps.Add((step.Place, tool, At(step.Place, () => new Arguments(tool.Description, options, Path.GetDirectoryName(path)!))));
        }
    }

    public void Run(RunSettings settings)
    {
        settings = settings with { Overwrite = settings.Overwrite || overwrite };
        var made = new List<string>();
        foreach (var (place, _, arguments) in steps)
        {
            At(place, () =>
                arguments
                    .Inputs.Where(input => !made.Exists(output => FilePaths.Same(output, input.Path)))
                    .ToList()
                    .ForEach(input => input.Check())
            );
            At(place, () => ToolRun.CheckOutputs(arguments, settings.Overwrite));
            made.AddRange(arguments.Outputs);
        }

        foreach (var (index, (place, tool, arguments)) in steps.Index())
        {
            settings.Reporter.Note($"Step {index + 1} of {steps.Count}: {tool.Description.Name}");
            At(place, () => ToolRun.Execute(tool, arguments, settings));
        }
    }

    private static void At(string place, Action action) => At(place, () =>
        {
            action();
            return true;
        });

    /// <summary>Puts the step's line before any refusal.</summary>
    private static T At<T>(string place, Func<T> function)
    {
        try
        {
            return function();
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"{place}: {refusal.Message}");
        }
    }
}
