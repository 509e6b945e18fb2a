using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Places a grid whose file states a unit for its coordinates in the unit of its CRS.</summary>
internal static class GridUnits
{
    /// <summary>The cells of a netCDF grid. What its axes leave in doubt is warned of.</summary>
    /// <param name="isOwn">Whether the file states that CRS.</param>
    public static Placement Place(Placement cells, NamedAxes axes, Crs? crs, bool isOwn, string file, RunContext run)
    {
        if (axes.AreGuessed)
        {
            run.WarnOnce(
                $"{file} does not say which way its axes run, so {axes.East.Name} is taken as east and {axes.North.Name} as north. "
                    + "Check where the grid lies."
            );
        }

        double Factor((string Name, string Unit) axis)
        {
            WarnOfLost(axis.Unit, CoordinateUnits.Metres(axis.Unit), crs, file, run);
            return crs is null ? 1 : CoordinateUnits.Factor(axis, crs, isOwn, file, run.Report);
        }

        return Scaled(cells, Factor(axes.East), Factor(axes.North));
    }

    /// <summary>Warns of a stated unit that cannot be converted, since its length is not known or there is no CRS.</summary>
    /// <param name="metres">The unit's length; null if it is not known.</param>
    public static void WarnOfLost(string? unit, double? metres, Crs? crs, string file, RunContext run)
    {
        if (crs is null && metres is not (null or 1))
        {
            run.WarnOnce($"{file} has its coordinates in {unit}, which a grid without a CRS forgets. Give the CRS now.");
        }
        else if (crs is { IsGeographic: false } && metres is null && unit is not (null or "" or "1"))
        {
            run.WarnOnce($"{file} has its coordinates in {Phrases.Quote(unit)}, which is no known length. The unit of {crs} is taken.");
        }
    }

    public static Placement Scaled(Placement cells, double east, double north)
    {
        var (columns, rows, x, y, column, row) = cells;
        return new(columns, rows, east * x, north * y, (east * column.X, north * column.Y), (east * row.X, north * row.Y));
    }
}
