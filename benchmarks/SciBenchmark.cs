namespace AeroGeo.Benchmarks;

/// <summary>Whole runs of fdem-invert on a survey of Jever's size, with each kind of constraint.</summary>
internal static class SciBenchmark
{
    public static void Run(Scores scores)
    {
        using var commands = new Commands();
        (double Seconds, double Gigabytes) Invert(string survey, string constraints)
        {
            var (seconds, gigabytes, _) = commands.AeroGeo(
                "fdem-invert",
                "--input",
                $"{survey}.gpkg",
                "--constraints",
                constraints,
                "--output",
                "models.gpkg"
            );
            Scores.Show($"{survey} survey, constraints {constraints}", $"{seconds:0.0} s, {gigabytes:0.00} GB");
            return (seconds, gigabytes);
        }

        commands.AeroGeo("simulate-survey", "--soundings", $"{MainJobBenchmark.Jever}", "--output", "whole.gpkg");
        commands.AeroGeo("simulate-survey", "--soundings", $"{MainJobBenchmark.Jever / 4}", "--output", "quarter.gpkg");
        var single = Invert("whole", "none");
        Invert("whole", "lateral");
        var spatial = Invert("whole", "spatial");
        Invert("quarter", "spatial");
        scores.AtMost("SCI against single soundings", spatial.Seconds / single.Seconds, 4);
        scores.AtMost("Peak GB of SCI", spatial.Gigabytes, 8);
    }
}
