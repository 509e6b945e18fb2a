using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>A recipe step as a Slurm job array of parts, and a merge that depends on it. Parts that exist are not made again.</summary>
internal sealed class SlurmJob
{
    private const int MostParts = 10_000;

    /// <summary>The keys of a step's <c>slurm</c>, each with the option of sbatch that it gives.</summary>
    private static readonly (string Key, string Option)[] Requests =
    [
        ("cpus", "cpus-per-task"),
        ("time", "time"),
        ("memory", "mem"),
        ("partition", "partition"),
        ("account", "account"),
    ];

    private readonly int parts;
    private readonly string tool;
    private readonly string output;
    private readonly string[] requests;
    private readonly Arguments arguments;

    public SlurmJob(YamlItem item, Variables variables, ToolDescription tool, Arguments arguments)
    {
        item.Allowing(["parts", "options", .. Keys]);
        var canBeParted = tool.Parameters.Contains(Sharding.Option) && !arguments.Has(Sharding.Option);
        var hasOneOutput = arguments.Outputs.Count() == 1 && arguments.Texts.ContainsKey("output");
        if (!canBeParted || !hasOneOutput)
        {
            throw item.Refuse(
                $"slurm is for a tool that has the option {Sharding.Option.Name}, without that option, "
                    + "and with an output as its only file to write"
            );
        }

        if (!int.TryParse(variables.Text(item["parts"]), out parts) || parts is < 1 or > MostParts)
        {
            throw item["parts"].Refuse($"parts must be a whole number from 1 to {MostParts:N0}");
        }

        this.tool = tool.Name;
        this.arguments = arguments;
        output = Path.GetFullPath(arguments.Outputs.Single());
        requests = ReadRequests(item, variables);
    }

    public static IEnumerable<string> Keys => Requests.Select(request => request.Key);

