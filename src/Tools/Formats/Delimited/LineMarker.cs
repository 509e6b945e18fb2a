using System.Text.RegularExpressions;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>The rows of a Geosoft XYZ file that start a line, a flight or a date.</summary>
internal static partial class LineMarker
{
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

        return (
            TextTable.Unguarded(match.Groups["name"].Value.Replace("\"\"", "\"", StringComparison.Ordinal)),
            match.Groups["kind"].Value.ToLowerInvariant() switch
            {
                "line" => LineType.Traverse,
                "tie" => LineType.Tie,
                _ => LineType.Other,
            }
        );
    }

    /// <summary>The value of a comment such as "//Flight 13303" or "//Date 2014/04/29".</summary>
    public static string? Value(string comment, string key) =>
        KeyPattern().Match(comment) is { Success: true } match && match.Groups["key"].Value.Equals(key, StringComparison.OrdinalIgnoreCase)
            ? match.Groups["value"].Value
            : null;

    [GeneratedRegex(
        @"^\s*(?<kind>line|tie|random|trend|base|test|special)(\s+""(?<name>.*)""|\s+(?<name>[^\s,;]+(,[0-9]+)?)|(?<name>[0-9][^\s,;]*))[\s,;]*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LinePattern();

    [GeneratedRegex(@"^\s*//\s*(?<key>flight|date)[\s:]+(?<value>.*[^\s,;])[\s,;]*$", RegexOptions.IgnoreCase)]
    private static partial Regex KeyPattern();
}
