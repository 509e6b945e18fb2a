using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The text dump of a Scintrex CG-5.</summary>
internal static class Cg5File
{
    private const string UtcOffset = "GMT DIFF.";

    /// <summary>The step of the outside thermometer's values, which the meter can write in place of the altitude.</summary>
    private const double ThermometerStep = 1000.0 / 4096;

    /// <summary>The columns after the two that tell the place. Early firmware lacks the last.</summary>
    private static readonly string[] UsualNames = "ALT. GRAV. SD. TILTX TILTY TEMP TIDE DUR REJ TIME DEC.TIME+DATE TERRAIN DATE".Split(' ');

    /// <summary>Whether a row shows that its file is such a dump.</summary>
    public static bool IsMark(MeterRow row) => (row.StartsWith("/") && row.Contains("CG-5")) || Cg5Row.NamesColumns(row);

    public static bool StatesUtcOffset(MeterRow row) => row.Key == UtcOffset;

    public static List<MeterReading> Read(List<MeterRow> lines, RunContext run)
    {
        var rows = WithNames(Cg5Row.AllIn(lines), run);
        var calendar = new Cg5Calendar(run);
        var readings = rows.ConvertAll(row => Reading(row, calendar, run));
        readings = Cg5Notes.Apply(rows, readings, byGps: rows.TrueForAll(row => row.Names.Contains("LAT")), run);
        if (!AltitudesAreTemperatures(readings))
        {
            return readings;
        }

        run.Report.Warn(
            $"{lines[0].Path}: ALT. changes in steps of {ThermometerStep:0.000} while the meter stands still, "
                + "so it is taken as the outside temperature, and not as a height."
        );
        return readings.ConvertAll(reading => reading with { Elevation = double.NaN });
    }

    /// <summary>Gives the usual names to the rows that have none above them.</summary>
    private static List<Cg5Row> WithNames(List<Cg5Row> rows, RunContext run)
    {
        var unnamed = rows.FindAll(row => row.Names is []);
        if (unnamed is [])
        {
            return rows;
        }

        if (unnamed.Find(row => row.Cells.Length - UsualNames.Length is not (1 or 2)) is { } odd)
        {
            throw odd.Row.Refuse($"a CG-5 reading has 14 or 15 values, not {odd.Cells.Length}");
        }

        string[] place = unnamed.TrueForAll(StartsWithPosition) ? ["LAT", "LONG"] : ["LINE", "STATION"];
        run.Report.Note($"{rows[0].Row.Path} does not name its columns; the first two are taken as {place[0]} and {place[1]}");
        string[] names = [.. place, .. UsualNames];
        return rows.ConvertAll(row => row.Names is [] ? row with { Names = names[..row.Cells.Length] } : row);
    }

    /// <summary>Lines have whole numbers, and a position has none unless it is the one that was typed into the header.</summary>
    private static bool StartsWithPosition(Cg5Row row)
    {
        var latitude = row.Row.Number(row.Cells[0]);
        var longitude = row.Row.Number(row.Cells[1]);
        var isHeaders = latitude == row.Stated("LAT") && longitude == row.Stated("LONG");
        return Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360 && (isHeaders || !double.IsInteger(latitude));
    }

    private static MeterReading Reading(Cg5Row row, Cg5Calendar calendar, RunContext run)
    {
        var cells = new NamedCells(row.Row, row.Names, row.Cells);
        if (row.Header.GetValueOrDefault("Terrain Corr.") == "YES" && cells.Number("TERRAIN") != 0)
        {
            run.WarnOnce($"{row.Row.Path}: the meter has corrected the readings for near terrain. Do not correct for that again.");
        }

        // A meter that is set to coordinates writes them in place of line and station.
        var byGps = cells.Has("LAT");
        var station = cells.Has("STATION") ? Label(cells.Text("STATION")) : string.Join(' ', row.Cells.Take(2));
        var clock = calendar.StartOf(row, cells) + (cells.Number("DUR") / 2);
        var hoursToUtc = row.Header.ContainsKey(UtcOffset) ? row.Stated(UtcOffset) : 0;
        var meter = row.Header.GetValueOrDefault("Instrument S/N", "CG-5");
        return new(station, meter, clock + (TimeSpan.SecondsPerHour * hoursToUtc), cells.Number("GRAV."))
        {
            Line = cells.Has("LINE") ? Label(cells.Text("LINE")) : null,
            Tide = cells.Number("TIDE"),
            HasTide = row.Header.GetValueOrDefault("Tide Correction") != "NO",
            Longitude = byGps ? cells.Number("LONG") : row.Stated("LONG"),
            Latitude = byGps ? cells.Number("LAT") : row.Stated("LAT"),
            Elevation = ZeroAsMissing(cells.Number("ALT.")),
        };
    }

    /// <summary>The meter keeps stations as numbers, and pads them: 7.0000000 is 7. A name that was edited in stays as it is.</summary>
    private static string Label(string cell) =>
        cell.Contains('.') && NumberText.TryParse(cell, DecimalMark.Point, out var number) ? $"{number}" : cell;

    private static bool AltitudesAreTemperatures(List<MeterReading> readings)
    {
        const double tolerance = 0.002;
        var changes = readings
            .Zip(readings.Skip(1), (before, after) => before.Station == after.Station ? after.Elevation - before.Elevation : 0)
            .Where(change => Math.Abs(change) > 0)
            .ToList();
        return changes.Count > 1 && changes.TrueForAll(change => Math.Abs(Math.IEEERemainder(change, ThermometerStep)) < tolerance);
    }

    private static double ZeroAsMissing(double value) => value == 0 ? double.NaN : value;
}
