namespace AeroGeo.Benchmarks;

/// <summary>Runs the example recipes with today's program and with an earlier release, and compares all that they write.</summary>
internal static class ReleaseOutputsBenchmark
{
    /// <summary>GDAL's bindings belong to the system's Python.</summary>
    private const string Python = "/usr/bin/python3";

    /// <summary>The benchmark lies in artifacts/bin/NAME/CONFIGURATION.</summary>
    private static readonly string Checkout = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    /// <param name="names">Recipes without folder and extension; all if there are none.</param>
    public static void Run(Scores scores, string earlierProgram, string[] names)
    {
        var examples = Path.Combine(Checkout, "examples");
        var recipes =
            names.Length > 0 ? names.Select(name => Path.Combine(examples, $"{name}.yaml")) : Directory.GetFiles(examples, "*.yaml");
        foreach (var recipe in recipes.Order())
        {
            var verdicts = Compare(recipe, earlierProgram);
            var name = Path.GetFileName(recipe);
            foreach (var verdict in verdicts.Where(verdict => verdict.Difference.Length > 0))
            {
                Scores.Show($"{name}: {verdict.File}", verdict.Difference);
            }

            var equalFiles = verdicts.Count(verdict => verdict.Difference.Length == 0);
            var otherValues = verdicts.Count(verdict => verdict.Difference.Length > 0 && !verdict.IsPicture);
            Scores.Show($"{name}: files that are equal", $"{equalFiles} of {verdicts.Count}");
            scores.AtMost($"{name}: files whose values differ", otherValues, 0);
        }
    }

    private static List<Verdict> Compare(string recipe, string earlierProgram)
    {
        using var earlier = new Commands();
        using var today = new Commands();
        var earlierVersion = RunRecipe(earlier, earlierProgram, recipe);
        var version = RunRecipe(today, Path.Combine(Checkout, "aerogeo"), recipe);

        var script = Path.Combine(Checkout, "benchmarks", "compare_outputs.py");
        var rows = today.Run(Python, script, earlier.PathOf("output"), earlierVersion, today.PathOf("output"), version).Output;
        return
        [
            .. rows.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(row => row.Split('\t'))
                .Select(cells => new Verdict(cells[0], cells[1] == "picture", cells[2])),
        ];
    }

    /// <returns>The program's version.</returns>
    private static string RunRecipe(Commands commands, string program, string recipe)
    {
        var copy = Path.GetFileName(recipe);
        File.Copy(recipe, commands.PathOf(copy));
        commands.Run(program, "run", copy, "--local");
        return commands.Run(program, "--version").Output.Trim();
    }

    /// <param name="Difference">What differs, in words; empty if nothing does.</param>
    private sealed record Verdict(string File, bool IsPicture, string Difference);
}
