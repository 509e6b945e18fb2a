using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.NetCdf;

/// <summary>A group of a NetCDF file that holds a table.</summary>
/// <param name="Records">The dimension that has a place for each record.</param>
/// <param name="Position">The variables that place the records; null if none are known to.</param>
internal sealed record PointGroup(ArrayGroup Group, ArrayDimension Records, (ArrayVariable East, ArrayVariable North)? Position)
{
    /// <summary>The dimensions that were merged into that of the records, with each record's place in them.</summary>
    public List<(ArrayDimension Dimension, int[] Places)> Ties { get; init; } = [];

    /// <summary>Whether the position is in x and y, which the GS convention adds as copies of a table's own columns.</summary>
    public bool HasGsPosition => Position is ({ Name: "x" }, { Name: "y" }) && Records.Name == "index";

    /// <summary>Whether a variable names the lines, though it has no usual name for that.</summary>
    public static bool NamesLines(ArrayVariable variable) =>
        variable.Name == "lines" || variable.Attributes.Text("cf_role") == "trajectory_id";

    /// <summary>The group that --part names, or the only one with a table.</summary>
    public static PointGroup Choose(ArrayFile netCdf, SourceFile file)
    {
        var all = netCdf.Groups.Select(group => Trajectories.Merge(group, file.Name) ?? Of(group)).OfType<PointGroup>().ToList();
        var tables = all.FindAll(table => table.Position is not null);
        if (tables is [])
        {
            tables = netCdf.Groups.Exists(IsGridded) ? throw Gridded(file) : all;
        }

        if (tables is [])
        {
            throw new RefusalException($"{file.Name} holds no table: no dimension of it has several variables with values.");
        }

        var part = file.Part?.Trim('/');
        var chosen = part is null ? tables : Named(all, part);
        if (chosen is [var only])
        {
            return only;
        }

        var lacks = part is null ? "" : $"no single table {Phrases.Quote(part)}, but ";
        throw new RefusalException($"{file.Name} holds {lacks}the tables {Phrases.List(tables)}. Choose one with --part.");
    }

    public static (ArrayVariable East, ArrayVariable North)? PositionAmong(List<ArrayVariable> variables)
    {
        var numbers = variables.FindAll(variable => variable.IsNumeric);
        (ArrayVariable, ArrayVariable)? Pair(Func<ArrayVariable, string?> trait, string? east, string? north) =>
            numbers.Find(variable => trait(variable) == east) is { } x && numbers.Find(variable => trait(variable) == north) is { } y
                ? (x, y)
                : null;
        static string? StandardName(ArrayVariable variable) => variable.Attributes.Text("standard_name");
        static string? Unit(ArrayVariable variable) => variable.Attributes.Text("units")?.ToLowerInvariant().Replace("degrees", "degree");
        var usual = ChannelNames.Position(numbers.Select(variable => variable.Name));
        return Pair(variable => variable.Name, "x", "y")
            ?? Pair(variable => variable.Name, usual?.East, usual?.North)
            ?? Pair(StandardName, "projection_x_coordinate", "projection_y_coordinate")
            ?? Pair(StandardName, "longitude", "latitude")
            ?? Pair(Unit, "degree_east", "degree_north");
    }

    /// <summary>The CRS that the position or another variable is mapped to, or else the only one that the nearest group states.</summary>
    public Crs? FindCrs()
    {
        var mapped = Group.Variables.Where(variable => variable.Attributes.Text("grid_mapping") is not null);
        var first = mapped.OrderByDescending(variable => variable == Position?.East).FirstOrDefault();
        if (first?.MappedCrs(Position?.East.Name) is { } crs)
        {
            return crs;
        }

        foreach (var group in Group.WithAncestors())
        {
            var stated = group.Variables.Where(variable => variable.Dimensions is []).Select(variable => variable.StatedCrs());
            var systems = stated.OfType<Crs>().DistinctBy(system => system.Wkt()).ToList();

            // Geoscience Australia's files may state a projection and its datum apart.
            if (systems.Count > 0)
            {
                return systems.Count == 1 ? systems[0] : systems.FindAll(system => !system.IsGeographic) is [var only] ? only : null;
            }
        }

        return null;
    }

    public override string ToString()
    {
        var content = Group.Attributes.Text("content") is { } text ? $"{Phrases.Quote(text)}, " : "";
        return $"{(Group.Path == "" ? "/" : Group.Path)} ({content}{Phrases.Count(Records.Size, "record")})";
    }

    /// <summary>The table along the longest dimension that has positions, or else along the one that has most variables.</summary>
    private static PointGroup? Of(ArrayGroup group)
    {
        var dimensions = group.Variables.Where(variable => variable.Dimensions.Length == 1).Select(variable => variable.Dimensions[0]);
        var tables = dimensions
            .Distinct()
            .Where(dimension => dimension.Size > 0 && group.Along(dimension).Count > 1)
            .Select(dimension => new PointGroup(group, dimension, PositionAmong(group.Along(dimension))))
            .ToList();
        return tables.Where(table => table.Position is not null).MaxBy(table => table.Records.Size)
            ?? tables.MaxBy(table => group.Along(table.Records).Count);
    }

    /// <summary>The tables of a path, or else those whose paths end in it.</summary>
    private static List<PointGroup> Named(List<PointGroup> tables, string part)
    {
        var exact = tables.FindAll(table => table.Group.Path == part);
        return exact is [] ? tables.FindAll(table => table.Group.Path.EndsWith($"/{part}", StringComparison.OrdinalIgnoreCase)) : exact;
    }

    private static bool IsGridded(ArrayGroup group) =>
        group.Variables.Exists(variable =>
            variable.Dimensions is [.., var rows, var columns]
            && rows.Name is not ("index" or "point")
            && group.CoordinateOf(rows) is not null
            && group.CoordinateOf(columns) is not null
        );

    private static RefusalException Gridded(SourceFile file) => new($"{file.Name} holds a grid, and no line data. Use import-grid.");
}
