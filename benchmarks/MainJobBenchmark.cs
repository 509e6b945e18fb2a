namespace AeroGeo.Benchmarks;

/// <summary>A simulated survey from text file to ten slices, each stage as a process of its own.</summary>
internal static class MainJobBenchmark
{
    /// <summary>The soundings of BGR's Jever survey.</summary>
    public const int Jever = 565_733;

    public static readonly string[][] Stages =
    [
        ["import-lines", "--input", "lines.xyz", "--output", "survey.gpkg"],
        ["fdem-invert", "--input", "survey.gpkg", "--output", "models.gpkg"],
        ["depth-slices", "--input", "models.gpkg", "--output", "slices.tif"],
        ["map", "--input", "slices.tif", "--lines", "survey.gpkg", "--output", "slices.png"],
    ];

    /// <summary>The command that makes the first stage's input.</summary>
    public static string[] Simulation(int soundings) =>
        ["simulate-survey", "--soundings", $"{soundings}", "--line-spacing", "250", "--output", "lines.xyz"];

    public static void RunTenfold(Scores scores)
    {
        var once = Run(scores, Jever);
        var tenfold = Run(scores, 10 * Jever);
        scores.AtMost("Time at ten times the size, against once", tenfold / once, 11);
    }

    /// <returns>The seconds of all stages.</returns>
    public static double Run(Scores scores, int soundings)
    {
        using var commands = new Commands();
        commands.AeroGeo(Simulation(soundings));
        var results = Array.ConvertAll(Stages, commands.AeroGeo);
        foreach (var (stage, result) in Stages.Zip(results))
        {
            Scores.Show(stage[0], $"{result.Seconds:0.0} s, {result.Gigabytes:0.00} GB");
        }

        Scores.Show($"All stages, {soundings:N0} soundings", $"{results.Sum(result => result.Seconds):0.0} s");
        scores.AtMost("Peak memory, GB", results.Max(result => result.Gigabytes), soundings <= Jever ? 2 : 4);
        double Invert(string threads) => commands.AeroGeo([.. Stages[1][..^1], $"threads-{threads}.gpkg", "--threads", threads]).Seconds;
        if (soundings <= Jever)
        {
            Scores.Show("fdem-invert with its files, two threads against one", $"{Invert("1") / Invert("2"):0.00}");
        }

        return results.Sum(result => result.Seconds);
    }
}
