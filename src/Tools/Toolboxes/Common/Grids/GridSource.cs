using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Heights;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>An open grid, from which windows can be read again and again.</summary>
/// <param name="whole">A grid that had to be read at once, as Geosoft's are; null if there is a reader.</param>
internal sealed class GridSource(string name, Raster? whole, RasterReader? reader, Crs? crs) : IDisposable
{
    public string Name => name;

    public Crs? Crs => crs;

    public Placement Placement => whole?.Placement ?? reader!.Placement;

    /// <param name="window">Null for all. A Geosoft grid is always given whole.</param>
    public Raster Read((int Column, int Row, int Columns, int Rows)? window)
    {
        var grid = whole ?? reader!.Read(window).NorthFirst();
        return grid with { Crs = crs, Unit = UnitNames.Tidy(grid.Unit) };
    }

    /// <summary>The first band in a window, in the file's own order of rows; in metres if it is stated to be in feet.</summary>
    public float[] Heights((int Column, int Row, int Columns, int Rows) window)
    {
        var grid = whole ?? reader!.Read(window);
        var cells = whole is null ? grid.Bands[0].Values : Placement.Cut(grid.Bands[0].Values, window);
        return InMetres(cells, grid.Unit);
    }

    /// <summary>Converts heights that are stated to be in feet; all others are taken to be metres.</summary>
    public static float[] InMetres(float[] heights, string? unit) =>
        UnitNames.Tidy(unit) == "ft" ? Array.ConvertAll(heights, feet => (float)(feet * Altimetry.MetresPerFoot)) : heights;

    public void Dispose() => reader?.Dispose();
}
