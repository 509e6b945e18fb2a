using System.IO.Enumeration;
using System.Text;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>What the reader of a format needs to be told about a file. Whatever is left open is detected.</summary>
internal record ReadOptions
{
    public string? Line { get; init; }

    public string? Flight { get; init; }

    /// <summary>Whether stations are numbers where the format declares them so, or where all of them are plain ones.</summary>
    public bool StationsMayBeNumbers { get; init; }

    /// <summary>The columns that name stations.</summary>
    public Role PointNames { get; init; } = Roles.Station;

    public DecimalMark Decimal { get; init; }

    public double[] Dummies { get; init; } = [];

    public Encoding? Encoding { get; init; }

    /// <summary>Columns to leave out; * stands for any letters.</summary>
    public string[] Skipped { get; init; } = [];

    /// <summary>What export-lines noted beside the file being read.</summary>
    public ExportNote? Exported { get; init; }

    /// <summary>A reader may stop once it has this many records, as for a preview.</summary>
    public int EnoughRecords { get; init; } = int.MaxValue;

    public bool Keeps(string column) => !Skipped.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, column));

    /// <summary>Whether a column names lines, flights or stations, and so must stay text: 1.10 is not 1.1, nor 007 station 7.</summary>
    public bool IsLabel(string column) => NamesLines(column) || (Exported is null && PointNames.Fits(column));

    /// <summary>Whether a column that its format declares to hold numbers is read as text.</summary>
    public bool SpellsOut(string column) => StationsMayBeNumbers ? NamesLines(column) : IsLabel(column);

    /// <summary>Whether a column names lines or flights.</summary>
    public bool NamesLines(string column) => Plays(column, Line, Roles.Line) || Plays(column, Flight, Roles.Flight);

    private static bool Plays(string column, string? given, Role role) =>
        given is null ? role.In([column]) is not null : column.Equals(given, StringComparison.OrdinalIgnoreCase);
}
