using System.Text.RegularExpressions;
using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>A station's position in WGS 84 and its height in metres; NaN for what its table does not say.</summary>
internal readonly record struct StationPlace(double Longitude, double Latitude, double Elevation)
{
    /// <summary>The reading at this place, as far as that is known.</summary>
    public MeterReading Overrule(MeterReading reading) =>
        reading with
        {
            Longitude = double.IsNaN(Longitude) ? reading.Longitude : Longitude,
            Latitude = double.IsNaN(Latitude) ? reading.Latitude : Latitude,
            Elevation = double.IsNaN(Elevation) ? reading.Elevation : Elevation,
        };
}

/// <summary>Tables with a station in each row: their names, positions and known gravity.</summary>
internal static class StationTables
{
    private static readonly Role Station = new("station(?:name|id|no|number)? stn site name point");

    /// <summary>Whether a channel's name, such as h_ell, HAE or gps_z, says that its heights count from the ellipsoid.</summary>
    public static bool IsEllipsoidal(string channel)
    {
        const string ellipsoidal = $"^{Roles.HeightWord}?ell|ellip|(?<![a-z])(?:ell|hae)(?![a-z])|grs_?80|wgs_?84|etrs_?89|gps|gnss";
        const string orthometric = "msl|asl|ortho|geoid|egm|navd|ahd|nhn";
        return Regex.IsMatch(channel, ellipsoidal, RegexOptions.IgnoreCase)
            && !Regex.IsMatch(channel, orthometric, RegexOptions.IgnoreCase);
    }

    /// <summary>A column of heights or depths in metres, also if it states another unit.</summary>
    public static double[] InMetres(Column lengths) =>
        Array.ConvertAll(lengths.ToNumbers(), length => length * (Units.Factor(lengths.Unit ?? "", Units.Metre) ?? 1));

    /// <returns>Each station's first place by its name, whose case does not matter; and the table's CRS if it has positions.</returns>
    public static (Dictionary<string, StationPlace> Places, Crs? Crs) ReadPlaces(InputFile file, ImportOptions options, RunContext run)
    {
        var table = LineFiles.Read(file, run, options);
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
        var table = LineFiles.Read(file, run);
        var gravity = table.Require(new("absolute(?:gravity)?(?:mgal)? grav(?:ity)?(?:mgal)? g"), "gravity");
        var errors = table.Find(new Role("(?:gravity)?error sd sigma").In(table.Names));
        return Names(table).Select((name, row) => new KnownStation(name, gravity.Number(row), errors?.Number(row) ?? double.NaN));
    }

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
        if (column is not null && IsEllipsoidal(column.Name))
        {
            run.WarnOnce(
                $"{column.Name} in {table.Name} seems to count from the ellipsoid, and so will the stations' height. "
                    + "Give gravity-anomaly --height-datum ellipsoid."
            );
        }

        var heights = column is null ? null : InMetres(column);
        StationPlace Place(int row) => new(degrees?.X[row] ?? double.NaN, degrees?.Y[row] ?? double.NaN, heights?[row] ?? double.NaN);
        return ([.. Enumerable.Range(0, table.Count).Select(Place)], positions?.Crs);
    }
}
