using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.SkyTem;

/// <summary>What a line was flown for, with the number that the line-number file gives it. 3 to 5 are not in use.</summary>
internal enum LineCategory
{
    Unknown = 0,
    Production = 1,
    Tie = 2,
    RepeatedLine = 6,
    Reference = 7,
    Bias = 8,
    HighAltitude = 9,
}

/// <summary>
/// SkyTEM's line-number file: a row at each end of a line, with date, time, number and category (HydroGeophysics Group 2011).
/// </summary>
internal static partial class LineNumberFile
{
    /// <summary>The category of a line that such a file has named: the digit after the point, or what its first digits imply.</summary>
    public static LineCategory CategoryOf(string line)
    {
        var name = Name().Match(line);
        if (!name.Success)
        {
            return LineCategory.Unknown;
        }

        if (name.Groups[1].Success)
        {
            return (LineCategory)(line[^1] - '0');
        }

        return line switch
        {
            ['9', '1', ..] => LineCategory.Reference,
            ['9', '2', ..] => LineCategory.RepeatedLine,
            ['9', '3', ..] => LineCategory.Bias,
            ['9', '4', ..] => LineCategory.HighAltitude,
            ['9', ..] => LineCategory.Unknown,
            ['1' or '3' or '5' or '7', ..] => LineCategory.Production,
            _ => LineCategory.Tie,
        };
    }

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
            var (row, first) = pair[0];
            var number = first.Groups["line"].Value;
            if (pair.Length < 2 || !first.Success || pair[1].Match.Groups["line"].Value != number)
            {
                throw new RefusalException($"{path}, row {row}: a line needs two rows in a row, such as '30-11-2009 09:43:48 100201.1'.");
            }

            var implied = CategoryOf(number);
            var category = first.Groups["category"] is { Success: true } stated ? (LineCategory)int.Parse(stated.Value) : implied;
            var name = category == implied ? number : $"{number}.{(int)category}";
            var times = pair.Select(end => TimeOf(end.Match)).Order().ToList();
            yield return (row, name, TypeOf(number, category), times[0], times[1]);
        }
    }

    /// <returns>Null if neither the number nor the category tells it.</returns>
    private static string? TypeOf(string number, LineCategory category) =>
        category switch
        {
            LineCategory.Unknown when CategoryOf(number) == LineCategory.Unknown && number[0] != '9' => null,
            LineCategory.Production => "traverse",
            LineCategory.Tie => "tie",
            _ => "other",
        };

    private static string TimeOf(Match row) => $"{row.Groups["year"]}-{row.Groups["month"]}-{row.Groups["day"]} {row.Groups["time"]}";

    [GeneratedRegex(@"^[0-9]{6}(\.[0-9])?$")]
    private static partial Regex Name();

    [GeneratedRegex(
        @"^\s*(?<day>[0-9]{2})[-./](?<month>[0-9]{2})[-./](?<year>[0-9]{4})\s+(?<time>[0-9]{2}:[0-9:.]+)"
            + @"\s+(?<line>[0-9]+)([.\s]\s*(?<category>[0-9])(?![0-9.]))?"
    )]
    private static partial Regex Row();
}
