using System.Globalization;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>The labelled objects of a GXF file before #GRID: a row such as #POINTS, and then its rows of values.</summary>
internal sealed partial class GxfHeader
{
    /// <summary>No object has more rows than #MAP_PROJECTION; further ones are comments.</summary>
    private const int MostRows = 3;

    /// <summary>A label may be cut to this many letters.</summary>
    private const int ShortestLabel = 4;

    private readonly List<(string Label, List<string> Rows)> objects = [];
    private readonly string file;

    /// <summary>Reads up to and including the row #GRID.</summary>
    public GxfHeader(TextLines lines)
    {
        file = lines.Name;
        while (lines.Next(out var bytes))
        {
            var row = TextLines.Decode(bytes).Trim();
            if (Label().Match(row) is { Success: true } label)
            {
                objects.Add((label.Groups["name"].Value.ToUpperInvariant(), []));
                if (objects[^1].Label == "GRID")
                {
                    return;
                }

                row = row[label.Length..].TrimStart();
            }

            if (objects.Count > 0 && row is not ("" or ['!', ..]))
            {
                AddRow(objects[^1].Rows, row);
            }
        }

        throw new RefusalException($"{file} has no row #GRID, so it is truncated or no GXF file. Get a whole copy.");
    }

    /// <summary>The rows of an object, each as its values without quotes; none if the file lacks it.</summary>
    public List<string[]> Rows(string label)
    {
        var found = objects.Find(other => other.Label.Length >= ShortestLabel && label.StartsWith(other.Label, StringComparison.Ordinal));
        return found.Rows?.ConvertAll(row => Value().Matches(row).Select(value => value.Value.Trim('"').Trim()).ToArray()) ?? [];
    }

    /// <summary>A value in the first row of an object; null if there is none.</summary>
    public string? Text(string label, int place = 0) => Rows(label).FirstOrDefault()?.ElementAtOrDefault(place);

    /// <summary>A number in the first row of an object; null if there is none. Refuses a word.</summary>
    public double? Number(string label, int place = 0)
    {
        if (Text(label, place) is not { } text)
        {
            return null;
        }

        return Parse(text) ?? throw Impossible(label);
    }

    /// <summary>The number of an object that holds one. A second number there would be the rest of one with a decimal comma.</summary>
    public double? OnlyNumber(string label) => Parse(Text(label, 1)) is null ? Number(label) : throw Impossible(label);

    public static double? Parse(string? text) =>
        double.TryParse(text?.Replace('D', 'E').Replace('d', 'e'), NumberStyles.Float, null, out var value) && double.IsFinite(value)
            ? value
            : null;

    public RefusalException Impossible(string label)
    {
        var stated = Rows(label) is [var first, ..] ? $"cannot be {Phrases.Quote(string.Join(',', first))}" : "is missing";
        return new($"{file}: #{label} {stated}. Correct the header, or get a whole copy.");
    }

    /// <summary>A row that ends in a backslash goes on in the next.</summary>
    private static void AddRow(List<string> rows, string row)
    {
        if (rows is [.., [.., '\\'] open] && open.Length < TextLines.LongestLine)
        {
            rows[^1] = open[..^1] + row;
        }
        else if (rows.Count < MostRows)
        {
            rows.Add(row);
        }
    }

    /// <summary>Labels with two marks are a program's own.</summary>
    [GeneratedRegex("^#(?<name>#?[A-Za-z0-9_]*)")]
    private static partial Regex Label();

    [GeneratedRegex("""
        "[^"]*"|[^\s,"]+
        """)]
    private static partial Regex Value();
}
