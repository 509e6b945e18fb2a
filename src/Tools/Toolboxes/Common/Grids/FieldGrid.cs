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
    private const int FewestCells = 9;

    public GridFrame Frame => Raster.Frame;

    public static FieldGrid Read(GridInput input, ToolRun run, StyleLibrary styles)
    {
        var (name, grid) = (run.Arguments.Get(input.File).Path, input.ReadInMetres(run, smooth: true));
        var metadata = SurveyMetadata.Parse(grid.Metadata, name);
        grid = grid with
        {
            Bands =
            [
                .. StyledGrid
                    .Part(grid, metadata)
                    .Values.Select(band =>
                        band with
                        {
                            Values = Array.ConvertAll(band.Values, value => float.IsFinite(value) ? value : float.NaN),
                        }
                    ),
            ],
        };
        if (Math.Min(grid.Frame.Columns, grid.Frame.Rows) < 3 || grid.Bands.Any(band => band.Values.Count(float.IsFinite) < FewestCells))
        {
            throw new RefusalException($"{name} has too little to work on: it needs 3 by 3 cells, and {FewestCells} values in each band.");
        }

        var most = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Spectrum.BytesPerCell;
        return grid.Frame.Count <= most
            ? new(name, grid, metadata, StyledGrid.QuantityOf(grid, name, styles))
            : throw new RefusalException(
                $"{name} has {grid.Frame.Count:N0} cells, and memory here suffices for {most:N0}. Clip or coarsen it first."
            );
    }

    /// <summary>New cells for each band.</summary>
    public float[][] Map(ToolRun run, string stage, Func<float[], float[]> compute)
    {
        var progress = run.Begin(stage);
        return
        [
            .. Raster.Bands.Select(
                (band, index) =>
                {
                    progress((double)index / Raster.Bands.Count);
                    return compute(band.Values);
                }
            ),
        ];
    }

    /// <param name="what">Is added to each band's name.</param>
    public void Write(ToolRun run, OutputParameter output, IEnumerable<float[]> cells, string what, Quantity quantity) =>
        StyledGrid.Write(
            run,
            output,
            Raster with
            {
                Bands = [.. Raster.Bands.Zip(cells, (band, values) => new Band(band.Name == "" ? what : $"{band.Name}, {what}", values))],
                Unit = quantity.Unit,
            },
            Metadata.ForGrid(run.Step, quantity.Name, logarithmic: false),
            quantity with
            {
                DecadeBreaks = [],
            }
        );

    /// <summary>Refuses a wavelength that the cells cannot hold.</summary>
    public double Resolved(double wavelength, Parameter option) =>
        wavelength >= 2 * Frame.Cell
            ? wavelength
            : throw new RefusalException(
                $"{option} {wavelength} m is shorter than the {2 * Frame.Cell:0.##} m that the cells of {Name} can hold. Give it in metres."
            );
}
