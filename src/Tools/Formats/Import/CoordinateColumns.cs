using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>The pair of columns that gives a table's positions.</summary>
internal sealed record CoordinateColumns(Column East, Column North)
{
    private const int SampleRecords = 100;

    /// <summary>Whether their names say that they are longitude and latitude.</summary>
    public bool AreNamedAsDegrees => Roles.Longitude.Fits(East.Name) && Roles.Latitude.Fits(North.Name);

    /// <summary>Whether a file states degrees as their unit.</summary>
    public bool AreInDegrees => IsInDegrees(East) && IsInDegrees(North);

    public static CoordinateColumns Of(SourceTable table, ImportOptions options)
    {
        if (table.Geometry is var (eastOfPoints, northOfPoints) && (options.X ?? options.Y) is null)
        {
            return new(eastOfPoints, northOfPoints);
        }

        var preferDegrees = (options.Crs ?? table.Crs)?.IsGeographic == true;
        var usual = ChannelNames.Position(NamesOfKind(table, preferDegrees), preferDegrees);
        usual ??= ChannelNames.Position(table.Names, preferDegrees);
        usual = preferDegrees ? usual ?? table.Position : table.Position ?? usual;

        // By Geosoft's convention an XYZ file without names starts with X and Y.
        var isBareXyz = table.Sections.Any(section => section.Line is not null) && table.Columns[0].Name == "column_1";
        usual ??= isBareXyz ? ("column_1", "column_2") : null;
        var east = options.X ?? usual?.East;
        var north = options.Y ?? usual?.North;
        if (east is null || north is null)
        {
            throw new RefusalException(
                $"{table.Name} has no columns with usual names for coordinates. "
                    + $"Name them with --x and --y; it has {Phrases.List(table.Names)}."
            );
        }

        return new(table.Choose(east, "--x", Roles.Easting)!, table.Choose(north, "--y", Roles.Northing)!);
    }

    /// <summary>Up to a hundred records, spread over a table.</summary>
    public static int[] SomeOf(int records)
    {
        var count = Math.Min(records, SampleRecords);
        return [.. Enumerable.Range(0, count).Select(i => (int)((long)i * records / count))];
    }

    /// <summary>The pair with the next best names for eastings and northings; null if there is none.</summary>
    public CoordinateColumns? RivalIn(SourceTable table)
    {
        var others = NamesOfKind(table, degrees: false).Except([East.Name, North.Name]).ToList();
        var east = table.Find(Roles.Easting.In(others));
        var north = table.Find(Roles.Northing.In(others));
        return east is { IsText: false } && north is { IsText: false } ? new(east, north) : null;
    }

    public override string ToString() => $"{East.Name}, {North.Name}";

    private static bool IsInDegrees(Column column) =>
        column.Unit is Units.Degree || column.Unit?.Contains("deg", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The names, less eastings and northings that are empty, or are degrees where metres are wanted, or the reverse.</summary>
    private static List<string> NamesOfKind(SourceTable table, bool degrees)
    {
        bool IsOfKind(Column column)
        {
            var values = SomeOf(column.Count).Select(CoordinateValues.ReaderOf(column, table)).Where(double.IsFinite).ToList();
            var couldBeDegrees = values.TrueForAll(value => Math.Abs(value) <= 360);
            return values is not [] && (degrees ? couldBeDegrees : !IsInDegrees(column) && !couldBeDegrees);
        }

        bool IsProjectedName(string name) => Roles.Easting.Fits(name) || Roles.Northing.Fits(name);
        bool IsAngleName(string name) => Roles.Longitude.Fits(name) || Roles.Latitude.Fits(name);
        var kept = table.Columns.Where(column => !IsProjectedName(column.Name) || IsOfKind(column)).Select(column => column.Name).ToList();

        // Small local coordinates do not give way to longitudes and latitudes, which the CRS would not fit.
        var hasOtherPair = Roles.Easting.In(kept) is not null && Roles.Northing.In(kept) is not null;
        return degrees || hasOtherPair ? kept : [.. kept.Where(name => !IsAngleName(name))];
    }
}
