using MathNet.Numerics.Statistics;

namespace AeroGeo.Benchmarks;

/// <summary>The CPU time of the main job with today's program, against that with an earlier release. It needs Linux.</summary>
internal static class ReleaseTimeBenchmark
{
    public const int UsualRounds = 5;

    private const double ClockTicksPerSecond = 100;

    private static string[][] Stages => MainJobBenchmark.Stages;

    public static void Run(string earlierProgram, int rounds, int soundings)
    {
        using var earlier = new Commands();
        using var today = new Commands();
        earlier.Run(earlierProgram, MainJobBenchmark.Simulation(soundings));
        File.Copy(earlier.PathOf("lines.xyz"), today.PathOf("lines.xyz"));

        // The programs take turns at going first, so that a drift in the machine's speed favours neither.
        Times TimeBoth(string[] stage, bool earlierFirst)
        {
            double Earlier() => CpuSeconds(earlier, stage, () => earlier.Run(earlierProgram, [.. stage, "--overwrite"]));
            var earlierSeconds = earlierFirst ? Earlier() : 0;
            var todaySeconds = CpuSeconds(today, stage, () => today.AeroGeo(stage));
            return new(earlierFirst ? earlierSeconds : Earlier(), todaySeconds);
        }

        var times = Enumerable
            .Range(0, rounds)
            .Select(round => Array.ConvertAll(Stages, stage => TimeBoth(stage, round % 2 == 0)))
            .ToList();
        for (var stage = 0; stage < Stages.Length; stage++)
        {
            Show(Stages[stage][0], times.ConvertAll(round => round[stage]));
        }

        var totals = times.ConvertAll(round => new Times(round.Sum(stage => stage.Earlier), round.Sum(stage => stage.Today)));
        Show($"All stages, {soundings:N0} soundings", totals);
    }

    private static void Show(string what, List<Times> rounds)
    {
        var ratios = rounds.ConvertAll(round => round.Today / round.Earlier);
        var today = rounds.Select(round => round.Today).Median();
        var earlier = rounds.Select(round => round.Earlier).Median();
        Scores.Show(
            what,
            $"{today:0.00} against {earlier:0.00} CPU s; ratio {ratios.Median():0.000} ({ratios.Min():0.000} to {ratios.Max():0.000})"
        );
    }

    /// <summary>Removes the stage's output first, since replacing a file is other work than writing a new one.</summary>
    private static double CpuSeconds(Commands commands, string[] stage, Action run)
    {
        File.Delete(commands.PathOf(stage[^1]));
        var before = CpuSecondsOfChildren();
        run();
        return CpuSecondsOfChildren() - before;
    }

    /// <summary>The user and system time of all child processes that have ended: fields 16 and 17 of proc(5).</summary>
    private static double CpuSecondsOfChildren()
    {
        const int firstFieldAfterName = 3;
        var status = File.ReadAllText("/proc/self/stat");
        var fields = status[(status.LastIndexOf(')') + 2)..].Split(' ');
        return (long.Parse(fields[16 - firstFieldAfterName]) + long.Parse(fields[17 - firstFieldAfterName])) / ClockTicksPerSecond;
    }

    /// <summary>CPU seconds with each program.</summary>
    private sealed record Times(double Earlier, double Today);
}
