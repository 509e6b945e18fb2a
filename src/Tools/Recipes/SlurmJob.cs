using System.ComponentModel;
using System.Diagnostics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>A recipe step as a Slurm job array of parts, and a merge that depends on it. Parts that exist are not made again.</summary>
internal sealed class SlurmJob
{
    private static readonly (string Key, string Option)[] Requests =
    [
        ("cpus", "cpus-per-task"),
        ("time", "time"),
        ("memory", "mem"),
        ("partition", "partition"),
        ("account", "account"),
    ];

    private readonly int parts;
    private readonly string tool,
        output,
        folder;
    private readonly string[] requests;
    private readonly Arguments arguments;

    public SlurmJob(YamlItem item, Variables variables, ITool tool, Arguments arguments)
    {
        item.Allowing(["parts", "options", .. Keys]);
        if (
            !tool.Description.Parameters.Contains(Sharding.Option)
            || arguments.Has(Sharding.Option)
            || arguments.Outputs.Count() != 1
            || !arguments.Texts.ContainsKey("output")
        )
        {
            throw item.Refuse(
                $"slurm is for a tool that has the option {Sharding.Option.Name}, without that option, and with an output as its only file to write"
            );
        }

        parts =
            int.TryParse(variables.Text(item["parts"]), out var count) && count is >= 1 and <= 10_000
                ? count
                : throw item["parts"].Refuse("parts must be a whole number from 1 to 10,000");
        requests =
        [
            .. Requests
                .Where(request => item.Find(request.Key) is not null)
                .Select(request => $"--{request.Option}={variables.Text(item[request.Key])}"),
            .. item.Find("options") is { } more ? variables.Items(more) : [],
        ];
        (this.tool, this.arguments, output) = (tool.Description.Name, arguments, Path.GetFullPath(arguments.Outputs.Single()));
        folder = $"{output}.parts";
    }

    public static IEnumerable<string> Keys => Requests.Select(request => request.Key);

    /// <summary>This program, as the nodes are to start it.</summary>
    private static string Program =>
        Quoted(
            Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
                ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "aerogeo.dll")]
                : [Environment.ProcessPath!]
        );

    /// <summary>Whether the jobs of a recipe that was killed have gone on to write the output.</summary>
    public bool HasMerged(string fingerprint) => File.Exists(Path.Combine(FolderOf(fingerprint), "merged")) && File.Exists(output);

    public void Run(string fingerprint, RunSettings settings)
    {
        var own = FolderOf(fingerprint);
        var (submitted, merged) = (Path.Combine(own, "jobs"), Path.Combine(own, "merged"));
        Directory.CreateDirectory(own);
        string Part(object index) => Path.Combine(own, $"part-{index}.gpkg");
        List<int> Missing() => [.. Enumerable.Range(1, parts).Where(index => !File.Exists(Part(index)))];
        string[] Queued(string[] jobs) => [.. Call("squeue", null, "--noheader", "--me", "--format=%F").Split('\n').Intersect(jobs)];

        // The jobs of a recipe that was killed go on, and are only waited for.
        var jobs = Queued(File.Exists(submitted) ? File.ReadAllLines(submitted) : []);
        if (jobs is [] && !HasMerged(fingerprint))
        {
            string Submit(string name, string command, params string[] more) =>
                Call(
                        "sbatch",
                        $"#!/bin/sh\n{command}\n",
                        [
                            "--parsable",
                            $"--job-name=aerogeo-{name}",
                            $"--chdir={Path.GetFullPath(Path.Combine(".", arguments.Folder))}",
                            $"--output={own.Replace("%", "%%", StringComparison.Ordinal)}/{name}-{(name == tool ? "%a" : "%j")}.log",
                            .. requests,
                            .. more,
                        ]
                    )
                    .Split(';')[0];
            var options = arguments
                .Parameters.Where(option => arguments.Has(option) && option is not OutputParameter)
                .SelectMany(option => new[] { $"{option}", arguments.Texts[option.Name] });
            jobs = Missing() is [_, ..] missing
                ?
                [
                    Submit(
                        tool,
                        $"exec {Program} {Quoted([tool, .. options])} {Sharding.Option} \"$SLURM_ARRAY_TASK_ID/{parts}\" --output {Quoted([own])}\"/part-$SLURM_ARRAY_TASK_ID.gpkg\"",
                        $"--array={string.Join(',', missing)}"
                    ),
                ]
                : [];
            File.WriteAllLines(submitted, jobs);
            jobs =
            [
                .. jobs,
                Submit(
                    "merge",
                    $"{Program} merge --input {Quoted([own])}/part-*.gpkg --output {Quoted([arguments.Texts["output"]])} --overwrite && touch {Quoted([merged])}",
                    jobs is [] ? [] : [$"--dependency=afterok:{jobs[0]}", "--kill-on-invalid-dep=yes"]
                ),
            ];
            File.WriteAllLines(submitted, jobs);
            settings.Reporter.Note($"Submitted {Phrases.Count(Missing().Count, "part")} of {parts} to Slurm, as job {Phrases.List(jobs)}");
        }

        for (var pause = 0.5; Queued(jobs) is [_, ..]; pause = Math.Min(1.1 * pause, 30))
        {
            settings.Reporter.Progress("Waiting for Slurm", 1 - ((double)Missing().Count / parts));
            if (settings.Workers.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause)))
            {
                Call("scancel", null, jobs);
                settings.Workers.Cancellation.ThrowIfCancellationRequested();
            }
        }

        if (!File.Exists(merged))
        {
            throw new RefusalException(
                $"{(Missing() is [_, ..] failed ? $"Part {Phrases.List(failed)} of {parts}" : "The merge")} did not finish; the logs are in {own}. Run the recipe again to submit only what is missing."
            );
        }

        FilePaths.RemoveFolder(own);
        FilePaths.RemoveFolder(Directory.EnumerateFileSystemEntries(folder).Any() ? own : folder);
        settings.Reporter.Note($"Wrote {arguments.Outputs.Single()}");
    }

    private string FolderOf(string fingerprint) => Path.Combine(folder, $"{fingerprint[..12]}-{parts}");

    private static string Quoted(IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"));

    private static string Call(string program, string? input, params string[] words)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, words)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            var (errors, answer) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
            process.WaitForExit();
            return process.ExitCode == 0
                ? answer.Trim()
                : throw new RefusalException($"{program} failed: {errors.Result.Trim().ReplaceLineEndings(" ")}");
        }
        catch (Win32Exception)
        {
            throw new RefusalException($"Slurm's {program} was not found. Run the recipe on the cluster, or here with --local.");
        }
    }
}
