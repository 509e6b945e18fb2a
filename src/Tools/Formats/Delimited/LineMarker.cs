using System.Text.RegularExpressions;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>The rows of a Geosoft XYZ file that start a line, a flight or a date.</summary>
internal static partial class LineMarker
{
    /// <summary>Empty cells, or a comment.</summary>
    private const string EndOfMarker = @"([\s,;|]*|\s+[/#%!].*|//.*)$";

    /// <summary>Reads "Line 10.1", "Tie T3", "Random 0.1" and Geosoft's rarer kinds.</summary>
    public static (string Name, LineType Type)? Line(ReadOnlySpan<byte> row)
    {
        if (
            row.TrimStart(TextLines.Blanks) is not [>= (byte)'A', ..]
            || LinePattern().Match(TextLines.Decode(row)) is not { Success: true } match
        )
        {
            return null;
        }

        var name = TextTable.Unguarded(match.Groups["name"].Value.Replace("\"\"", "\"", StringComparison.Ordinal));
        return (name, TypeOf(match.Groups["kind"].Value));
    }

    /// <summary>Reads Geosoft's short forms, such as L10 and T900.1, which a record with no value but its line could be too.</summary>
    public static (string Name, LineType Type)? ShortLine(ReadOnlySpan<byte> row)
    {
        if (
            row.TrimStart(TextLines.Blanks) is not [>= (byte)'A', >= (byte)'0' and <= (byte)'9', ..]
            || ShortPattern().Match(TextLines.Decode(row)) is not { Success: true } match
        )
        {
            return null;
        }

        return (match.Groups["name"].Value, TypeOf(match.Groups["kind"].Value));
    }

    /// <summary>The value of a comment such as "//Flight 13303" or "//Date 2014/04/29".</summary>
    public static string? Value(string comment, string key) =>
        KeyPattern().Match(comment) is { Success: true } match && match.Groups["key"].Value.Equals(key, StringComparison.OrdinalIgnoreCase)
            ? match.Groups["value"].Value
            : null;

    private static LineType TypeOf(string kind) =>
        kind.ToLowerInvariant() switch
        {
            "line" or "l" => LineType.Traverse,
            "tie" or "t" => LineType.Tie,
            _ => LineType.Other,
        };

    [GeneratedRegex(
        @"^\s*(?<kind>line|tie|random|trend|base|test|special)"
            + @"(\s+""(?<name>.*)""|\s+(?<name>[0-9.+]+ [NSEW])|(\s*[:=]\s*|\s+)(?<name>[^\s,;|]+?(,[0-9]+)?)|(?<name>[0-9][^\s,;|]*?))"
            + EndOfMarker,
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LinePattern();

    [GeneratedRegex(@"^\s*(?<kind>[LTDRBPS])(?<name>[0-9]+([.,][0-9]+)?(:[0-9]+)?)" + EndOfMarker, RegexOptions.IgnoreCase)]
    private static partial Regex ShortPattern();

    [GeneratedRegex(@"^\s*//\s*(?<key>flight|date)[\s:]+(?<value>.*[^\s,;])[\s,;]*$", RegexOptions.IgnoreCase)]
    private static partial Regex KeyPattern();
}
