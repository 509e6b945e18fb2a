using System.IO.Enumeration;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Recipes;

/// <summary>Goes through a recipe's steps without running them, and refuses a missing input or an output that may not be written.</summary>
internal sealed class RecipeCheck
{
    private readonly bool mayOverwrite;
    private readonly bool force;

    /// <summary>The outputs of the steps so far.</summary>
    private readonly HashSet<string> made = [];

    /// <summary>Those of the outputs that are not up to date, and will be written again.</summary>
    private readonly HashSet<string> remade = [];

    /// <summary>Each output with the place in the recipe of the step that writes it.</summary>
    private readonly HashSet<(string Place, string Output)> writers = [];

    private int count;

    /// <param name="folder">What paths start from.</param>
    /// <param name="force">Whether steps that are up to date run too.</param>
    public RecipeCheck(string folder, bool mayOverwrite, bool force)
    {
        this.mayOverwrite = mayOverwrite;
        this.force = force;
        Loop = new(folder, made);
    }

    /// <summary>Finds the values of loops as if the steps so far had run.</summary>
    public RecipeLoop Loop { get; }

    /// <summary>Null if the number of steps depends on what they make.</summary>
    public int? StepCount => Loop.HasGuessed ? null : count;

    public void Add(RecipeStep step)
    {
        var outputs = step.Arguments.Outputs.Select(FilePaths.Resolve).ToList();
        step.Source.Located(() => CheckFiles(step, outputs));
        foreach (var output in outputs)
        {
            if (!writers.Add((step.Source.Place, output)))
            {
                throw step.Source.Refuse($"each turn of the loop would write {Path.GetFileName(output)}. Put its variable into the name");
            }
        }

        count++;
        made.UnionWith(outputs);
    }

    /// <summary>Whether an input, which may have wildcards, is one of some full paths.</summary>
    private static bool IsAmong(InputFile input, HashSet<string> paths)
    {
        var wanted = FilePaths.Resolve(input.Path);
        if (paths.Contains(wanted))
        {
            return true;
        }

        return wanted.AsSpan().ContainsAny('*', '?') && paths.Any(path => Matches(wanted, path));
    }

    private static bool Matches(string pattern, string path) =>
        Path.GetDirectoryName(path) == Path.GetDirectoryName(pattern)
        && FileSystemName.MatchesSimpleExpression(Path.GetFileName(pattern), Path.GetFileName(path));

    private void CheckFiles(RecipeStep step, List<string> outputs)
    {
        var inputs = step.Arguments.Inputs.ToList();
        foreach (var input in inputs.Where(input => !IsAmong(input, made) && !Loop.HasGuessed))
        {
            input.Check();
        }

        // Outputs that exist are no obstacle if this very step wrote them. That can be told only from inputs that stay as they are.
        var looksAtOutputs = !mayOverwrite && !force && inputs.TrueForAll(input => !IsAmong(input, remade) && File.Exists(input.Path));
        var isDone = looksAtOutputs && step.IsDone();
        ToolRun.CheckOutputs(step.Arguments, overwrite: mayOverwrite || isDone || (looksAtOutputs && step.WasStopped()));
        if (!isDone)
        {
            remade.UnionWith(outputs);
        }
    }
}
