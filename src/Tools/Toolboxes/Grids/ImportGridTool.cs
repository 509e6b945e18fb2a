using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class ImportGridTool(StyleLibrary styles) : ITool
{
    private static readonly GridInput Input = new(
        "input",
        "grid file",
        "A Geosoft .grd, or any grid that GDAL reads.",
        content: Content.File
    );
    private static readonly TextParameter Unit = new("unit", "Unit", "The unit of the values, such as nT, if the file states none.");
    private static readonly NumbersParameter Dummy = new(
        "dummy",
        "Dummy values",
        "Numbers that mean 'no value', besides the one that the file states."
    );
    private static readonly IntegerParameter Band = new("band", "Band", "The one band to take, counted from 1; all if left out.")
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
            [.. Input, Unit, Dummy, Band, .. GridLook.Options, Output]
        );

    public void Run(ToolRun run)
    {
        var (arguments, path) = (run.Arguments, run.Arguments.Get(Input.File).Path);
        var grid = Input.Read(run);
        var dummies = Array.ConvertAll(arguments.Find(Dummy) ?? [], dummy => (float)dummy);
        var bands =
            arguments.Find(Band) is not { } number ? grid.Bands
            : number <= grid.Bands.Count ? [grid.Bands[number - 1]]
            : throw new RefusalException($"{path} has {Phrases.Count(grid.Bands.Count, "band")}, so there is no {Band} {number}.");
        grid = grid with
        {
            Unit = UnitNames.Tidy(arguments.Find(Unit)) ?? grid.Unit,
            Bands =
            [
                .. bands.Select(band =>
                    band with
                    {
                        Name = band.Name == "" && bands.Count == 1 ? Path.GetFileNameWithoutExtension(path) : band.Name,
                        Values =
                            dummies.Length == 0
                                ? band.Values
                                : Array.ConvertAll(band.Values, value => dummies.Contains(value) ? float.NaN : value),
                    }
                ),
            ],
        };

        run.Report.Note(
            $"Grid: {grid.Placement.Columns} × {grid.Placement.Rows} cells, {grid.Bands.Sum(band => (long)band.Values.Count(float.IsFinite)):N0} with values"
                + (grid.Crs is null ? "" : $", in {grid.Crs}")
        );
        if (grid.Crs is null)
        {
            run.Report.Warn($"{path} states no coordinate reference system (CRS), so the output has none either. Give it with --crs.");
        }

        if (
            grid.Bands[0].Values.Where(float.IsFinite).DefaultIfEmpty().Min() is var lowest
            && Dummies.LooksLikeOne(double.Parse($"{lowest}"))
        )
        {
            run.Report.Warn(
                $"{path}: {lowest} looks like a dummy, but was kept as a value. If it means 'no value', import with {Dummy} {lowest}."
            );
        }

        var quantity = StyledGrid.QuantityOf(grid, path, styles);
        var earlier = SurveyMetadata.Parse(grid.Metadata, path);
        StyledGrid.Write(
            run,
            Output,
            grid,
            earlier.ForGrid(run.Step, quantity.Name, quantity.IsLogarithmic) with
            {
                HasErrorBand = bands.Count > 1 ? earlier.HasErrorBand : null,
            },
            quantity
        );
    }
}
