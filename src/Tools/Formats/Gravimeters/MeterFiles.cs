using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The readings in one file.</summary>
/// <param name="Kind">The meter's make, or whatever else the log is to call the file.</param>
internal sealed record ReadingFile(string Kind, List<MeterReading> Readings)
{
    /// <summary>Whether the file states how its clock was set, so that the times are UTC for certain.</summary>
    public bool StatesUtcOffset { get; init; }

    /// <summary>The CRS in which a table gave its positions; null for a meter's own file, and without positions.</summary>
    public Crs? Crs { get; init; }

    /// <summary>Whether the readings were converted to mGal from another unit that the file states.</summary>
    public bool IsConverted { get; init; }
}

/// <summary>Tells apart the text files of Scintrex's CG-5 and CG-6 and of ZLS's Burris.</summary>
internal static class MeterFiles
{
    /// <summary>A Scintrex file shows its make within this many rows.</summary>
    private const int HeaderRows = 60;

    /// <returns>Null if the file is none of these meters'.</returns>
    public static ReadingFile? Read(string path, RunContext run)
    {
        if (FilePaths.Extension(path) is not (".txt" or ".dat" or ".asc" or ""))
        {
            return null;
        }

        var rows = MeterRow.ReadAll(path);
        var file = Read(rows.FindAll(row => !row.IsSwitchedOff), run);
        if (file is not null && rows.Count(row => row.IsSwitchedOff) is > 0 and var count)
        {
            run.Report.Note($"{path}: {Phrases.Count(count, "row")} switched off by #");
        }

        return file;
    }

    private static ReadingFile? Read(List<MeterRow> rows, RunContext run)
    {
        if (rows.Take(HeaderRows).Any(Cg6File.IsMark))
        {
            return new("Scintrex CG-6", Cg6File.Read(rows, run));
        }

        if (rows.Take(HeaderRows).Any(Cg5File.IsMark))
        {
            return new("Scintrex CG-5", Cg5File.Read(rows, run)) { StatesUtcOffset = rows.Exists(Cg5File.StatesUtcOffset) };
        }

        return rows is [var first, ..] && BurrisFile.IsReading(first) ? new("Burris", rows.ConvertAll(BurrisFile.Read)) : null;
    }
}
