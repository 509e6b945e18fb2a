using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Grids;
using AeroGeo.Tools.Gdal;
using AeroGeo.Tools.Surveys;

namespace AeroGeo.Tools.Toolboxes.Grids;

/// <summary>A grid as tools write it: a GeoTIFF or an exchange format, with its QGIS style beside it.</summary>
internal static class StyledGrid
{
    public static void Write(ToolRun run, OutputParameter output, Raster raster, Quantity quantity)
    {
        run.Begin("Writing");
        var staged = run.Stage(output);
        if (FilePaths.Extension(staged.Path) is ".tif" or ".tiff")
        {
            RasterWriter.WriteGeoTiff(staged.Path, raster);
        }
        else
        {
            ExchangeGrids.Write(staged.Path, raster, staged.Destination);
        }

        File.WriteAllText(Path.ChangeExtension(staged.Path, ".qml"), Qml.Raster(ColourScale.Fit(quantity, raster.Bands)));
    }

    /// <summary>How a grid that was read is coloured: as its metadata says, or else by its name and unit.</summary>
    public static Quantity QuantityOf(Raster grid, string path, StyleLibrary styles)
    {
        var metadata = SurveyMetadata.Parse(grid.Metadata, path);
        var name = grid.Bands is [{ Name: not "" and var only }] ? only : Path.GetFileNameWithoutExtension(path);
        var quantity = styles.Find(metadata.Quantity) is { } known
            ? known with { Label = known.Unit is null ? name : known.Label, Unit = grid.Unit }
            : styles.ForChannel(name, grid.Unit);
        return metadata.Logarithmic == true ? quantity.InLog() : quantity;
    }
}
