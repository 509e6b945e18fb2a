using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Gdal;

namespace AeroGeo.Tools.Toolboxes.Grids;

/// <summary>A grid as tools write it: a GeoTIFF with its QGIS style beside it.</summary>
internal static class StyledGrid
{
    public static void Write(ToolRun run, OutputParameter output, Raster raster, Quantity quantity)
    {
        run.Begin("Writing");
        var path = run.Stage(output).Path;
        RasterFile.Write(path, raster);
        File.WriteAllText(Path.ChangeExtension(path, ".qml"), Qml.Raster(ColourScale.Fit(quantity, raster.Bands)));
    }
}
