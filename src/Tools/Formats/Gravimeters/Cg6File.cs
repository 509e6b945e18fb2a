using System.Text.RegularExpressions;
using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The .dat file of a Scintrex CG-6.</summary>
internal static partial class Cg6File
{
    /// <summary>A typed position that is more metres than this from the GPS's is of another place.</summary>
    private const double StaleMetres = 1000;

    /// <summary>The columns of a file whose header was cut off.</summary>
    private const string UsualNames =
        "Station Date Time CorrGrav Line StdDev StdErr RawGrav X Y SensorTemp TideCorr TiltCorr TempCorr DriftCorr MeasurDur InstrHeight "
        + "LatUser LonUser ElevUser LatGPS LonGPS ElevGPS Corrections[drift-temp-na-tide-tilt]";

    /// <summary>Whether a row shows that its file is a CG-6's.</summary>
    public static bool IsMark(MeterRow row) => NamesColumns(row) || UsualReading().IsMatch(row.Text);

    public static List<MeterReading> Read(List<MeterRow> rows, RunContext run)
    {
        var readings = new List<MeterReading>();
        var meter = "CG-6";
        var names = UsualNames.Split(' ');
        foreach (var row in rows)
        {
            if (NamesColumns(row))
            {
                names = Cells(row.Text.TrimStart('/'));
            }
            else if (!row.StartsWith("/"))
            {
                var cells = new NamedCells(row, names, Cells(row.Text));
                readings.Add(NearGps(Reading(cells, names, meter), cells, row.Path, run));
            }
            else if (row.Key == "Instrument Serial Number")
            {
                meter = row.Value.TrimStart('0');
            }
        }

        return readings;
    }

    private static bool NamesColumns(MeterRow row) => row.Contains("CorrGrav") && (row.StartsWith("/") || row.Contains("Corrections["));

    /// <summary>The meter writes tabs, which an editor may have turned into spaces.</summary>
    private static string[] Cells(string text) =>
        text.Contains('\t') ? text.Split('\t', StringSplitOptions.TrimEntries) : text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The meter keeps a typed position until another is typed, even from one survey to the next.</summary>
    private static MeterReading NearGps(MeterReading reading, NamedCells cells, string file, RunContext run)
    {
        if (!cells.Has("LatGPS"))
        {
            return reading;
        }

        var byGps = reading with { Longitude = cells.Number("LonGPS"), Latitude = cells.Number("LatGPS") };
        if (!(reading.MetresTo(byGps) > StaleMetres) || byGps is { Longitude: 0, Latitude: 0 })
        {
            return reading;
        }

        run.WarnOnce($"{file}: where the typed position is over {StaleMetres} m from the GPS's, the GPS's position and height are taken.");
        return byGps with { Elevation = cells.Number("ElevGPS") };
    }

    private static MeterReading Reading(NamedCells cells, string[] names, string meter)
    {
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

    [GeneratedRegex(@"^[^\t]+\t[0-9]{4}-[0-9]{2}-[0-9]{2}\t[0-9:]{8}(\t[-0-9.]+){20}\t[01]{5}$")]
    private static partial Regex UsualReading();
}
