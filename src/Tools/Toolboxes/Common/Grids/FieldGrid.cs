using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>An input grid that is fit for transforms: in metres, without its error band, and with values in every band.</summary>
internal sealed record FieldGrid(string Name, Raster Raster, SurveyMetadata Metadata, Quantity Quantity)
{
    private const int ShortestSide = 3;
    private const int FewestValues = 9;

    public GridFrame Frame => Raster.Frame;

    public static FieldGrid Read(GridInput input, ToolRun run, StyleLibrary styles)
    {
        var name = run.Arguments.Get(input.File).Path;
        var grid = input.ReadInMetres(run, smooth: true);
        var metadata = SurveyMetadata.Parse(grid.Metadata, name);
        var valueBands = StyledGrid.ValuesAndError(grid, metadata).Values;
        grid = grid with { Bands = [.. valueBands.Select(WithoutInfinities)] };
        CheckSize(grid, name);
        return new(name, grid, metadata, StyledGrid.QuantityOf(grid, name, styles));
    }

    /// <summary>Computes new cells from those of each band, as one stage of a run.</summary>
    public float[][] MapBands(ToolRun run, string stage, Func<float[], float[]> compute)
    {
        var progress = run.Begin(stage);
        var results = new float[Raster.Bands.Count][];
        for (var band = 0; band < results.Length; band++)
        {
            progress((double)band / results.Length);
            results[band] = compute(Raster.Bands[band].Values);
        }

        return results;
    }

    /// <summary>Writes new cells for each band as a grid like this one, on a linear colour scale.</summary>
    /// <param name="suffix">What was computed, which is added to each band's name.</param>
    public void Write(ToolRun run, OutputParameter output, IEnumerable<float[]> cells, string suffix, Quantity quantity)
    {
        var bands = Raster.Bands.Zip(cells, (band, values) => new Band(band.Name == "" ? suffix : $"{band.Name}, {suffix}", values));
        var raster = Raster with { Bands = [.. bands], Unit = quantity.Unit };
        var metadata = Metadata.ForGrid(run.Step, quantity.Name, logarithmic: false);
        StyledGrid.Write(run, output, raster, metadata, quantity with { DecadeBreaks = [] });
    }

    /// <summary>Refuses a wavelength shorter than the Nyquist wavelength of two cells.</summary>
    public void CheckWavelength(double wavelength, Parameter option)
    {
        var nyquist = 2 * Frame.Cell;
        if (wavelength < nyquist)
        {
            throw new RefusalException(
                $"{option} {wavelength} m is shorter than the {nyquist:0.##} m that the cells of {Name} can hold. Give it in metres."
            );
        }
    }

    private static Band WithoutInfinities(Band band) =>
        band with
        {
            Values = Array.ConvertAll(band.Values, value => float.IsFinite(value) ? value : float.NaN),
        };

    private static void CheckSize(Raster grid, string name)
    {
        var isNarrow = Math.Min(grid.Frame.Columns, grid.Frame.Rows) < ShortestSide;
        if (isNarrow || grid.Bands.Any(band => band.Values.Count(float.IsFinite) < FewestValues))
        {
            throw new RefusalException(
                $"{name} has too little to work on: it needs {ShortestSide} by {ShortestSide} cells, "
                    + $"and {FewestValues} values in each band."
            );
        }

        var mostCells = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Spectrum.BytesPerCell;
        if (grid.Frame.Count > mostCells)
        {
            throw new RefusalException(
                $"{name} has {grid.Frame.Count:N0} cells, and memory here suffices for {mostCells:N0}. Clip or coarsen it first."
            );
        }
    }
}
