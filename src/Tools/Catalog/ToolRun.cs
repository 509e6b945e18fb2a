using AeroGeo.Engine;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Catalog;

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

    /// <summary>This run, as its outputs' history will state it.</summary>
    public HistoryEntry Step { get; }

    /// <summary>Checks the files, runs the tool, and puts its outputs in place: all of them, or none if it fails.</summary>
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
            foreach (var input in arguments.Inputs)
            {
                Database.CheckLog(input.Path);
            }

            tool.Run(run);
            settings.Workers.Cancellation.ThrowIfCancellationRequested();
            run.Commit();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(run.WithUsersNames(error.Message));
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
        var checkpoint = new Checkpoint(Arguments.Get(output), FingerprintOfWork, settings.CheckpointSeconds);
        checkpoints.Add(checkpoint);
        if (checkpoint.Resumes)
        {
            Report.Note("Going on from where an earlier run was stopped");
        }

        return checkpoint;
    }

    private static string Stem(string path) => Path.ChangeExtension(FilePaths.Resolve(path), null);

    /// <summary>Another build, or another width of vectors, may round differently, so its unfinished work is not taken up.</summary>
    private string FingerprintOfWork()
    {
        var step = Fingerprint.OfStep(Step.Tool, Arguments);
        var build = typeof(Workers).Module.ModuleVersionId;
        return Fingerprint.Of($"{step} {build} {System.Numerics.Vector<float>.Count}");
    }

    private void Commit()
    {
        staged.ForEach(output => output.SealStyles());
        CheckSideFiles();
        var inOrderOfOptions = Arguments.Outputs.SelectMany(name => staged.Where(output => output.Destination == name));
        settings.BeforeCommit?.Invoke(inOrderOfOptions.Select(output => output.Path));
        foreach (var output in staged)
        {
            output.Commit(settings.Overwrite);
            Report.Note($"Wrote {output.Destination}");
        }

        checkpoints.ForEach(checkpoint => checkpoint.Remove());
    }

    /// <summary>A message in which the hidden places of unfinished outputs give way to the names that the user typed.</summary>
    private string WithUsersNames(string message) =>
        staged.Aggregate(message, (text, output) => text.Replace(output.Path, output.Destination, StringComparison.Ordinal));

    /// <summary>A .prj or .hdr may belong to another file of the same name, and an input's own must never change.</summary>
    /// <remarks>A style is not read with an input, so leave to overwrite is enough to replace one.</remarks>
    private void CheckSideFiles()
    {
        var inputsWithSideFiles = Arguments.Inputs.Where(input => FilePaths.Extension(input.Path) is not (".gpkg" or ".tif"));
        foreach (var file in staged.SelectMany(output => output.SideFilesChanged()))
        {
            var isStyle = StyleSeal.IsStyle(file);
            if (!isStyle && inputsWithSideFiles.Any(input => Stem(input.Path) == Stem(file)))
            {
                throw new RefusalException($"{file} belongs to an input, and the output would replace it. Give the output another name.");
            }

            if (!settings.Overwrite || (isStyle && settings.KeepsUsersStyles))
            {
                throw new RefusalException($"{file} exists, and goes with the output. Add --overwrite to replace it.");
            }
        }
    }
}
