using System.Collections;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>A tool's input grid in any format, Geosoft's included, with the option that gives its CRS.</summary>
/// <param name="content">What QGIS offers: its raster layers, or a file.</param>
internal sealed class GridInput(string name, string label, string help, bool required = true, Content content = Content.Grid)
    : IEnumerable<Parameter>
{
    private const int FewestHeights = 9;
    private const double DegreesPerTurn = 360;

    private readonly CrsParameter crs = new(
        name == "input" ? "crs" : $"{name}-crs",
        $"CRS of the {label}",
        $"The coordinate reference system (CRS) of the grid in --{name}, if its file states none or a wrong one."
    )
    {
        Advanced = content == Content.Grid,
    };

    public InputParameter File { get; } = new(content, name, char.ToUpperInvariant(label[0]) + label[1..], help) { Required = required };

    /// <summary>The whole grid as it is, with or without a CRS.</summary>
    public Raster Read(ToolRun run)
    {
        using var source = Open(run);
        return source.Read(window: null);
    }

    /// <summary>The whole grid with no warning of a dummy, for the tool that takes dummies out.</summary>
    public Raster ReadStored(ToolRun run)
    {
        using var source = Open(run);
        return source.ReadStored(window: null);
    }

    /// <summary>The whole grid on square, north-up cells in true metres.</summary>
    public Raster ReadInMetres(ToolRun run, bool smooth = false)
    {
        var grid = Read(run);
        var gridCrs = grid.Crs ?? throw LacksCrs(run);
        var square = RasterWriter.InMetres(grid, gridCrs, run.Arguments.Get(File).Path, smooth);
        if (square.Placement != grid.Placement)
        {
            run.Report.Note(
                $"The cells are not north-up squares in true metres, so the grid is resampled to {square.Frame.Cell:0.##} m in {square.Crs}"
            );
        }

        return square;
    }

    /// <summary>A DEM's first band on square, north-up cells in true metres, with its heights in metres too.</summary>
    public Raster ReadHeights(ToolRun run)
    {
        var grid = ReadInMetres(run);
        var band = grid.Bands[0];
        if (band.Values.Count(float.IsFinite) < FewestHeights)
        {
            throw new RefusalException($"{run.Arguments.Get(File)} has too few heights to work on.");
        }

        var heights = band with { Values = GridSource.InMetres(band.Values, grid.Unit) };
        return grid with { Bands = [heights] };
    }

    /// <summary>Opens a grid that may be too large for memory, so that parts of it can be read. It must have a CRS.</summary>
    public GridSource OpenWithCrs(ToolRun run)
    {
        var source = Open(run);
        if (source.Crs is null)
        {
            source.Dispose();
            throw LacksCrs(run);
        }

        return source;
    }

    /// <summary>Each band's value at each record. Only the part of the grid under the survey is read.</summary>
    public (Raster Grid, double[][] Values) Sample(ToolRun run, Survey survey, bool bilinear = true)
    {
        var (grid, track) = ReadUnder(survey, run);
        var values = grid.Bands.Select(band => grid.Placement.Sample(band.Values, track.X, track.Y, bilinear)).ToArray();
        if (!values.Any(band => band.Any(double.IsFinite)))
        {
            throw new RefusalException(
                $"{run.Arguments.Get(File)} has no value under any record of {survey.Name}. "
                    + "Check that they cover the same ground, and their CRSs."
            );
        }

        return (grid, values);
    }

    public IEnumerator<Parameter> GetEnumerator() => new List<Parameter> { File, crs }.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The survey in the grid's CRS, and on its side of the date line.</summary>
    public static Track TrackOnGrid(Survey survey, Placement cells, Crs crs)
    {
        var track = survey.Crs.Transform(survey.Track, crs);
        if (!crs.IsGeographic)
        {
            return track;
        }

        var middle = cells.At(cells.Columns / 2.0, cells.Rows / 2.0).X;
        var longitudes = Array.ConvertAll(track.X, x => x + (DegreesPerTurn * Math.Round((middle - x) / DegreesPerTurn)));
        return track with { X = longitudes };
    }

    /// <summary>The part of the grid under a survey, and the survey's positions on it.</summary>
    private (Raster Grid, Track Track) ReadUnder(Survey survey, ToolRun run)
    {
        using var source = OpenWithCrs(run);
        var track = TrackOnGrid(survey, source.Placement, source.Crs!);
        var window = source.Placement.WindowOver(Extent.Around(track.X, track.Y) ?? default);
        return (source.Read(window), track);
    }

    private RefusalException LacksCrs(ToolRun run) =>
        new($"{run.Arguments.Get(File)} states no coordinate reference system (CRS). Give it with {crs}, such as {crs} EPSG:25832.");

    private GridSource Open(ToolRun run)
    {
        run.Begin("Reading the grid");
        return GridSource.Open(run.Arguments.Get(File), run.Arguments.Find(crs), $"{crs}", run);
    }
}
