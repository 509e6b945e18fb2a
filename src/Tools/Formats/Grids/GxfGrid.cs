using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Reads a Grid eXchange File (GXF, revision 3).</summary>
/// <remarks>GDAL's reader makes up the rows that a file lacks, ignores #ROTATION and mostly #TRANSFORM, and reads no columns.</remarks>
/// <param name="Raster">Without a CRS, and placed in the file's own unit of length.</param>
/// <param name="MetresPerUnit">That unit; null if the file states none.</param>
internal sealed record GxfGrid(Raster Raster, GxfHeader Header, double? MetresPerUnit)
{
    /// <summary>The labels that tell a GXF file are sought in this many bytes at its start.</summary>
    private const int Probe = 50_000;

    /// <returns>Null if the file is no GXF, by its extension or its first rows.</returns>
    public static GxfGrid? TryRead(string path, RunContext run)
    {
        if (FilePaths.Extension(path) != ".gxf" && !HasLabels(path))
        {
            return null;
        }

        using var lines = new TextLines(path, File.OpenRead(path));
        var header = new GxfHeader(lines);
        var points = Count(header, "POINTS");
        var rows = Count(header, "ROWS");
        Raster.CheckSize(path, points, rows, bands: 1);
        var sense = Sense.Of(header);
        var placement = PlacementOf(header, points, rows, sense);
        if (sense.StartsEast || sense.StartsNorth)
        {
            run.WarnOnce(
                $"{path} does not start at its bottom left corner (#SENSE), but its origin is taken to be there, as GXF defines it. "
                    + "Some programs give the first point instead; check where the grid lies."
            );
        }

        var values = GxfValues.Read(lines, header, points * rows, run);
        var band = new Band("", sense.SouthFirst(values, points, rows));
        var raster = new Raster(placement, null, [band], UnitNames.Tidy(header.Text("TRANSFORM", 2)));
        return new(raster.NorthFirst(), header, UnitOf(header));
    }

    /// <summary>The grid with its positions in the unit of a CRS, where the file states another.</summary>
    /// <param name="isOwn">Whether the file states that CRS. If not, "m" is passed over, as programs write it for any unknown unit.</param>
    public Raster In(Crs? crs, bool isOwn)
    {
        if (crs is not { IsGeographic: false } || MetresPerUnit is not { } metres || (metres == 1 && !isOwn))
        {
            return Raster;
        }

        var factor = metres / crs.MetresPerUnit;
        return Math.Abs(factor - 1) < 1e-7 ? Raster : Raster with { Placement = GridUnits.Scaled(Raster.Placement, factor, factor) };
    }

    private static bool HasLabels(string path)
    {
        using var file = File.OpenRead(path);
        var bytes = new byte[Probe];
        ReadOnlySpan<byte> head = bytes.AsSpan(0, file.ReadAtLeast(bytes, Probe, throwOnEndOfStream: false));
        return head.IndexOf("#POIN"u8) >= 0 && head.IndexOf("#ROWS"u8) >= 0 && !head.Contains((byte)0);
    }

    private static int Count(GxfHeader header, string label) =>
        header.OnlyNumber(label) is >= 1 and <= int.MaxValue and var count && double.IsInteger(count)
            ? (int)count
            : throw header.Impossible(label);

    private static double Separation(GxfHeader header, string label)
    {
        var separation = header.OnlyNumber(label) ?? 1;
        return double.IsNormal(separation) ? separation : throw header.Impossible(label);
    }

    private static double? UnitOf(GxfHeader header)
    {
        var metres = header.Number("UNIT_LENGTH", 1) ?? CoordinateUnits.Metres(header.Text("UNIT_LENGTH"));
        return metres > 0 ? metres : null;
    }

    /// <summary>Where the cells lie, with the bottom row first. The grid turns anticlockwise about its bottom left node.</summary>
    private static Placement PlacementOf(GxfHeader header, int points, int rows, Sense sense)
    {
        var alongRow = (Count: points, Step: Separation(header, "PTSEPARATION"));
        var betweenRows = (Count: rows, Step: Separation(header, "RWSEPARATION"));
        var (across, up) = sense.RunsInColumns ? (betweenRows, alongRow) : (alongRow, betweenRows);
        var origin = (header.OnlyNumber("XORIGIN") ?? 0, header.OnlyNumber("YORIGIN") ?? 0);
        return NodeGrids.Place(across, up, origin, header.OnlyNumber("ROTATION") ?? 0);
    }

    /// <summary>The corner at which the values start, and whether the file's rows run up or down the grid.</summary>
    private sealed record Sense(bool StartsEast, bool StartsNorth, bool RunsInColumns)
    {
        /// <summary>1 to 4 are the corners, clockwise from the bottom left. Seen from there, a positive row runs to the right.</summary>
        public static Sense Of(GxfHeader header)
        {
            var number = header.OnlyNumber("SENSE") ?? 1;
            var corner = Math.Abs(number);
            if (corner is not (1 or 2 or 3 or 4))
            {
                throw header.Impossible("SENSE");
            }

            return new(StartsEast: corner is 3 or 4, StartsNorth: corner is 2 or 3, RunsInColumns: number is -1 or 2 or -3 or 4);
        }

        /// <summary>The file's values as rows from the bottom, each from the left.</summary>
        public float[] SouthFirst(List<float> values, int points, int fileRows)
        {
            var columns = RunsInColumns ? fileRows : points;
            var rows = RunsInColumns ? points : fileRows;
            var cells = new float[values.Count];
            for (var i = 0; i < cells.Length; i++)
            {
                var column = RunsInColumns ? i / points : i % points;
                var row = RunsInColumns ? i % points : i / points;
                column = StartsEast ? columns - 1 - column : column;
                row = StartsNorth ? rows - 1 - row : row;
                cells[(row * columns) + column] = values[i];
            }

            return cells;
        }
    }
}
