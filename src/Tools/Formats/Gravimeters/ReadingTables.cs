using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>Plain tables of a gravimeter's readings, and of its calibration.</summary>
internal static class ReadingTables
{
    /// <param name="hasTide">Whether the readings include a tide correction.</param>
    public static ReadingFile Read(InputFile file, ImportOptions options, bool hasTide, RunContext run)
    {
        var table = LineFiles.Read(file, run, options);
        var names = StationTables.Names(table);
        var values = table.Require(new("reading(?:mgal)? dial(?:mgal|reading)? corrgrav grav(?:ity)?(?:mgal)? g"), "reading");
        var times = RecordTimes.Of(table, options, run.Report).Time?.ToNumbers();
        if (times is null || !SurveyDates.IsDated(times))
        {
            throw new RefusalException($"{file} needs a date and time for each reading, in one column 'time' or with another 'date'.");
        }

        Column? Optional(string pattern) => table.Find(new Role(pattern).In(table.Names));
        var meter = Optional("meter(?:sn|id)? instrument");
        var tide = Optional("tide(?:corr)?(?:mgal)? etc(?:mgal)?");
        var instrumentHeight = Optional("instr(?:ument)?heightm?");
        var pressure = Optional("(?:air)?pressure(?:hpa|kpa)?");
        var absolute = Optional("absolute(?:gravity)?(?:mgal)?");
        var dialSetting = Optional("dialsetting");
        var (places, crs) = StationTables.Places(table, options, run);

        MeterReading Reading(string station, int row) =>
            new(station, meter?.Text(row) ?? "1", times[row], values.Number(row))
            {
                Tide = Number(tide, row),
                HasTide = hasTide,
                Longitude = places[row].Longitude,
                Latitude = places[row].Latitude,
                Elevation = places[row].Elevation,
                InstrumentHeight = Number(instrumentHeight, row),
                Pressure = InHectopascals(Number(pressure, row)),
                Absolute = Number(absolute, row),
                DialSetting = double.IsFinite(Number(dialSetting, row)) ? Number(dialSetting, row) : null,
            };
        return new("a table", [.. names.Select(Reading)]) { Crs = crs };
    }

    /// <summary>Reads counter readings, their values in mGal and perhaps the interval factors from the first three columns.</summary>
    public static DialTable ReadDial(InputFile file, RunContext run)
    {
        var columns = LineFiles.Read(file, run).Columns.Take(3).Select(column => column.ToNumbers()).ToList();
        if (columns is not [var counter, var milligals, ..] || !counter.Concat(milligals).All(double.IsFinite) || !Rises(counter))
        {
            throw new RefusalException(
                $"{file} needs rising counter readings in its first column and their mGal in the second; "
                    + "a third may have each interval's factor."
            );
        }

        return new(counter, milligals, Factors: columns.ElementAtOrDefault(2));
    }

    private static bool Rises(double[] values) =>
        values.Length >= 2 && Enumerable.Range(1, values.Length - 1).All(i => values[i] > values[i - 1]);

    private static double Number(Column? column, int row) => column?.Number(row) ?? double.NaN;

    /// <summary>An air pressure may be in kPa, which its size tells.</summary>
    private static double InHectopascals(double pressure)
    {
        const double mostKilopascals = 200;
        const double hectopascalsPerKilopascal = 10;
        return pressure < mostKilopascals ? hectopascalsPerKilopascal * pressure : pressure;
    }
}
