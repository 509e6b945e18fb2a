using AeroGeo.Engine.Gravity.Readings;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The text dump of a Scintrex CG-5. A header may come again, and holds for the readings after it.</summary>
internal static class Cg5File
{
    private const string UtcOffset = "GMT DIFF.";

    /// <summary>Whether a row shows that its file is such a dump.</summary>
    public static bool IsMark(MeterRow row) => row.Contains("CG-5") || row.Contains("--GRAV.--");

    public static List<MeterReading> Read(List<MeterRow> rows)
    {
        var readings = new List<MeterReading>();
        var header = new Dictionary<string, string>();
        string[] names = [];
        foreach (var row in rows.Where(row => !row.StartsWith("Line")))
        {
            if (!row.StartsWith("/"))
            {
                readings.Add(Reading(row, names, header));
                continue;
            }

            header[row.Key] = row.Value;
            if (row.Contains("--"))
            {
                names = row.Text.Split(['/', '-'], StringSplitOptions.RemoveEmptyEntries);
            }
        }

        return readings;
    }

    private static MeterReading Reading(MeterRow row, string[] names, Dictionary<string, string> header)
    {
        var cells = new NamedCells(row, names, row.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

        // A meter that is set to GPS positions writes them in place of line and station.
        var byGps = names.Contains("LAT");
        var station = byGps ? $"{cells.Text("LAT")} {cells.Text("LONG")}" : $"{cells.Number("STATION")}";
        var clock = cells.Middle("DATE", "TIME", "DUR");
        var hoursToUtc = header.ContainsKey(UtcOffset) ? Stated(header, UtcOffset, row) : 0;
        var meter = header.GetValueOrDefault("Instrument S/N", "CG-5");
        return new(station, meter, clock + (TimeSpan.SecondsPerHour * hoursToUtc), cells.Number("GRAV."))
        {
            Line = byGps ? null : $"{cells.Number("LINE")}",
            Tide = cells.Number("TIDE"),
            HasTide = header.GetValueOrDefault("Tide Correction") != "NO",
            Longitude = byGps ? cells.Number("LONG") : Stated(header, "LONG", row),
            Latitude = byGps ? cells.Number("LAT") : Stated(header, "LAT", row),
            Elevation = ZeroAsMissing(cells.Number("ALT.")),
        };
    }

    /// <summary>A number of the header, negative if W or S follows it; NaN if the header lacks it.</summary>
    /// <param name="row">The reading that needs it, which a refusal names.</param>
    private static double Stated(Dictionary<string, string> header, string key, MeterRow row)
    {
        if (header.GetValueOrDefault(key)?.Split(' ') is not [var number, .. var rest])
        {
            return double.NaN;
        }

        return row.Number(number) * (rest is [.., "W" or "S"] ? -1 : 1);
    }

    private static double ZeroAsMissing(double value) => value == 0 ? double.NaN : value;
}
