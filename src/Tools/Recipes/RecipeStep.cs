using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats;

namespace AeroGeo.Tools.Recipes;

/// <summary>A step with its variables filled in and its options read.</summary>
/// <param name="Slurm">Null for a step that runs on this computer.</param>
internal sealed record RecipeStep(YamlItem Source, ITool Tool, Arguments Arguments, SlurmJob? Slurm)
{
    private const string Started = "started";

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

    /// <summary>Whether a run that had leave to write the outputs was stopped before it could note them.</summary>
    public bool WasStopped() =>
        Noted() is [Started, var moment]
        && long.TryParse(moment, out var ticks)
        && Arguments.Outputs.All(output =>
            !File.Exists(output) || Catalog.Fingerprint.OfFile(output) is not null && File.GetLastWriteTimeUtc(output).Ticks >= ticks
        );

    public void Run(RunSettings settings, bool locally)
    {
        settings = settings with { Overwrite = settings.Overwrite || WasStopped() };
        Arguments.Inputs.ToList().ForEach(input => input.Check());
        ToolRun.CheckOutputs(Arguments, settings.Overwrite);
        var fingerprint = Note is null ? "" : Fingerprint;
        Write([Started, $"{DateTime.UtcNow.AddSeconds(-2).Ticks}"]);
        try
        {
            if (Slurm is null || locally)
            {
                ToolRun.Execute(Tool, Arguments, settings);
            }
            else
            {
                Slurm.Run(fingerprint, settings);
            }
        }
        catch when (Slurm is null && Note is not null)
        {
            File.Delete(Note);
            throw;
        }

        Write([fingerprint, .. Arguments.Outputs.Select(output => Catalog.Fingerprint.OfFile(output) ?? "")]);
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
