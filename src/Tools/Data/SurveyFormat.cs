using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data;

/// <summary>The fixed names and limits of the survey GeoPackage.</summary>
internal static class SurveyFormat
{
    /// <summary>Raise it only together with a migration from every version released before.</summary>
    public const int Version = 1;

    /// <summary>SQLite allows 2,000 columns in a table, and the survey needs some of its own.</summary>
    public const int MostChannels = 1990;

    public const string Samples = "samples";
    public const string Lines = "lines";
    public const string Id = "fid";
    public const string Geometry = "geom";
    public const string Line = "line";
    public const string LineType = "line_type";
    public const string Flight = "flight";
    public const string Time = "time";
    public const string Date = "date";

    /// <summary>The channel that is 0 at good records, and else says why a record was masked.</summary>
    public const string Mask = "mask";

    /// <summary>After several runs of mask-lines, the channel with a bit for each run that masked the record.</summary>
    public const string MaskRuns = "mask_runs";

    /// <summary>The channel with BGR's quality parameter QCP.</summary>
    public const string Quality = "qcp";

    /// <summary>The channel that is 1 at records too poor to interpret.</summary>
    public const string PoorQuality = "qcpm";

    public static IReadOnlyList<string> ReservedNames { get; } = [Id, Geometry, Line, LineType, Flight];

    public static bool IsReserved(string name) => ReservedNames.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Refuses a file with more columns than a survey holds, or than some other limit.</summary>
    public static void CheckWidth(string file, int columns, int most = MostChannels)
    {
        if (columns > most)
        {
            throw new RefusalException(
                $"{file} has {columns:N0} columns, and a survey holds at most {MostChannels:N0}."
                    + (most == MostChannels ? " Leave some out with --skip, such as --skip 'UP_SPEC*'." : "")
            );
        }
    }

    public static string Word(Engine.Surveys.LineType type) =>
        type switch
        {
            Engine.Surveys.LineType.Traverse => "traverse",
            Engine.Surveys.LineType.Tie => "tie",
            _ => "other",
        };
}
