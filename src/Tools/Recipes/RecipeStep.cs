using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>A step with its variables filled in and its options read.</summary>
/// <param name="Slurm">Null for a step that runs on this computer.</param>
internal sealed record RecipeStep(YamlItem Source, ITool Tool, Arguments Arguments, SlurmJob? Slurm)
{
    private static readonly string[] OwnKeys = ["tool", "for", "slurm"];

    /// <summary>A hidden file beside the first output, which notes what made the outputs and what they were.</summary>
    private string? Note => Arguments.Outputs.FirstOrDefault() is { } output ? FilePaths.HiddenBeside(output, "step") : null;

    private string StepFingerprint => Fingerprint.OfStep(Tool.Description.Name, Arguments);

    public static RecipeStep Of(YamlItem step, Variables variables, ToolCatalog catalog, string folder)
    {
        var tool = step["tool"].Located(() => catalog.Find(variables.Text(step["tool"])));
        var options = new Dictionary<string, string>();
        foreach (var (key, value) in step.Entries.Where(entry => !OwnKeys.Contains(entry.Key)))
        {
            var option = tool.Description.Option(key) ?? throw UnknownKey(tool.Description, key, value);
            var text = string.Join(option is InputsParameter ? '\n' : ',', variables.Items(value));
            if (!string.IsNullOrWhiteSpace(text))
            {
                // Read here too, so that a refusal names the value's own line.
                value.Located(() => option.Read(text, folder));
            }

            options[key] = text;
        }

        var arguments = step.Located(() => new Arguments(tool.Description, options, folder));
        var slurm = step.Find("slurm") is { } request ? new SlurmJob(request, variables, tool.Description, arguments) : null;
        return new(step, tool, arguments, slurm);
    }

    /// <summary>Whether the outputs are as this very step left them.</summary>
    public bool IsDone() =>
        ReadNote() is [var fingerprint, .. var outputs]
        && outputs.Length == Arguments.Outputs.Count()
        && outputs.SequenceEqual(Arguments.Outputs.Select(Fingerprint.OfFile))
        && fingerprint == StepFingerprint;

    /// <summary>Whether all outputs that exist are this very step's, as after a kill between two of them.</summary>
    public bool WasStopped()
    {
        var areNoted =
            ReadNote() is [var fingerprint, .. var outputs]
            && fingerprint == StepFingerprint
            && Arguments.Outputs.Where(File.Exists).All(output => outputs.Contains(Fingerprint.OfFile(output)));
        return areNoted || (Slurm is not null && Slurm.HasMerged(StepFingerprint));
    }

    public void Run(RunSettings settings, bool locally)
    {
        foreach (var input in Arguments.Inputs)
        {
            input.Check();
        }

        var fingerprint = Note is null ? "" : StepFingerprint;
        void Remember(IEnumerable<string> files) => WriteNote([fingerprint, .. files.Select(file => Fingerprint.OfFile(file) ?? "")]);

        // The note comes before the outputs, so that no kill leaves them without it.
        var resumes = !settings.Overwrite && WasStopped();
        settings = settings with { Overwrite = settings.Overwrite || resumes, KeepsUsersStyles = resumes, BeforeCommit = Remember };
        if (Slurm is null || locally)
        {
            ToolRun.Execute(Tool, Arguments, settings);
        }
        else
        {
            ToolRun.CheckOutputs(Arguments, settings.Overwrite);
            Slurm.Run(fingerprint, settings);
        }

        Remember(Arguments.Outputs);
    }

    private static RefusalException UnknownKey(ToolDescription tool, string key, YamlItem value)
    {
        var known = tool.Parameters.Select(parameter => parameter.Name).Concat(OwnKeys);
        return new($"{value.Place}: {tool.Name} has no option {Phrases.Quote(key)}.{Phrases.Suggest(key, known)}");
    }

    /// <summary>The step's fingerprint, and then one per output.</summary>
    private string[] ReadNote() => File.Exists(Note) ? File.ReadAllLines(Note) : [];

    /// <summary>A note that cannot be written only costs a step being done again; the step itself will say what is wrong.</summary>
    private void WriteNote(string[] rows)
    {
        try
        {
            if (Note is not null)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Note)!);
                File.WriteAllLines($"{Note}.new", rows);
                File.Move($"{Note}.new", Note, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }
}