    /// <summary>This program, as the nodes are to start it.</summary>
    private static string Program =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? Quoted(Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "aerogeo.dll"))
            : Quoted(Environment.ProcessPath!);

    /// <summary>Holds a folder for each version of the step that has been submitted and has not finished.</summary>
    private string PartsFolder => $"{output}.parts";

    /// <summary>Whether the jobs of a recipe that was killed have gone on to write the output.</summary>
    public bool HasMerged(string fingerprint) => File.Exists(MergeMark(FolderOf(fingerprint))) && File.Exists(output);

    /// <summary>Submits what is missing, waits for it, and clears the parts away.</summary>
    public void Run(string fingerprint, RunSettings settings)
    {
        var folder = FolderOf(fingerprint);
        Directory.CreateDirectory(folder);

        // The jobs of a recipe that was killed go on, and are only waited for.
        var wereRunning = WaitFor(File.Exists(JobList(folder)) ? File.ReadAllLines(JobList(folder)) : [], folder, settings);
        if (!wereRunning && !HasMerged(fingerprint))
        {
            // The mark of a merge whose output has been removed since must not pass for this one's.
            File.Delete(MergeMark(folder));
            var jobs = SubmitMissing(folder);
            var submitted = Phrases.Count(MissingParts(folder).Count, "part");
            settings.Reporter.Note($"Submitted {submitted} of {parts} to Slurm, as job {Phrases.List(jobs)}");
            WaitFor(jobs, folder, settings);
        }

        if (!File.Exists(MergeMark(folder)))
        {
            var missing = MissingParts(folder);
            var failed = missing is [] ? "The merge" : $"Part {Phrases.List(missing)} of {parts}";
            throw new RefusalException(
                $"{failed} did not finish; the logs are in {folder}. Run the recipe again to submit only what is missing."
            );
        }

        FilePaths.RemoveFolder(folder);
        if (!Directory.EnumerateFileSystemEntries(PartsFolder).Any())
        {
            FilePaths.RemoveFolder(PartsFolder);
        }

        settings.Reporter.Note($"Wrote {arguments.Outputs.Single()}");
    }

    /// <summary>The step's wishes, as options of sbatch.</summary>
    private static string[] ReadRequests(YamlItem item, Variables variables)
    {
        var named = Requests
            .Where(request => item.Find(request.Key) is not null)
            .Select(request => $"--{request.Option}={variables.Text(item[request.Key])}");
        return [.. named, .. item.Find("options") is { } more ? variables.Items(more) : []];
    }

    private static string JobList(string folder) => Path.Combine(folder, "jobs");

    /// <summary>An empty file that the merge leaves when it has succeeded.</summary>
    private static string MergeMark(string folder) => Path.Combine(folder, "merged");

    /// <summary>Words as a POSIX shell takes them literally.</summary>
    private static string Quoted(params string[] words) =>
        string.Join(' ', words.Select(word => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"));

    private string FolderOf(string fingerprint) => Path.Combine(PartsFolder, $"{fingerprint[..12]}-{parts}");

    private List<int> MissingParts(string folder) =>
        [.. Enumerable.Range(1, parts).Where(index => !File.Exists(Path.Combine(folder, $"part-{index}.gpkg")))];

    /// <returns>The ids of the job array, if any part is missing, and of the merge.</returns>
    private string[] SubmitMissing(string folder)
    {
        var missing = MissingParts(folder);
        string[] array = missing is [] ? [] : [Submit(tool, PartCommand(folder), folder, $"--array={string.Join(',', missing)}")];
        File.WriteAllLines(JobList(folder), array);

        string[] dependency = array is [] ? [] : [$"--dependency=afterok:{array[0]}", "--kill-on-invalid-dep=yes"];
        string[] jobs = [.. array, Submit("merge", MergeCommand(folder), folder, dependency)];
        File.WriteAllLines(JobList(folder), jobs);
        return jobs;
    }

    private string PartCommand(string folder)
    {
        var options = arguments
            .Parameters.Where(option => arguments.Has(option) && option is not OutputParameter)
            .SelectMany(option => new[] { $"{option}", arguments.Texts[option.Name] });
        return $"exec {Program} {Quoted([tool, .. options])} {Sharding.Option} \"$SLURM_ARRAY_TASK_ID/{parts}\" "
            + $"--output {Quoted(folder)}\"/part-$SLURM_ARRAY_TASK_ID.gpkg\"";
    }

    private string MergeCommand(string folder) =>
        $"{Program} merge --input {Quoted(folder)}/part-*.gpkg --output {Quoted(arguments.Texts["output"])} --overwrite "
        + $"&& touch {Quoted(MergeMark(folder))}";

    private string Submit(string name, string command, string folder, params string[] more)
    {
        // In the name of a log, Slurm puts the task's index for %a and the job's id for %j.
        var log = $"{folder.Replace("%", "%%", StringComparison.Ordinal)}/{name}-{(name == tool ? "%a" : "%j")}.log";
        var recipeFolder = Path.GetFullPath(Path.Combine(".", arguments.Folder));
        return Slurm.Submit(command, [$"--job-name=aerogeo-{name}", $"--chdir={recipeFolder}", $"--output={log}", .. requests, .. more]);
    }

    /// <summary>Cancelling the recipe cancels the jobs.</summary>
    /// <returns>Whether any of them was still seen in the queue.</returns>
    private bool WaitFor(string[] jobs, string folder, RunSettings settings)
    {
        var cancellation = settings.Workers.Cancellation;
        var wereRunning = false;
        new SlurmWait(settings.Reporter, Pause).Until(AreRunning, haveSucceeded: () => File.Exists(MergeMark(folder)));
        return wereRunning;

        bool AreRunning()
        {
            var areRunning = Slurm.IsAnyUnfinished(jobs);
            wereRunning |= areRunning;
            return areRunning;
        }

        void Pause(double seconds)
        {
            settings.Reporter.Progress("Waiting for Slurm", 1 - ((double)MissingParts(folder).Count / parts));
            if (cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds)))
            {
                Slurm.Cancel(jobs);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }
}
