using System.Diagnostics;
using System.Globalization;

namespace AeroGeo.Benchmarks;

/// <summary>Runs programs in a scratch folder, and measures them from outside.</summary>
internal sealed class Commands : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("aerogeo-benchmark-");

    /// <summary>Has the program built, so that no measurement includes that.</summary>
    public Commands() => Run(Launcher, "--version");

    /// <summary>The checkout's own, as users run it; the benchmark lies in artifacts/bin/NAME/CONFIGURATION.</summary>
    private static string Launcher => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../../aerogeo"));

    /// <summary>The threads that a peer's linear algebra may use.</summary>
    public int PeerThreads { get; init; } = 1;

    public string PathOf(string file) => Path.Combine(folder.FullName, file);

    public (double Seconds, double Gigabytes, string Output) AeroGeo(params string[] arguments) =>
        Run(Launcher, [.. arguments, "--overwrite"]);

    /// <summary>The user and system time of a run of AeroGeo, as the shell counts it.</summary>
    public double CpuSeconds(params string[] arguments)
    {
        const string timed = "LC_ALL=C TIMEFORMAT='%U %S'; { time \"$@\" >&3 2>&3; } 3>&2 2>&1";
        var times = Run("bash", ["-c", timed, "bash", Launcher, .. arguments, "--overwrite"]).Output;
        return times.Split(' ').Sum(seconds => double.Parse(seconds, CultureInfo.InvariantCulture));
    }

    /// <returns>Elapsed time, peak resident memory as polled every 10 ms, and standard output.</returns>
    public (double Seconds, double Gigabytes, string Output) Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = $"{PeerThreads}";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, errors, peak) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync(), 0L);
        while (!process.WaitForExit(10))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1e9, output.Result)
            : throw new InvalidOperationException($"{program} failed: {errors.Result}");
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0; // It has just ended.
        }
    }
}
