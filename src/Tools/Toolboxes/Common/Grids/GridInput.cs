using System.Collections;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Grids;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>A tool's input grid in any format, Geosoft's included, with the option that gives its CRS.</summary>
/// <param name="content">What QGIS offers: its raster layers, or a file.</param>
internal sealed class GridInput(string name, string label, string help, bool required = true, Content content = Content.Grid)
    : IEnumerable<Parameter>
{
    private readonly CrsParameter crs = new(
        name == "input" ? "crs" : $"{name}-crs",
        $"CRS of the {label}",
        $"The CRS of --{name}, if it states none or a wrong one."
    )
    {
        Advanced = content == Content.Grid,
    };

    public InputParameter File { get; } = new(content, name, char.ToUpperInvariant(label[0]) + label[1..], help) { Required = required };

    /// <summary>The whole grid as it is, with or without a CRS.</summary>
    public Raster Read(ToolRun run) => Read(run, (_, _) => null);

    /// <summary>The whole grid on square, north-up cells in true metres.</summary>
    public Raster ReadInMetres(ToolRun run, bool smooth = false)
    {
        var grid = Read(run);
        var square = RasterWriter.InMetres(grid, CrsOf(grid.Crs, run), run.Arguments.Get(File).Path, smooth);
        if (square.Placement != grid.Placement)
        {
            run.Report.Note(
                $"The cells are not north-up squares in true metres, so the grid is resampled to {square.Frame.Cell:0.##} m in {square.Crs}"
            );
        }

        return square;
    }

    /// <summary>The same for a DEM, in metres and with some heights.</summary>
    public Raster ReadHeights(ToolRun run)
    {
        var grid = ReadInMetres(run);
        return grid.Bands[0].Values.Count(float.IsFinite) >= 9
            ? grid with
            {
                Bands = [grid.Bands[0] with { Values = GridSource.InMetres(grid.Bands[0].Values, grid.Unit) }],
            }
            : throw new RefusalException($"{run.Arguments.Get(File)} has too few heights to work on.");
    }

    /// <summary>For reading parts of a grid that may be too large for memory.</summary>
    public GridSource OpenWithCrs(ToolRun run)
    {
        var source = Open(run);
        if (source.Crs is null)
        {
            source.Dispose();
            CrsOf(null, run);
        }

        return source;
    }

    /// <summary>Each band's value at each record. Only the part of the grid under the survey is read.</summary>
    public (Raster Grid, double[][] Values) Sample(ToolRun run, Survey survey, bool bilinear = true)
    {
        var track = survey.Track;
        var grid = Read(run, (cells, stated) => WindowUnder(track = OnGrid(survey, cells, CrsOf(stated, run)), cells));
        var values = grid.Bands.Select(band => grid.Placement.Sample(band.Values, track.X, track.Y, bilinear)).ToArray();
        return values.Any(band => band.Any(double.IsFinite))
            ? (grid, values)
            : throw new RefusalException(
                $"{run.Arguments.Get(File)} has no value under any record of {survey.Name}. Check that they cover the same ground, and their CRSs."
            );
    }

    public IEnumerator<Parameter> GetEnumerator() => new List<Parameter> { File, crs }.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The survey in the grid's CRS, and on its side of the date line.</summary>
    public static Track OnGrid(Survey survey, Placement cells, Crs crs)
    {
        var (track, middle) = (survey.Crs.Transform(survey.Track, crs), cells.At(cells.Columns / 2.0, cells.Rows / 2.0).X);
        return crs.IsGeographic ? track with { X = Array.ConvertAll(track.X, x => x + (360 * Math.Round((middle - x) / 360))) } : track;
    }

    private static (int, int, int, int) WindowUnder(Track track, Placement cells)
    {
        var box = Extent.Around(track.X, track.Y) ?? default;
        var corners = new[]
        {
            cells.Locate(box.West, box.South),
            cells.Locate(box.West, box.North),
            cells.Locate(box.East, box.South),
            cells.Locate(box.East, box.North),
        };
        static (int First, int Count) Span(IEnumerable<double> places, int size)
        {
            var first = (int)Math.Clamp(places.Min() - 2, 0, size - 1);
            return (first, (int)Math.Clamp(places.Max() + 2, first, size - 1) - first + 1);
        }

        var (columns, rows) = (
            Span(corners.Select(corner => corner.Column), cells.Columns),
            Span(corners.Select(corner => corner.Row), cells.Rows)
        );
        return (columns.First, rows.First, columns.Count, rows.Count);
    }

    private Crs CrsOf(Crs? stated, ToolRun run) =>
        stated
        ?? throw new RefusalException(
            $"{run.Arguments.Get(File)} states no coordinate reference system (CRS). Give it with {crs}, such as {crs} EPSG:25832."
        );

    private Raster Read(ToolRun run, Func<Placement, Crs?, (int, int, int, int)?> windowOf)
    {
        using var source = Open(run);
        return source.Read(windowOf(source.Placement, source.Crs));
    }

    private GridSource Open(ToolRun run)
    {
        var (file, given) = (run.Arguments.Get(File), run.Arguments.Find(crs));
        run.Begin("Reading the grid");
        var whole = GeosoftGrid.TryRead(file.Path);
        var reader = whole is null ? new RasterReader(file.Path, file.Layer) : null;
        var stated = whole?.Crs ?? reader?.Crs ?? StatedCrs.Beside(new(file.Path, file.Path, file.Path));
        if (given is not null && stated is not null && !given.Matches(stated))
        {
            run.WarnOnce($"{file} states {stated}, but is taken to be in {given}, as {crs} says.");
        }

        if ((given ?? stated) is null && reader?.HasAxesInDegrees == true)
        {
            stated = Crs.Wgs84;
            run.WarnOnce(
                $"{file} states no datum, so its longitudes and latitudes are taken as WGS 84. Give {crs} if they are on another."
            );
        }

        return new(file.Path, whole, reader, given ?? stated);
    }
}
