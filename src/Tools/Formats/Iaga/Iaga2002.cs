using System.Text.RegularExpressions;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Iaga;

/// <summary>What a magnetometer on the ground read.</summary>
/// <param name="Times">Seconds since 1970, or since midnight.</param>
/// <param name="Position">Longitude, latitude and height, if known.</param>
internal sealed record BaseReadings(double[] Times, double[] Values, double[]? Position);

/// <summary>Reads the total field from the exchange format of magnetic observatories.</summary>
internal static partial class Iaga2002
{
    /// <summary>88888 means not recorded, and 99999 missing.</summary>
    private const double LeastDummy = 88_888;

    private static readonly string[] PositionKeys = ["Geodetic Longitude", "Geodetic Latitude", "Elevation"];
    private static readonly char[] Blanks = [' ', '\t', '|', ',', ';'];

    /// <returns>Null for a file of another kind.</returns>
    public static BaseReadings? TryRead(string path)
    {
        using var lines = new TextLines(path, File.OpenRead(path));
        var (header, columns) = (new List<string>(), (string[]?)null);
        while (columns is null && header.Count < 500 && lines.Next(out var line))
        {
            header.Add(TextLines.Decode(line));
            columns = header[^1].ToUpperInvariant().Split(Blanks, StringSplitOptions.RemoveEmptyEntries)
                is ["DATE", "TIME", "DOY", _, _, _, _] names
                ? names
                : null;
        }

        if (columns is null || !header.Exists(row => row.Contains("IAGA", StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        var readings = new List<(double Time, double Scalar, double Vector)>();
        var elements = string.Concat(columns[3..].Select(name => name[^1]));
        while (lines.Next(out var line))
        {
            if (TextLines.Decode(line).Split(Blanks, StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } cells && cells[0][0] != '#')
            {
                readings.Add(
                    Reading(cells, elements)
                        ?? throw new RefusalException(
                            $"{path}, row {lines.Number}: expected a date, a time, the day of the year and four readings."
                        )
                );
            }
        }

        // The two differ by the offset between the observatory's pillars, so they are never mixed.
        var hasScalar = readings.Exists(reading => double.IsFinite(reading.Scalar));
        double[] position =
        [
            .. PositionKeys.Select(key =>
                header.Find(row => row.TrimStart().StartsWith(key, StringComparison.OrdinalIgnoreCase)) is { } row
                && Figure().Match(row) is { Success: true } match
                    ? double.Parse(match.Value)
                    : double.NaN
            ),
        ];
        return new(
            [.. readings.Select(reading => reading.Time)],
            [.. readings.Select(reading => hasScalar ? reading.Scalar : reading.Vector)],
            position.All(double.IsFinite) ? position : null
        );
    }

    private static (double, double, double)? Reading(string[] cells, string elements)
    {
        var values = Array.ConvertAll([.. cells.Skip(3)], cell =>
            NumberText.TryParse(cell, DecimalMark.Point, out var value) ? value : double.NaN
        );
        if (
            values.Length != 4
            || values.Any(double.IsNaN)
            || SurveyDates.Parse(cells[0]) is not { } day
            || ClockTimes.Split(cells[1]) is not (null, >= 0 and var seconds)
        )
        {
            return null;
        }

        double Of(char element) =>
            elements.IndexOf(element) is >= 0 and var index && values[index] < LeastDummy ? values[index] : double.NaN;
        var horizontal =
            elements.Contains('X') ? double.Hypot(Of('X'), Of('Y'))
            : elements.Contains('E') ? double.Hypot(Of('H'), Of('E'))
            : Of('H');
        return (SurveyDates.On(day, seconds), Of('F'), double.Hypot(horizontal, Of('Z')));
    }

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Figure();
}
