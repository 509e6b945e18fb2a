using AeroGeo.Engine;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>What all tools of a command or recipe share.</summary>
internal sealed record RunSettings(Workers Workers, IReporter Reporter, bool Overwrite, double CheckpointSeconds = 30)
{
    /// <summary>Is given the finished outputs, before they take their places.</summary>
    public Action<IEnumerable<string>>? BeforeCommit { get; init; }
}

/// <summary>One execution of a tool. Its outputs are written aside, and take their places only when the tool has finished.</summary>
internal sealed class ToolRun : RunContext
{
    private readonly List<StagedOutput> staged = [];
    private readonly RunSettings settings;
    private readonly List<Checkpoint> checkpoints = [];

    private ToolRun(ToolDescription tool, Arguments arguments, RunSettings settings)
        : base(settings.Workers, settings.Reporter)
    {
        this.settings = settings;
        Arguments = arguments;
        Step = new(tool.Name, Product.Version, arguments.Texts);
    }

    public Arguments Arguments { get; }

    public HistoryEntry Step { get; }

    public static void Execute(ITool tool, Arguments arguments, RunSettings settings)
    {
        foreach (var input in arguments.Inputs)
        {
            input.Check();
        }

        CheckOutputs(arguments, settings.Overwrite);
        var run = new ToolRun(tool.Description, arguments, settings);
        try
        {
            tool.Run(run);
            settings.Workers.Cancellation.ThrowIfCancellationRequested();
            run.CheckSideFiles();
            settings.BeforeCommit?.Invoke(
                arguments.Outputs.SelectMany(name => run.staged.Where(output => output.Destination == name), (_, output) => output.Path)
            );
            foreach (var output in run.staged)
            {
                output.Commit(settings.Overwrite);
                settings.Reporter.Note($"Wrote {output.Destination}");
            }

            run.checkpoints.ForEach(checkpoint => checkpoint.Remove());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var message = run.staged.Aggregate(error.Message, (text, output) =>
                text.Replace(output.Path, output.Destination, StringComparison.Ordinal)
            );
            throw new RefusalException(message);
        }
        finally
        {
            run.staged.ForEach(output => output.Dispose());
            run.checkpoints.ForEach(checkpoint => checkpoint.Dispose());
        }
    }

    /// <summary>Refuses outputs that would replace an input or each other, or any file without leave.</summary>
    public static void CheckOutputs(Arguments arguments, bool overwrite)
    {
        foreach (var output in arguments.Outputs)
        {
            if (arguments.Inputs.Any(input => FilePaths.Same(input.Path, output)))
            {
                throw new RefusalException($"{output} is an input, and inputs are never changed. Give the output another name.");
            }

            if (Directory.Exists(output) || arguments.Outputs.Count(other => FilePaths.Same(other, output)) > 1)
            {
                throw new RefusalException($"{output} is a folder or another output. Give each output a file name of its own.");
            }

            if (File.Exists(output) && !overwrite)
            {
                throw new RefusalException($"{output} exists. Add --overwrite to replace it.");
            }
        }
    }

    /// <summary>The place at which to write an output.</summary>
    public StagedOutput Stage(OutputParameter parameter)
    {
        staged.Add(new(Arguments.Get(parameter)));
        return staged[^1];
    }

    /// <summary>Where a long computation for an output keeps its work, and finds that of the same step if it was killed.</summary>
    public ICheckpoint CheckpointFor(OutputParameter output)
    {
        var checkpoint = new Checkpoint(
            Arguments.Get(output),
            () =>
                Fingerprint.Of(
                    $"{Fingerprint.OfStep(Step.Tool, Arguments)} {typeof(Workers).Module.ModuleVersionId} {System.Numerics.Vector<float>.Count}"
                ),
            settings.CheckpointSeconds
        );
        checkpoints.Add(checkpoint);
        if (checkpoint.Resumes)
        {
            Report.Note("Going on from where an earlier run was stopped");
        }

        return checkpoint;
    }

    /// <summary>A .prj or .hdr may belong to another file of the same name, and an input's own must never change.</summary>
    private void CheckSideFiles()
    {
        foreach (var file in staged.SelectMany(output => output.SideFilesChanged()))
        {
            static string Stem(string path) => Path.ChangeExtension(FilePaths.Resolve(path), null);
            if (Arguments.Inputs.Any(input => FilePaths.Extension(input.Path) is not (".gpkg" or ".tif") && Stem(input.Path) == Stem(file)))
            {
                throw new RefusalException($"{file} belongs to an input, and the output would replace it. Give the output another name.");
            }

            if (!settings.Overwrite)
            {
                throw new RefusalException($"{file} exists, and goes with the output. Add --overwrite to replace it.");
            }
        }
    }
}
