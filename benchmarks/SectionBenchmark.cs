namespace AeroGeo.Benchmarks;

/// <summary>A hundred lines of 5,000 soundings, inverted and then drawn into one PDF.</summary>
internal static class SectionBenchmark
{
    public static void Run(Scores scores)
    {
        using var commands = new Commands();
        commands.AeroGeo("simulate-survey", "--soundings", "500000", "--lines", "100", "--ties", "0", "--output", "survey.gpkg");
        var inversion = commands.AeroGeo("fdem-invert", "--input", "survey.gpkg", "--output", "models.gpkg");
        var sections = commands.AeroGeo("section", "--input", "models.gpkg", "--output", "sections.pdf");
        Scores.Show("fdem-invert", $"{inversion.Seconds:0.0} s");
        Scores.Show(
            "section",
            $"{sections.Seconds:0.0} s, {sections.Gigabytes:0.00} GB, a file of {new FileInfo(commands.PathOf("sections.pdf")).Length / 1e6:0} MB"
        );
        scores.AtMost("Drawing against inverting", sections.Seconds / inversion.Seconds, 1);
    }
}
