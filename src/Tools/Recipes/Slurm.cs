using System.ComponentModel;
using System.Diagnostics;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Recipes;

/// <summary>The commands of the Slurm workload manager. Jobs are known by their ids.</summary>
internal static class Slurm
{
    /// <summary>Submits a shell command.</summary>
    /// <returns>The job's id.</returns>
    public static string Submit(string command, IEnumerable<string> options)
    {
        var answer = Call("sbatch", $"#!/bin/sh\n{command}\n", ["--parsable", .. options]);

        // On a site with several clusters, the cluster's name follows the id.
        return answer.Split(';')[0];
    }

    /// <summary>Whether any of some jobs is waiting or running.</summary>
    public static bool IsAnyUnfinished(string[] jobs) =>
        jobs.Length > 0 && Call("squeue", null, "--noheader", "--me", "--format=%F").Split('\n').Intersect(jobs).Any();

    public static void Cancel(string[] jobs) => Call("scancel", null, jobs);

    private static string Call(string program, string? input, params string[] words)
    {
        using var process = Start(program, words);
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        var errors = process.StandardError.ReadToEndAsync();
        var answer = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new SlurmException($"{program} failed: {errors.Result.Trim().ReplaceLineEndings(" ")}");
        }

        return answer.Trim();
    }

    private static Process Start(string program, string[] words)
    {
        var start = new ProcessStartInfo(program, words)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new RefusalException($"Slurm's {program} was not found. Run the recipe on the cluster, or here with --local.");
        }
    }
}
