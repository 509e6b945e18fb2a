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

    /// <summary>Writes a grid in the format of its extension, and its styles.</summary>
    /// <param name="path">A file in the folder of a staged output.</param>
    /// <param name="name">The file's name in messages, if that is not its path.</param>
    public static void Save(string path, Raster raster, SurveyMetadata metadata, Quantity quantity, string? name = null)
    {
        var withLook = metadata with { Equalised = quantity.Equalised, Ramp = quantity.RampName, Shaded = quantity.Shaded ? true : null };
        raster = raster with { Metadata = withLook.ToJson() };
        if (FilePaths.Extension(path) is ".tif" or ".tiff")
        {
            RasterWriter.WriteGeoTiff(path, raster);
        }
        else
        {
            ExchangeGrids.Write(path, raster, name ?? path);
        }

        SaveStyles(path, raster, metadata, quantity);
    }

    /// <summary>A grid's bands of values, and the band of their errors if it has one.</summary>
    public static (IReadOnlyList<Band> Values, Band? Error) ValuesAndError(Raster grid, SurveyMetadata metadata) =>
        metadata.HasErrorBand == true && grid.Bands is [var values, var error] ? ([values], error) : (grid.Bands, null);

    /// <summary>How a grid that was read is coloured: as its metadata says, or else by its name and unit.</summary>
    public static Quantity QuantityOf(Raster grid, string path, StyleLibrary styles)
    {
        var metadata = SurveyMetadata.Parse(grid.Metadata, path);
        var valueBands = ValuesAndError(grid, metadata).Values;
        var hasOneName = valueBands.Count == 1 && valueBands[0].Name != "";
        var name = hasOneName ? valueBands[0].Name : Path.GetFileNameWithoutExtension(path);
        var quantity = StatedQuantity(metadata, name, grid.Unit, styles) ?? styles.ForChannel(name, grid.Unit);
        quantity = quantity.WithRamp(metadata.Ramp) with
        {
            Equalised = metadata.Equalised ?? quantity.Equalised,
            Shaded = metadata.Shaded == true,
        };
        return metadata.Logarithmic == true ? quantity.OnLogScale() : quantity;
    }

    /// <summary>The quantity that a grid's metadata names, if any. All but resistivity are labelled with the grid's own name.</summary>
    private static Quantity? StatedQuantity(SurveyMetadata metadata, string name, string? unit, StyleLibrary styles)
    {
        if (styles.Find(metadata.Quantity) is not { } known)
        {
            return null;
        }

        var label = known.Name == styles.Resistivity.Name ? known.Label : name;
        return known with { Label = label, Unit = unit };
    }

    /// <summary>Writes the grid's style, and as its companions those of the hill shade and of the error band.</summary>
    private static void SaveStyles(string path, Raster raster, SurveyMetadata metadata, Quantity quantity)
    {
        var companions = new List<string>();
        void SaveCompanion(string name, string style)
        {
            File.WriteAllText(Path.ChangeExtension(path, $".{name}.qml"), style);
            companions.Add(name);
        }

        var (values, error) = ValuesAndError(raster, metadata);
        if (quantity.Shaded)
        {
            SaveCompanion("shading", Qml.Shading(Relief.Of(raster.Placement, values[0].Values)));
        }

        if (error is not null)
        {
            var errorScale = ColourScale.Fit(quantity.AsError(error.Name), [error]);
            SaveCompanion("error", Qml.Raster(errorScale, band: raster.Bands.Count));
        }

        File.WriteAllText(Path.ChangeExtension(path, ".qml"), Qml.Raster(ColourScale.Fit(quantity, values), band: 1, companions));
    }
}
