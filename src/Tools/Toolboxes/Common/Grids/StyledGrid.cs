using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Formats.Grids;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>A grid as tools write it: a GeoTIFF or an exchange format, with its QGIS style beside it.</summary>
internal static class StyledGrid
{
    public static void Write(ToolRun run, OutputParameter output, Raster raster, SurveyMetadata metadata, Quantity quantity)
    {
        run.Begin("Writing");
        var staged = run.Stage(output);
        Save(staged.Path, raster, metadata, GridLook.Apply(quantity, run.Arguments), staged.Destination);
    }

    /// <param name="path">In the folder of a staged output.</param>
    /// <param name="name">For messages.</param>
    public static void Save(string path, Raster raster, SurveyMetadata metadata, Quantity quantity, string? name = null)
    {
        raster = raster with
        {
            Metadata = (
                metadata with
                {
                    Equalised = quantity.Equalised,
                    Ramp = quantity.RampName,
                    Shaded = quantity.Shaded ? true : null,
                }
            ).ToJson(),
        };
        if (FilePaths.Extension(path) is ".tif" or ".tiff")
        {
            RasterWriter.WriteGeoTiff(path, raster);
        }
        else
        {
            ExchangeGrids.Write(path, raster, name ?? path);
        }

        var (values, error) = Part(raster, metadata);
        var companions = new Dictionary<string, string>();
        if (quantity.Shaded)
        {
            companions["shading"] = Qml.Shading(Relief.Of(raster.Placement, values[0].Values));
        }

        if (error is not null)
        {
            companions["error"] = Qml.Raster(ColourScale.Fit(quantity.AsError(error.Name), [error]), raster.Bands.Count);
        }

        companions.ToList().ForEach(style => File.WriteAllText(Path.ChangeExtension(path, $".{style.Key}.qml"), style.Value));
        File.WriteAllText(Path.ChangeExtension(path, ".qml"), Qml.Raster(ColourScale.Fit(quantity, values), 1, companions.Keys));
    }

    /// <summary>A grid's bands of values, and the band of their errors if it has one.</summary>
    public static (IReadOnlyList<Band> Values, Band? Error) Part(Raster grid, SurveyMetadata metadata) =>
        metadata.HasErrorBand == true && grid.Bands is [var values, var error] ? ([values], error) : (grid.Bands, null);

    /// <summary>How a grid that was read is coloured: as its metadata says, or else by its name and unit.</summary>
    public static Quantity QuantityOf(Raster grid, string path, StyleLibrary styles)
    {
        var metadata = SurveyMetadata.Parse(grid.Metadata, path);
        var name = Part(grid, metadata).Values is [{ Name: not "" and var only }] ? only : Path.GetFileNameWithoutExtension(path);
        var quantity = styles.Find(metadata.Quantity) is { } known
            ? known with
            {
                Label = known.Name == styles.Resistivity.Name ? known.Label : name,
                Unit = grid.Unit,
            }
            : styles.ForChannel(name, grid.Unit);
        quantity = quantity.WithRamp(metadata.Ramp) with
        {
            Equalised = metadata.Equalised ?? quantity.Equalised,
            Shaded = metadata.Shaded == true,
        };
        return metadata.Logarithmic == true ? quantity.InLog() : quantity;
    }
}
