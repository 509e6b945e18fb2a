using AeroGeo.Engine.Gravity.Readings;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The .dat file of a Scintrex CG-6.</summary>
internal static class Cg6File
{
    /// <summary>Whether a row is the one with the columns' names, which shows that its file is a CG-6's.</summary>
    public static bool NamesColumns(MeterRow row) => row.Contains("CorrGrav");

    public static List<MeterReading> Read(List<MeterRow> rows)
    {
        var readings = new List<MeterReading>();
        var meter = "CG-6";
        string[] names = [];
        foreach (var row in rows)
        {
            if (!row.StartsWith("/"))
            {
                readings.Add(Reading(row, names, meter));
                continue;
            }

            if (NamesColumns(row))
            {
                names = row.Text[1..].Split('\t');
            }

            if (row.Key == "Instrument Serial Number")
            {
                meter = row.Value.TrimStart('0');
            }
        }

        return readings;
    }

    private static MeterReading Reading(MeterRow row, string[] names, string meter)
    {
        var cells = new NamedCells(row, names, row.Text.Split('\t'));
        return new(cells.Text("Station"), meter, cells.Middle("Date", "Time", "MeasurDur"), cells.Number("CorrGrav"))
        {
            Line = cells.Text("Line"),
            Tide = cells.Number("TideCorr"),
            HasTide = IsTideApplied(cells, names[^1]),
            Longitude = UsersOrGps(cells, "Lon"),
            Latitude = UsersOrGps(cells, "Lat"),
            Elevation = UsersOrGps(cells, "Elev"),
            InstrumentHeight = cells.Number("InstrHeight"),
        };
    }

    /// <summary>The last column has a digit for each correction that its name lists, as in Corrections[drift-temp-na-tide-tilt].</summary>
    private static bool IsTideApplied(NamedCells cells, string lastColumn)
    {
        var corrections = lastColumn.Split('[')[^1].Split('-');
        return cells.Text(lastColumn).ElementAtOrDefault(Array.IndexOf(corrections, "tide")) != '0';
    }

    private static double UsersOrGps(NamedCells cells, string coordinate)
    {
        var users = coordinate + "User";
        return cells.Number(cells.Text(users) == MeterRow.Missing ? coordinate + "GPS" : users);
    }
}
