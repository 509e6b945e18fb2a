using System.Text.RegularExpressions;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The text files of Scintrex's CG-5 and CG-6, ZLS's Burris, and Micro-g LaCoste's absolute meters.</summary>
internal static partial class MeterFiles
{
    private const int LongestFile = 200 << 20;

    /// <returns>Null if the file is none of these meters'.</returns>
    public static (string Kind, List<MeterReading> Readings)? Read(string path)
    {
        if (FilePaths.Extension(path) is not (".txt" or ".dat" or ".asc" or ""))
        {
            return null;
        }

        var rows = Rows(path);
        return rows.Take(60)
                .Any(row => row.Text.Contains("CG-5", StringComparison.Ordinal) || row.Text.Contains("--GRAV.--", StringComparison.Ordinal))
                ? ("Scintrex CG-5", Cg5(rows))
            : rows.Take(60).Any(row => row.Text.Contains("CorrGrav", StringComparison.Ordinal)) ? ("Scintrex CG-6", Cg6(rows))
            : rows is [var first, ..] && Burris().IsMatch(first.Text) ? ("Burris", rows.ConvertAll(FromBurris))
            : null;
    }

    /// <summary>The result in a processing report of the program g, brought down to the ground with the report's own gradient.</summary>
    /// <returns>mGal; null if the file is no such report.</returns>
    public static (string Station, double Gravity, double Error)? ReadAbsolute(string path)
    {
        var rows = FilePaths.Extension(path) == ".txt" ? Rows(path) : [];
        if (!rows.Take(3).Any(row => row.Text.Contains("g Processing Report", StringComparison.Ordinal)))
        {
            return null;
        }

        Row Entry(string key) =>
            rows.Find(row => row.Text.StartsWith(key + ":", StringComparison.Ordinal))
            ?? throw new RefusalException($"{path} lacks the row '{key}:'. It may be truncated.");
        double Number(string key) => Entry(key).Number(Entry(key).Value.Split(' ')[0]);
        return (
            Entry("Name").Value,
            (Number("Gravity") - (Number("Gradient") * Number("Transfer Height"))) / 1000,
            Number("Total Uncertainty") / 1000
        );
    }

    private static List<Row> Rows(string path) =>
        [
            .. TextLines
                .ReadAll(path, File.OpenRead(path), LongestFile)
                .Split('\n')
                .Select((text, i) => new Row(path, i + 1, text.Trim()))
                .Where(row => row.Text != ""),
        ];

