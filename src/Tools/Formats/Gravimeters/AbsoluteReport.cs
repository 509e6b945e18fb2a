using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The processing report of the program g, for Micro-g LaCoste's absolute meters.</summary>
internal static class AbsoluteReport
{
    private const double MicrogalsPerMilligal = 1000;

    /// <summary>The report's result in mGal, brought down to the ground with its own gradient.</summary>
    /// <returns>Null if the file is no such report.</returns>
    public static KnownStation? Read(string path)
    {
        var rows = FilePaths.Extension(path) == ".txt" ? MeterRow.ReadAll(path) : [];
        if (!rows.Take(3).Any(row => row.Contains("g Processing Report")))
        {
            return null;
        }

        MeterRow Entry(string key) =>
            rows.Find(row => row.StartsWith(key + ":"))
            ?? throw new RefusalException($"{path} lacks the row '{key}:'. It may be truncated.");
        double Number(string key) => Entry(key).Number(Entry(key).Value.Split(' ')[0]);

        var name = Entry("Name").Value;
        var onGround = Number("Gravity") - (Number("Gradient") * Number("Transfer Height"));
        return new(name, onGround / MicrogalsPerMilligal, Number("Total Uncertainty") / MicrogalsPerMilligal);
    }
}
