using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Gravimeters;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The plain tables that go with gravimeter readings.</summary>
internal static class ReadingTables
{
    private static readonly Role Station = new("station(?:name|id|no|number)? stn site name point");

    /// <returns>The readings, and the table's CRS if it has positions.</returns>
    public static (List<MeterReading> Readings, Crs? Crs) Readings(InputFile file, ImportOptions options, bool hasTide, ToolRun run)
    {
        var table = LineFiles.Read(file, run, options);
        var (names, values) = (
            Names(table),
            table.Require(new("reading(?:mgal)? dial(?:mgal|reading)? corrgrav grav(?:ity)?(?:mgal)? g"), "reading")
        );
        var time =
            RecordTimes.Of(table, options, run.Report).Time?.ToNumbers() is { } seconds && SurveyDates.IsDated(seconds)
                ? seconds
                : throw new RefusalException(
                    $"{file} needs a date and time for each reading, in one column 'time' or with another 'date'."
                );
        Column? Optional(string pattern) => table.Find(new Role(pattern).In(table.Names));
        var (meter, tide, sensor, pressure, absolute) = (
            Optional("meter(?:sn|id)? instrument"),
            Optional("tide(?:corr)?(?:mgal)? etc(?:mgal)?"),
            Optional("instr(?:ument)?heightm?"),
            Optional("(?:air)?pressure(?:hpa|kpa)?"),
            Optional("absolute(?:gravity)?(?:mgal)?")
        );
        var (places, crs) = Places(table, options, run);
        static double Number(Column? column, int row) => column?.Number(row) ?? double.NaN;
        return (
            [
                .. names.Select(
                    (name, i) =>
                        new MeterReading(name, meter?.Text(i) ?? "1", time[i], values.Number(i))
                        {
                            Tide = Number(tide, i),
                            HasTide = hasTide,
                            Longitude = places[i].Longitude,
                            Latitude = places[i].Latitude,
                            Elevation = places[i].Elevation,
                            InstrumentHeight = Number(sensor, i),
                            Pressure = Number(pressure, i) is var value && value < 200 ? 10 * value : value,
                            Absolute = Number(absolute, i),
                        }
                ),
            ],
            crs
        );
    }

    public static (Dictionary<string, (double Longitude, double Latitude, double Elevation)> Places, Crs? Crs) Stations(
        InputFile file,
        ImportOptions options,
        ToolRun run
    )
    {
        var table = LineFiles.Read(file, run, options);
        var (places, crs) = Places(table, options, run);
        return (
            Names(table)
                .Zip(places)
                .DistinctBy(row => row.First, StringComparer.OrdinalIgnoreCase)
                .ToDictionary(StringComparer.OrdinalIgnoreCase),
            crs
        );
    }

    /// <returns>Gravity as the table has it, and errors in the same unit; NaN if it has none.</returns>
    public static IEnumerable<(string Station, double Gravity, double Error)> Absolutes(InputFile file, ToolRun run)
    {
        var table = LineFiles.Read(file, run);
        var (values, errors) = (
            table.Require(new("absolute(?:gravity)?(?:mgal)? grav(?:ity)?(?:mgal)? g"), "gravity"),
            table.Find(new Role("(?:gravity)?error sd sigma").In(table.Names))
        );
        return Names(table).Select((name, i) => (name, values.Number(i), errors?.Number(i) ?? double.NaN));
    }

    /// <summary>A meter's table of counter readings and their values in mGal, as a function that is NaN outside it.</summary>
    public static Func<double, double> Dial(InputFile file, ToolRun run)
    {
        var table = LineFiles.Read(file, run);
        var columns = table.Columns.Take(3).Select(column => column.ToNumbers()).ToList();
        if (
            columns is not [var counter, var milligals, ..]
            || !counter.Concat(milligals).All(double.IsFinite)
            || counter.Length < 2
            || counter.Zip(counter.Skip(1)).Any(pair => pair.Second <= pair.First)
        )
        {
            throw new RefusalException(
                $"{file} needs rising counter readings in its first column and their mGal in the second; a third may have each interval's factor."
            );
        }

        return dial =>
            Array.FindLastIndex(counter, start => start <= dial) is >= 0 and var row
            && columns.ElementAtOrDefault(2)?[row] is > 0 and var factor
            && dial <= (2 * counter[^1]) - counter[^2]
                ? milligals[row] + (factor * (dial - counter[row]))
                : Interpolation.Linear(counter, milligals, [dial])[0];
    }

    private static List<string> Names(SourceTable table) =>
        table.Require(Station, "station") is var names ? [.. Enumerable.Range(0, table.Count).Select(row => names.Text(row) ?? "")] : [];

    private static ((double Longitude, double Latitude, double Elevation)[] Places, Crs? Crs) Places(
        SourceTable table,
        ImportOptions options,
        ToolRun run
    )
    {
        var positions =
            table.Geometry is null && ChannelNames.Position(table.Names) is null ? null : Positions.Of(table, options, run.Report);
        var (degrees, heights) = (
            positions?.Crs.Transform(positions.X, positions.Y, Crs.Wgs84),
            table.Find(GravityStations.HeightRole.In(table.Names))
        );
        return (
            [
                .. Enumerable
                    .Range(0, table.Count)
                    .Select(i => (degrees?.X[i] ?? double.NaN, degrees?.Y[i] ?? double.NaN, heights?.Number(i) ?? double.NaN)),
            ],
            positions?.Crs
        );
    }
}