    private static List<MeterReading> Cg5(List<Row> rows)
    {
        var (readings, header, names) = (new List<MeterReading>(), new Dictionary<string, string>(), Array.Empty<string>());
        foreach (var row in rows.Where(row => !row.Text.StartsWith("Line", StringComparison.Ordinal)))
        {
            if (row.Text.StartsWith('/'))
            {
                names = row.Text.Contains("--", StringComparison.Ordinal)
                    ? row.Text.Split(['/', '-'], StringSplitOptions.RemoveEmptyEntries)
                    : names;
                header[row.Key] = row.Value;
                continue;
            }

            var cells = row.Cells(names, row.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
            double Stated(string key) =>
                header.GetValueOrDefault(key)?.Split(' ') is [var number, .. var rest]
                    ? row.Number(number) * (rest is [.., "W" or "S"] ? -1 : 1)
                    : double.NaN;
            var byGps = names.Contains("LAT");
            readings.Add(
                new(
                    byGps ? $"{cells("LAT")} {cells("LONG")}" : $"{row.Number(cells("STATION"))}",
                    header.GetValueOrDefault("Instrument S/N", "CG-5"),
                    row.Time(cells("DATE"), cells("TIME"))
                        + (row.Number(cells("DUR")) / 2)
                        + (3600 * (header.ContainsKey("GMT DIFF.") ? Stated("GMT DIFF.") : 0)),
                    row.Number(cells("GRAV."))
                )
                {
                    Line = byGps ? null : $"{row.Number(cells("LINE"))}",
                    Tide = row.Number(cells("TIDE")),
                    HasTide = header.GetValueOrDefault("Tide Correction") != "NO",
                    Longitude = byGps ? row.Number(cells("LONG")) : Stated("LONG"),
                    Latitude = byGps ? row.Number(cells("LAT")) : Stated("LAT"),
                    Elevation = row.Number(cells("ALT.")) is not 0 and var height ? height : double.NaN,
                }
            );
        }

        return readings;
    }

    private static List<MeterReading> Cg6(List<Row> rows)
    {
        var (readings, meter, names) = (new List<MeterReading>(), "CG-6", Array.Empty<string>());
        foreach (var row in rows)
        {
            if (row.Text.StartsWith('/'))
            {
                names = row.Text.Contains("CorrGrav", StringComparison.Ordinal) ? row.Text[1..].Split('\t') : names;
                meter = row.Key == "Instrument Serial Number" ? row.Value.TrimStart('0') : meter;
                continue;
            }

            var cells = row.Cells(names, row.Text.Split('\t'));
            double Best(string what) => row.Number(cells(what + (cells(what + "User") == "--" ? "GPS" : "User")));

            // The last column has a digit for each correction that its name lists, as in Corrections[drift-temp-na-tide-tilt].
            var tide = Array.IndexOf(names[^1].Split('[')[^1].Split('-'), "tide");
            readings.Add(
                new(
                    cells("Station"),
                    meter,
                    row.Time(cells("Date"), cells("Time")) + (row.Number(cells("MeasurDur")) / 2),
                    row.Number(cells("CorrGrav"))
                )
                {
                    Line = cells("Line"),
                    Tide = row.Number(cells("TideCorr")),
                    HasTide = cells(names[^1]).ElementAtOrDefault(tide) != '0',
                    Longitude = Best("Lon"),
                    Latitude = Best("Lat"),
                    Elevation = Best("Elev"),
                    InstrumentHeight = row.Number(cells("InstrHeight")),
                }
            );
        }

        return readings;
    }

    /// <summary>Station, perhaps an operator, meter, date, time, gravity, dial, feedback, tide, four more, elevation, latitude and longitude.</summary>
    private static MeterReading FromBurris(Row row) =>
        row.Text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries) is { Length: 15 or 16 } cells
        && cells[^14..] is [var meter, var date, var time, var value, _, _, var tide, _, _, _, _, var height, var latitude, var longitude]
            ? new(cells[0], meter, row.Time(date, time), row.Number(value))
            {
                Tide = row.Number(tide),
                HasTide = true,
                Longitude = row.Number(longitude),
                Latitude = row.Number(latitude),
                Elevation = row.Number(height),
            }
            : throw row.Refuse("a Burris reading has 15 or 16 values");

    [GeneratedRegex(@"^([^\s,]+[\s,]+){2,3}[0-9]{4}[/-][0-9]+[/-][0-9]+[\s,]+[0-9:]{7,8}([\s,]+-?[0-9.]+){11}$")]
    private static partial Regex Burris();

    private sealed record Row(string File, int Line, string Text)
    {
        public string Key => Text.Split(':')[0].Trim('/', ' ', '\t');

        public string Value => Text.Split(':', 2)[^1].Trim();

        public double Number(string cell) =>
            cell == "--" ? double.NaN
            : NumberText.TryParse(cell, DecimalMark.Point, out var value) ? value
            : throw Refuse($"{Phrases.Quote(cell)} is not a number");

        public double Time(string date, string time) =>
            SurveyDates.Parse(date) is { } day && ClockTimes.Split(time).Seconds is >= 0 and var seconds
                ? SurveyDates.On(day, seconds)
                : throw Refuse($"{Phrases.Quote($"{date} {time}")} is not a date and time");

        /// <summary>The cells by the names of their columns.</summary>
        public Func<string, string> Cells(string[] names, string[] cells) =>
            cells.Length != names.Length
                ? throw Refuse($"there are {cells.Length} values for {names.Length} named columns")
                : name => cells.ElementAtOrDefault(Array.IndexOf(names, name)) ?? throw Refuse($"the column {name} is missing");

        public RefusalException Refuse(string cause) => new($"{File}, row {Line}: {cause}. Mend or remove that row.");
    }
}
