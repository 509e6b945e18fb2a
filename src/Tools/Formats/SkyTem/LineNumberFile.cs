using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.SkyTem;

/// <summary>SkyTEM's line-number file: a row at each end of a line, with date, time, number and category (HydroGeophysics Group 2011).</summary>
internal static partial class LineNumberFile
{
    public const int Reference = 7,
        Bias = 8,
        HighAltitude = 9;

    /// <summary>The category of a line that such a file has named; 0 for any other name.</summary>
    public static int CategoryOf(string line) =>
        Name().Match(line) is not { Success: true } match ? 0
        : match.Groups[1].Success ? line[^1] - '0'
        : line[0] != '9' ? 2 - (line[0] % 2)
        : line[1] switch
        {
            '1' => Reference,
            '2' => 6,
            '3' => Bias,
            '4' => HighAltitude,
            _ => 0,
        };

    /// <summary>A line is named by its number, with its category after a point only if the number implies another.</summary>
    public static IEnumerable<(int Row, string Line, string? Type, string Start, string End)> Read(string path, string[] lines)
    {
        var rows = lines
            .Index()
            .Where(line => line.Item.Trim() is [>= '0' and <= '9', ..])
            .Select(line => (Row: line.Index + 1, Match: Row().Match(line.Item)))
            .ToList();
        foreach (var pair in rows.Chunk(2))
        {
            if (pair is not [var (row, start), var (_, end)] || !start.Success || start.Groups["line"].Value != end.Groups["line"].Value)
            {
                throw new RefusalException(
                    $"{path}, row {pair[0].Row}: a line needs two rows in a row, such as '30-11-2009 09:43:48 100201.1'."
                );
            }

            var number = start.Groups["line"].Value;
            var category = start.Groups["category"] is { Success: true } stated ? int.Parse(stated.Value) : CategoryOf(number);
            var times = new[] { start, end }
                .Select(match => $"{match.Groups["year"]}-{match.Groups["month"]}-{match.Groups["day"]} {match.Groups["time"]}")
                .Order()
                .ToList();
            yield return (
                row,
                category == CategoryOf(number) ? number : $"{number}.{category}",
                category switch
                {
                    0 when CategoryOf(number) == 0 && number[0] != '9' => null,
                    1 => "traverse",
                    2 => "tie",
                    _ => "other",
                },
                times[0],
                times[1]
            );
        }
    }

    [GeneratedRegex(@"^[0-9]{6}(\.[0-9])?$")]
    private static partial Regex Name();

    [GeneratedRegex(
        @"^\s*(?<day>[0-9]{2})[-./](?<month>[0-9]{2})[-./](?<year>[0-9]{4})\s+(?<time>[0-9]{2}:[0-9:.]+)\s+(?<line>[0-9]+)([.\s]\s*(?<category>[0-9])(?![0-9.]))?"
    )]
    private static partial Regex Row();
}
