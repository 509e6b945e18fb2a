using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>One band: its cells row by row, NaN where empty.</summary>
internal sealed record Band(string Name, float[] Values);

/// <summary>Bands of one quantity on the same cells.</summary>
/// <param name="Crs">Null if the file states none.</param>
/// <param name="Metadata">AeroGeo's metadata item, if the raster has one.</param>
internal sealed record Raster(Placement Placement, Crs? Crs, IReadOnlyList<Band> Bands, string? Unit = null, string? Metadata = null)
{
    /// <summary>The most cells, over all bands, that are read into memory.</summary>
    public const long MostCells = 1_000_000_000;

    /// <summary>For a raster that is known to have square cells with north up.</summary>
    public GridFrame Frame => Placement.Frame!.Value;

    public static void CheckSize(string file, long columns, long rows, int bands)
    {
        if (Math.Min(columns, rows) < 1 || (double)columns * rows * bands > MostCells)
        {
            throw new RefusalException(
                $"{file} has {Phrases.Count(bands, "band")} of {columns:N0} × {rows:N0} cells; AeroGeo reads 1 to {MostCells:N0} cells in all. Clip or coarsen it first."
            );
        }
    }

    /// <summary>The same cells with the northern row first, as most programs expect.</summary>
    public Raster NorthFirst()
    {
        if (Placement.Row.Y <= 0)
        {
            return this;
        }

        var flipped = Placement.Window(0, Placement.Rows, Placement.Columns, Placement.Rows) with
        {
            Row = (0 - Placement.Row.X, -Placement.Row.Y),
        };
        return this with
        {
            Placement = flipped,
            Bands =
            [
                .. Bands.Select(band => band with { Values = [.. band.Values.Chunk(Placement.Columns).Reverse().SelectMany(row => row)] }),
            ],
        };
    }
}
