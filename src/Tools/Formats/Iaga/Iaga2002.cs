using System.Text.RegularExpressions;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Iaga;

/// <summary>Reads the total field from the exchange format of magnetic observatories.</summary>
internal static partial class Iaga2002
{
    private const int LongestHeader = 500;

    /// <summary>The date, the time and the day of the year come before a row's readings.</summary>
    private const int TimeColumns = 3;
    private const int ReadingColumns = 4;

    private static readonly string[] PositionKeys = ["Geodetic Longitude", "Geodetic Latitude", "Elevation"];
    private static readonly char[] Blanks = [' ', '\t', '|', ',', ';'];

    /// <returns>Null for a file of another kind.</returns>
    public static BaseReadings? TryRead(string path)
    {
        using var lines = new TextLines(path, File.OpenRead(path));
        if (ReadHeader(lines) is not { } header)
        {
            return null;
        }

        var readings = ReadRows(path, lines, ElementsIn(header[^1]));

        // The scalar and the vector differ by the offset between the observatory's pillars, so they are never mixed.
        var hasScalar = readings.Exists(reading => double.IsFinite(reading.Scalar));
        var position = Array.ConvertAll(PositionKeys, key => HeaderNumber(header, key));
        return new(
            [.. readings.Select(reading => reading.Time)],
            [.. readings.Select(reading => hasScalar ? reading.Scalar : reading.Vector)],
            position.All(double.IsFinite) ? position : null
        );
    }

    /// <summary>The rows up to and with the column names; null if they are not those of IAGA-2002.</summary>
    private static List<string>? ReadHeader(TextLines lines)
    {
        var header = new List<string>();
        while (header.Count < LongestHeader && lines.Next(out var line))
        {
            header.Add(TextLines.Decode(line));
            if (Cells(header[^1].ToUpperInvariant()) is ["DATE", "TIME", "DOY", _, _, _, _])
            {
                return header.Exists(row => row.Contains("IAGA", StringComparison.OrdinalIgnoreCase)) ? header : null;
            }
        }

        return null;
    }

    /// <summary>The field's elements, such as XYZF, which are the last letters of the readings' column names.</summary>
    private static string ElementsIn(string columnNames) =>
        string.Concat(Cells(columnNames.ToUpperInvariant())[TimeColumns..].Select(name => name[^1]));

    private static double HeaderNumber(List<string> header, string key)
    {
        var row = header.Find(row => row.TrimStart().StartsWith(key, StringComparison.OrdinalIgnoreCase));
        var figure = Figure().Match(row ?? "");
        return figure.Success ? double.Parse(figure.Value) : double.NaN;
    }

    private static List<Reading> ReadRows(string path, TextLines lines, string elements)
    {
        var readings = new List<Reading>();
        while (lines.Next(out var line))
        {
            var cells = Cells(TextLines.Decode(line));
            if (cells is [] || cells[0][0] == '#')
            {
                continue;
            }

            if (Parse(cells, elements) is not { } reading)
            {
                throw new RefusalException($"{path}, row {lines.Number}: expected a date, a time, the day of the year and four readings.");
            }

            readings.Add(reading);
        }

        return readings;
    }

    /// <returns>Null for a row that is no reading.</returns>
    private static Reading? Parse(string[] cells, string elements)
    {
        if (cells.Length != TimeColumns + ReadingColumns)
        {
            return null;
        }

        var values = Array.ConvertAll(cells[TimeColumns..], cell =>
            NumberText.TryParse(cell, DecimalMark.Point, out var value) ? value : double.NaN
        );
        if (values.Any(double.IsNaN) || SurveyDates.Parse(cells[0]) is not { } day)
        {
            return null;
        }

        var clock = ClockTimes.Split(cells[1]);
        if (clock is not (null, >= 0))
        {
            return null;
        }

        var vector = double.Hypot(Horizontal(), Element('Z'));
        return new(SurveyDates.On(day, clock.Seconds), Element('F'), vector);

        double Element(char letter)
        {
            var column = elements.IndexOf(letter);
            return column >= 0 && values[column] < BaseReadings.LeastDummy ? values[column] : double.NaN;
        }

        double Horizontal()
        {
            if (elements.Contains('X'))
            {
                return double.Hypot(Element('X'), Element('Y'));
            }

            return elements.Contains('E') ? double.Hypot(Element('H'), Element('E')) : Element('H');
        }
    }

    private static string[] Cells(string row) => row.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Figure();

    /// <summary>The total field in nT as the scalar magnetometer read it, and as the length of the vector.</summary>
    private readonly record struct Reading(double Time, double Scalar, double Vector);
}
