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
    /// <param name="isDial">Whether the readings are those of a dial, which a calibration table is to convert.</param>
    public static ReadingFile Read(InputFile file, ImportOptions options, bool hasTide, bool isDial, RunContext run)
    {
        const string unit = ColumnUnits.GravityEnding;
        var table = StationTables.Read(file, options, run);
        var names = StationTables.Names(table);
        var values = table.Require(new($"reading{unit} dial(?:mgal|reading)? corrgrav grav(?:ity)?{unit} g"), "reading");
        var factor = isDial ? 1 : values.FactorTo(ColumnUnits.Milligal, run);
        var times = RecordTimes.Of(table, options, run.Report).Time?.ToNumbers();
        if (times is null || !SurveyDates.IsDated(times))
        {
            throw new RefusalException($"{file} needs a date and time for each reading, in one column 'time' or with another 'date'.");
        }

        Column? Optional(string pattern) => table.Find(new Role(pattern).In(table.Names));
        var meter = Optional("meter(?:sn|id)? instrument");
        var tide = Optional($"tide(?:corr)?{unit} etc{unit}")?.ReadIn(ColumnUnits.Milligal, run);
        var instrumentHeight = Optional("instr(?:ument)?height(?:[cm]?m)?")?.ReadIn(Units.Metre, run);
        var pressure = Optional("(?:air)?pressure(?:hpa|kpa)?");
        var absolute = Optional($"absolute(?:gravity)?{unit}");
        var dialSetting = Optional("dialsetting");
        var (places, crs) = StationTables.Places(table, options, run);

        MeterReading Reading(string station, int row) =>
            new(station, meter?.Text(row) ?? "1", times[row], factor * values.Number(row))
            {
                Tide = tide?[row] ?? double.NaN,
                HasTide = hasTide,
                Longitude = places[row].Longitude,
                Latitude = places[row].Latitude,
                Elevation = places[row].Elevation,
                IsEllipsoidal = places[row].IsEllipsoidal,
                InstrumentHeight = instrumentHeight?[row] ?? double.NaN,
                Pressure = InHectopascals(Number(pressure, row), pressure?.StatedUnit()),
                Absolute = Number(absolute, row),
                DialSetting = double.IsFinite(Number(dialSetting, row)) ? Number(dialSetting, row) : null,
            };
        return new("a table", [.. names.Select(Reading)]) { Crs = crs, IsConverted = factor != 1 };
    }

    /// <summary>Reads counter readings, their values in mGal and perhaps the interval factors from the first three columns.</summary>
    public static DialTable ReadDial(InputFile file, RunContext run)
    {
        var table = LineFiles.Read(file, run);
        var columns = table.Columns.Take(3).Select(column => column.ToNumbers()).ToList();
        if (columns is not [var counter, var milligals, ..] || !counter.Concat(milligals).All(double.IsFinite) || !Rises(counter))
        {
            throw new RefusalException(
                $"{file} needs rising counter readings in its first column and their mGal in the second; "
                    + "a third may have each interval's factor."
            );
        }

        // The interval factors share the unit of the values.
        var factor = table.Columns[1].FactorTo(ColumnUnits.Milligal, run);
        double[] InMilligals(double[] values) => Array.ConvertAll(values, value => factor * value);
        return new(counter, InMilligals(milligals), Factors: columns is [_, _, var factors] ? InMilligals(factors) : null);
    }

    private static bool Rises(double[] values) =>
        values.Length >= 2 && Enumerable.Range(1, values.Length - 1).All(i => values[i] > values[i - 1]);

    private static double Number(Column? column, int row) => column?.Number(row) ?? double.NaN;

    /// <summary>An air pressure whose unit is not stated, or not known, may be in kPa, which its size tells.</summary>
    private static double InHectopascals(double pressure, string? stated)
    {
        if (stated is not null && Units.Factor(stated, "hPa") is { } factor)
        {
            return factor * pressure;
        }

        const double mostKilopascals = 200;
        const double hectopascalsPerKilopascal = 10;
        return pressure < mostKilopascals ? hectopascalsPerKilopascal * pressure : pressure;
    }
}
