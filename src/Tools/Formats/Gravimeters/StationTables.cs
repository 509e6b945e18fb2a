using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>A station's position in WGS 84 and its height in metres; NaN for what its table does not say.</summary>
internal readonly record struct StationPlace(double Longitude, double Latitude, double Elevation, bool IsEllipsoidal)
{
    /// <summary>The reading at this place, as far as that is known.</summary>
    public MeterReading Overrule(MeterReading reading) =>
        reading with
        {
            Longitude = double.IsNaN(Longitude) ? reading.Longitude : Longitude,
            Latitude = double.IsNaN(Latitude) ? reading.Latitude : Latitude,
            Elevation = double.IsNaN(Elevation) ? reading.Elevation : Elevation,
            IsEllipsoidal = double.IsNaN(Elevation) ? reading.IsEllipsoidal : IsEllipsoidal,
        };
}

/// <summary>Tables with a station in each row: their names, positions and known gravity.</summary>
internal static class StationTables
{
    private static readonly Role Station = new("station(?:name|id|no|number)? stn site name point");

    /// <returns>Each station's first place by its name, whose case does not matter; and the table's CRS if it has positions.</returns>
    public static (Dictionary<string, StationPlace> Places, Crs? Crs) ReadPlaces(InputFile file, ImportOptions options, RunContext run)
    {
        var table = Read(file, options, run);
        var (places, crs) = Places(table, options, run);
        var byName = new Dictionary<string, StationPlace>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, place) in Names(table).Zip(places))
        {
            byName.TryAdd(name, place);
        }

        return (byName, crs);
    }

    /// <returns>Gravity as the table has it, and errors in the same unit; NaN if it has none.</returns>
    public static IEnumerable<KnownStation> ReadKnown(InputFile file, RunContext run)
    {
        var table = Read(file, new(), run);
        const string unit = ColumnUnits.GravityEnding;
        var gravity = table.Require(new($"absolute(?:gravity)?{unit} grav(?:ity)?{unit} g{unit}"), "gravity").ToNumbers();
        var column = table.Find(new Role($"(?:gravity)?error{unit} sd{unit} sigma{unit}").In(table.Names));
        var errors = column?.ReadIn(ColumnUnits.Milligal, run);
        var hasOwnUnit = column?.StatedUnit() is not null;
        double PerMilligal(int row) => hasOwnUnit ? gravity[row] / AbsoluteGravity.InMilligals(gravity[row]) : 1;
        return Names(table).Select((name, row) => new KnownStation(name, gravity[row], (errors?[row] ?? double.NaN) * PerMilligal(row)));
    }

    /// <summary>A table whose stations' names are text, whichever of its usual names their column has.</summary>
    public static SourceTable Read(InputFile file, ImportOptions options, RunContext run) =>
        LineFiles.Read(file, run, options with { PointNames = Station });

    /// <summary>Each row's station; empty where it names none.</summary>
    public static List<string> Names(SourceTable table)
    {
        var names = table.Require(Station, "station");
        return [.. Enumerable.Range(0, table.Count).Select(row => names.Text(row) ?? "")];
    }

    /// <returns>Each row's place, and the table's CRS if it has positions.</returns>
    public static (StationPlace[] Places, Crs? Crs) Places(SourceTable table, ImportOptions options, RunContext run)
    {
        var hasPositions = table.Geometry is not null || ChannelNames.Position(table.Names) is not null;
        var positions = hasPositions ? Positions.Of(table, options, run.Report) : null;
        var degrees = positions?.Crs.Transform(positions.X, positions.Y, Crs.Wgs84);
        var column = table.Find(Roles.StationHeight.In(table.Names));
        var isEllipsoidal = column is not null && HeightDatums.IsEllipsoidal(column.Name, column.Description);
        var heights = column?.ReadIn(Units.Metre, run);
        StationPlace Place(int row) =>
            new(degrees?.X[row] ?? double.NaN, degrees?.Y[row] ?? double.NaN, heights?[row] ?? double.NaN, isEllipsoidal);
        return ([.. Enumerable.Range(0, table.Count).Select(Place)], positions?.Crs);
    }
}
