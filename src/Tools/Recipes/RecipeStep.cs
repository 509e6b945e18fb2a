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

    private string Fingerprint => Catalog.Fingerprint.OfStep(Tool.Description.Name, Arguments);

    public static RecipeStep Of(YamlItem step, Variables variables, ToolCatalog catalog, string folder)
    {
        var (tool, options) = (step["tool"].Blame(() => catalog.Find(variables.Text(step["tool"]))), new Dictionary<string, string>());
        foreach (var (key, value) in step.Entries.Where(entry => !OwnKeys.Contains(entry.Key)))
        {
            var known = tool.Description.Parameters;
            var option = known.FirstOrDefault(parameter => parameter.Name == key)
                ?? throw new RefusalException(
                    $"{value.Place}: {tool.Description.Name} has no option {Phrases.Quote(key)}.{Phrases.Suggest(key, known.Select(parameter => parameter.Name).Concat(OwnKeys))}"
                );
            options[key] = string.Join(option is InputsParameter ? '\n' : ',', variables.Items(value));
            _ = string.IsNullOrWhiteSpace(options[key]) ? null : value.Blame(() => option.Read(options[key], folder));
        }

        var arguments = step.Blame(() => new Arguments(tool.Description, options, folder));
        return new(step, tool, arguments, step.Find("slurm") is { } slurm ? new SlurmJob(slurm, variables, tool, arguments) : null);
    }

    /// <summary>Whether the outputs are as this very step left them.</summary>
    public bool IsDone() =>
        Noted() is [var fingerprint, .. var outputs]
        && outputs.Length == Arguments.Outputs.Count()
        && outputs.SequenceEqual(Arguments.Outputs.Select(Catalog.Fingerprint.OfFile))
        && fingerprint == Fingerprint;

    /// <summary>Whether all outputs that exist are this very step's, as after a kill between two of them.</summary>
    public bool WasStopped() =>
        (
            Noted() is [var fingerprint, .. var outputs]
            && fingerprint == Fingerprint
            && Arguments.Outputs.Where(File.Exists).All(output => outputs.Contains(Catalog.Fingerprint.OfFile(output)))
        ) || (Slurm is not null && Slurm.HasMerged(Fingerprint));

    public void Run(RunSettings settings, bool locally)
    {
        Arguments.Inputs.ToList().ForEach(input => input.Check());
        var fingerprint = Note is null ? "" : Fingerprint;
        void Remember(IEnumerable<string> files) => Write([fingerprint, .. files.Select(file => Catalog.Fingerprint.OfFile(file) ?? "")]);

        // The note comes before the outputs, so that no kill leaves them without it.
        settings = settings with { Overwrite = settings.Overwrite || WasStopped(), BeforeCommit = Remember };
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

    private string[] Noted() => File.Exists(Note) ? File.ReadAllLines(Note) : [];

    /// <summary>A note that cannot be written only costs a step being done again; the step itself will say what is wrong.</summary>
    private void Write(string[] rows)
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
