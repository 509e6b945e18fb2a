using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace AeroGeo.Tests.Tools.Toolboxes;

/// <summary>For tests that add known errors to a real survey, and measure what a tool leaves of them.</summary>
public abstract class KnownErrorWorkspace(ITestOutputHelper output) : Workspace
{
    protected static double[] Series(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    /// <summary>The RMS difference, over the records at which both have a value.</summary>
    protected static double Rms(IEnumerable<double> found, IEnumerable<double> truth) =>
        found.Zip(truth, (one, other) => one - other).Where(double.IsFinite).RootMeanSquare();

    /// <summary>Makes the survey NAME.gpkg of some columns.</summary>
    protected void Import(string name, int epsg, params (string Name, double[] Values)[] columns)
    {
        var rows = columns[0].Values.Select((_, record) => string.Join(',', columns.Select(column => column.Values[record])));
        File.WriteAllLines(At($"{name}.csv"), rows.Prepend(string.Join(',', columns.Select(column => column.Name))));
        Run($"import-lines --input @{name}.csv --crs EPSG:{epsg} --output @{name}.gpkg --overwrite");
    }

    /// <summary>Holds a figure to its bounds, and shows it in the test's output for the manual.</summary>
    protected void AssertFigure(string what, double figure, double least, double greatest)
    {
        output.WriteLine($"{what}: {figure:G4}");
        Assert.InRange(figure, least, greatest);
    }

    /// <summary>The command succeeds, and one of its warnings has these words.</summary>
    protected void AssertWarns(string command, string words)
    {
        var log = Run($"{command} --overwrite");
        var warnings = log.Split('\n').Where(line => line.StartsWith("Warning:", StringComparison.Ordinal));
        Assert.True(warnings.Any(warning => warning.Contains(words, StringComparison.Ordinal)), log);
    }

    protected void AssertDoesNotWarn(string command)
    {
        var log = Run($"{command} --overwrite");
        Assert.False(log.Contains("Warning:", StringComparison.Ordinal), log);
    }
}
