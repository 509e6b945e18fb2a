using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Grids;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Common.Grids;

/// <summary>An open grid, from which windows can be read again and again.</summary>
/// <param name="whole">A grid that had to be read at once, as Geosoft's are; null if there is a reader.</param>
internal sealed class GridSource(string name, Raster? whole, RasterReader? reader, Crs? crs, RunContext run) : IDisposable
{
    public string Name => name;

    public Crs? Crs => crs;

    public Placement Placement => whole?.Placement ?? reader!.Placement;

    /// <summary>Opens a grid in any format, and refuses one that is truncated.</summary>
    /// <param name="given">The CRS that the user has given, if any.</param>
    /// <param name="option">The option that gives it.</param>
    public static GridSource Open(InputFile file, Crs? given, string option, RunContext run)
    {
        Crs? Beside() => StatedCrs.Beside(new(file.Path, file.Path, file.Path));
        Crs? Choose(Crs? stated)
        {
            if (given is not null && stated is not null && !given.Matches(stated))
            {
                run.WarnOnce($"{file} states {stated}, but is taken to be in {given}, as {option} says.");
            }

            return given ?? stated;
        }

        if (GeosoftGrid.TryRead(file.Path) is { } geosoft)
        {
            return new(file.Path, geosoft, null, Choose(geosoft.Crs ?? Beside()), run);
        }

        if (GxfGrid.TryRead(file.Path, run) is { } gxf)
        {
            // A registered name is exact, and so is a .prj; parameters are rounded, and may lack the datum.
            var inHeader = GxfProjection.Read(gxf, file.Path, run);
            var chosen = Choose(inHeader?.Code is null ? Beside() ?? inHeader : inHeader);
            GridUnits.WarnOfLost(gxf.Header.Text("UNIT_LENGTH"), gxf.MetresPerUnit, chosen, file.Path, run);
            return new(file.Path, gxf.In(chosen, isOwn: inHeader is not null), null, chosen, run);
        }

        var reader = new RasterReader(file.Path, file.Layer);
        try
        {
            GridEnds.Check(file.Path, reader, run.Report);
            var chosen = Choose(reader.Crs ?? Beside()) ?? AssumedCrs(reader, file, option, run);
            if (reader.Axes is { } axes)
            {
                reader.Placement = GridUnits.Place(reader.Placement, axes, chosen, isOwn: given is null, file.Path, run);
            }

            return new(file.Path, null, reader, chosen, run);
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <param name="window">Null for all. A Geosoft grid or GXF is always given whole.</param>
    public Raster Read((int Column, int Row, int Columns, int Rows)? window)
    {
        var grid = ReadStored(window);
        WarnOfDummy(grid, name, run);
        return grid;
    }

    /// <summary>A window, with no warning of a dummy, for the tool that takes dummies out.</summary>
    public Raster ReadStored((int Column, int Row, int Columns, int Rows)? window)
    {
        var grid = whole ?? reader!.Read(window).NorthFirst();
        return grid with { Crs = crs, Unit = UnitNames.Tidy(grid.Unit) };
    }

    /// <summary>The first band in a window, in the file's own order of rows; in metres if it states another length.</summary>
    public float[] Heights((int Column, int Row, int Columns, int Rows) window)
    {
        var grid = whole ?? reader!.Read(window);
        var cells = whole is null ? grid.Bands[0].Values : Placement.Cut(grid.Bands[0].Values, window);
        WarnOfDummy(cells, name, run);
        return InMetres(cells, grid.Unit);
    }

    /// <summary>Converts heights that state another length; all others are taken to be metres.</summary>
    public static float[] InMetres(float[] heights, string? unit) =>
        Units.Factor(unit ?? "", Units.Metre) is { } factor and not 1
            ? Array.ConvertAll(heights, height => (float)(height * factor))
            : heights;

    public static void WarnOfDummy(Raster grid, string name, RunContext run)
    {
        foreach (var band in grid.Bands)
        {
            WarnOfDummy(band.Values, name, run);
        }
    }

    public void Dispose() => reader?.Dispose();

    private static Crs? AssumedCrs(RasterReader reader, InputFile file, string option, RunContext run)
    {
        if (reader.Axes is not { AreInDegrees: true })
        {
            return null;
        }

        run.WarnOnce($"{file} states no datum, so its longitudes and latitudes are taken as WGS 84. Give {option} if they are on another.");
        return Crs.Wgs84;
    }

    private static void WarnOfDummy(float[] cells, string name, RunContext run)
    {
        if (DummyValues.Among(cells) is { } dummy)
        {
            run.WarnOnce(
                $"{name}: {dummy} looks like a dummy, but was kept as a value. "
                    + $"If it means 'no value', run import-grid with --dummy {dummy}."
            );
        }
    }
}
