using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class ImportGridTool(StyleLibrary styles) : ITool
{
    private static readonly GridInput Input = new(
        "input",
        "grid file",
        "The grid to import: a Geosoft .grd, or any grid that GDAL reads.",
        content: Content.File
    );
    private static readonly TextParameter Unit = new(
        "unit",
        "Unit",
        "The unit of the grid's values, such as nT. It replaces any that the file states; the values are not converted."
    );
    private static readonly NumbersParameter Dummy = new(
        "dummy",
        "Dummy values",
        "Numbers that mean 'no value', besides the one that the file states."
    );
    private static readonly IntegerParameter BandNumber = new("band", "Band", "The one band to import, counted from 1; all if left out.")
    {
        Minimum = 1,
        Maximum = 65_535,
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Grid("Grid", "The grid to write");

    public ToolDescription Description { get; } =
        new(
            "import-grid",
            "Import or convert a grid",
            Toolbox.Grids,
            """
            Turns a Geosoft grid, or any grid that GDAL reads, into a styled GeoTIFF.

            Nothing is resampled: each value keeps its place, also in a turned grid. The CRS of a Geosoft grid comes from the
            .xml beside it. With another extension for the output, it converts a grid for other programs.
            """,
            [.. Input, Unit, Dummy, BandNumber, .. GridLook.Options, Output]
        );

    public void Run(ToolRun run)
    {
        var path = run.Arguments.Get(Input.File).Path;
        var grid = Input.ReadStored(run);
        var bands = ChosenBands(grid, path, run.Arguments);
        if (bands is [{ Name: "" } unnamed])
        {
            bands = [unnamed with { Name = Path.GetFileNameWithoutExtension(path) }];
        }

        var dummies = Array.ConvertAll(run.Arguments.Find(Dummy) ?? [], dummy => (float)dummy);
        grid = grid with
        {
            Unit = UnitNames.Tidy(run.Arguments.Find(Unit)) ?? grid.Unit,
            Bands = [.. bands.Select(band => WithoutDummies(band, dummies))],
        };

        Describe(grid, path, run.Report);
        GridSource.WarnOfDummy(grid, path, run);
        Write(run, grid, path);
    }

    private static IReadOnlyList<Band> ChosenBands(Raster grid, string path, Arguments arguments)
    {
        if (arguments.Find(BandNumber) is not { } number)
        {
            return grid.Bands;
        }

        if (number > grid.Bands.Count)
        {
            throw new RefusalException($"{path} has {Phrases.Count(grid.Bands.Count, "band")}, so there is no {BandNumber} {number}.");
        }

        return [grid.Bands[number - 1]];
    }

    private static Band WithoutDummies(Band band, float[] dummies)
    {
        if (dummies.Length == 0)
        {
            return band;
        }

        var values = Array.ConvertAll(band.Values, value => dummies.Contains(value) ? float.NaN : value);
        return band with { Values = values };
    }

    private static void Describe(Raster grid, string path, IReporter report)
    {
        var withValues = grid.Bands.Sum(band => (long)band.Values.Count(float.IsFinite));
        var inCrs = grid.Crs is null ? "" : $", in {grid.Crs}";
        report.Note($"Grid: {grid.Placement.Columns} × {grid.Placement.Rows} cells, {withValues:N0} with values{inCrs}");
        if (grid.Crs is null)
        {
            report.Warn($"{path} states no coordinate reference system (CRS), so the output has none either. Give it with --crs.");
        }
    }

    private void Write(ToolRun run, Raster grid, string path)
    {
        var quantity = StyledGrid.QuantityOf(grid, path, styles);
        var earlier = SurveyMetadata.Parse(grid.Metadata, path);
        var metadata = earlier.ForGrid(run.Step, quantity.Name, quantity.IsLogarithmic) with
        {
            HasErrorBand = grid.Bands.Count > 1 ? earlier.HasErrorBand : null,
        };
        StyledGrid.Write(run, Output, grid, metadata, quantity);
    }
}
