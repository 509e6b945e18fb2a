using AeroGeo.Tools.Formats.Delimited;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>An altimeter's readings at known heights in metres.</summary>
internal sealed record CalibrationClimb(double[] Readings, double[] Heights)
{
    /// <summary>The rows of a table that have both numbers; none unless it has just two columns.</summary>
    public static CalibrationClimb Read(InputFile file, IReporter report)
    {
        using var lines = new TextLines(file.Path, File.OpenRead(file.Path));
        if (TextTableReader.Read(lines, new(), report, _ => { }).Columns is not [var readings, var heights])
        {
            return new([], []);
        }

        var rows = readings
            .ToNumbers()
            .Zip(heights.ToNumbers(), (reading, height) => (Reading: reading, Height: height))
            .Where(row => double.IsFinite(row.Reading + row.Height))
            .ToArray();
        return new(Array.ConvertAll(rows, row => row.Reading), Array.ConvertAll(rows, row => row.Height));
    }
}
