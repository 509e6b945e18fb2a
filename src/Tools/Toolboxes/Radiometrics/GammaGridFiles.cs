using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>One of the grids of gamma-grids.</summary>
/// <param name="Key">Its part in the name of its file.</param>
/// <param name="Style">The channel whose colours it takes.</param>
internal sealed record GammaGrid(string Key, string Label, string Unit, string Style, float[] Cells);

/// <summary>Writes the ternary image of gamma-grids, and beside it its legend and the grids.</summary>
/// <param name="path">Where the image goes.</param>
/// <param name="source">The metadata of the survey that was gridded.</param>
internal sealed class GammaGridFiles(string path, GridJob job, SurveyMetadata source, HistoryEntry step)
{
    private const int LegendDotsPerInch = 300;

    /// <summary>The windows that are red, green and blue, as is the custom.</summary>
    private static readonly int[] ColourWindows = [Windows.PotassiumIndex, Windows.ThoriumIndex, Windows.UraniumIndex];

    private readonly Placement placement = Placement.Of(job.Gridder.Frame);

    public void WriteGrid(GammaGrid grid, StyleLibrary styles)
    {
        var quantity = styles.ForChannel(grid.Style, null) with { Label = grid.Label, Unit = grid.Unit };
        var raster = new Raster(placement, job.Crs, [new(grid.Label, grid.Cells)], grid.Unit);
        StyledGrid.Save(Beside($"{grid.Key}.tif"), raster, source.ForGrid(step, quantity.Name, logarithmic: false), quantity);
    }

    /// <param name="grids">All grids, for QGIS to load below the image. The first four are the windows'.</param>
    public void WriteTernary(List<GammaGrid> grids, bool equalised)
    {
        var colours = Array.ConvertAll(ColourWindows, window =>
            Ternary.Stretch(new(Element.All[window].Symbol, grids[window].Cells), grids[window].Unit, equalised)
        );
        var keys = colours.Select(colour => colour.Key).ToList();
        var metadata = source.ForGrid(step, "other", logarithmic: false) with { Ternary = keys };
        var image = new Raster(placement, job.Crs, Array.ConvertAll(colours, colour => colour.Cells), Metadata: metadata.ToJson());
        RasterWriter.WriteColours(path, image);
        File.WriteAllText(Path.ChangeExtension(path, ".qml"), Qml.RgbImage(grids.Select(grid => (grid.Label, $"_{grid.Key}.tif"))));
        new Sheet("", Ternary.LegendSize, page => Ternary.Legend(page, keys, 0, 4)).Save(Beside("legend.png"), LegendDotsPerInch);
    }

    private string Beside(string ending) => $"{Path.ChangeExtension(path, null)}_{ending}";
}
