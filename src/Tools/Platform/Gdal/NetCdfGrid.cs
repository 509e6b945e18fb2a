using AeroGeo.Engine.Gridding;

namespace AeroGeo.Tools.Platform.Gdal;

/// <summary>Opens a grid of a netCDF file, in any group, and places it by its coordinate variables.</summary>
/// <remarks>
/// GDAL's raster interface knows axes only by their usual names and order, and prefers the attribute actual_range to their values.
/// Programs that cut out a part of a grid often leave that attribute as it was.
/// </remarks>
internal static class NetCdfGrid
{
    /// <param name="wanted">A variable's name or path; null for the only grid.</param>
    /// <param name="asRaster">The file as GDAL's raster interface has it; null if that finds no single grid.</param>
    public static OpenGrid Open(string path, string? wanted, OpenGrid? asRaster)
    {
        using var file = ArrayFile.Open(path, path);
        var grids = file.Groups.SelectMany(group => group.Variables).Where(IsGrid).ToList();
        if (grids is [] && asRaster is not null)
        {
            return asRaster;
        }

        var usual = asRaster is null ? null : VariableOf(asRaster.Dataset);
        var grid = Choose(grids, wanted ?? grids.Find(other => other.Name == usual)?.Path, path);
        var axes = MapAxes.Of(grid, path);
        var east = GridAxis.Of(grid.Group.CoordinateOf(grid.Dimensions[axes.East])!, path);
        var north = GridAxis.Of(grid.Group.CoordinateOf(grid.Dimensions[axes.North])!, path);
        var named = new NamedAxes((east.Variable.Name, east.Unit), (north.Variable.Name, north.Unit), east.IsInDegrees, axes.AreGuessed);
        var inRaster = grid.IfRightFor(asRaster?.Crs, east.Variable.Name);
        var isInUsualOrder = axes.East == grid.Dimensions.Length - 1 && axes.North == axes.East - 1;
        if (isInUsualOrder && grid.Name == usual && asRaster!.Placement is { } stated && IsRight(stated, east, north))
        {
            return asRaster with { Crs = inRaster ?? grid.MappedCrs(east.Variable.Name), Axes = named };
        }

        var crs = grid.MappedCrs(east.Variable.Name) ?? inRaster;
        asRaster?.Dataset.Dispose();
        var placement = new Placement(east.Count, north.Count, east.Edge, north.Edge, (east.Step, 0), (0, north.Step));
        return new(grid.AsBands(axes.East, axes.North), placement, crs, named);
    }

    /// <summary>Whether a variable has two dimensions with coordinates, and is neither cell bounds nor a table's array.</summary>
    private static bool IsGrid(ArrayVariable variable) =>
        variable.IsNumeric
        && MapAxes.MayHave(variable)
        && !variable.Group.Variables.Exists(other => other.Attributes.Text("bounds") == variable.Name);

    private static string? VariableOf(Dataset dataset) =>
        GdalApi.Text(GdalApi.GDALGetMetadataItem(GdalApi.GDALGetRasterBand(dataset, 1), "NETCDF_VARNAME", null));

    private static ArrayVariable Choose(List<ArrayVariable> grids, string? wanted, string path)
    {
        if (grids is [])
        {
            throw new RefusalException($"{path} holds no grid with coordinates. If it holds flight lines, use import-lines.");
        }

        var byPath = grids.FindAll(grid => grid.Path == wanted?.Trim('/'));
        var chosen = byPath is [] ? grids.FindAll(grid => wanted is null || grid.Name == wanted) : byPath;
        if (chosen.Count != 1)
        {
            var names = Phrases.List(grids.Select(grid => grid.Path));
            throw new RefusalException($"{path} holds the grids {names}. Name one, as in '{path}|layername={grids[0].Path}'.");
        }

        return chosen[0];
    }

    /// <summary>Whether GDAL has put the corner cells on the end nodes. Its placement is then kept, as it may have more digits.</summary>
    private static bool IsRight(Placement stated, GridAxis east, GridAxis north)
    {
        var first = stated.At(0.5, 0.5);
        var last = stated.At(stated.Columns - 0.5, stated.Rows - 0.5);
        var isTurned = stated.Column.Y != 0 || stated.Row.X != 0;
        return isTurned || (east.EndsAt(first.X, last.X) && north.EndsAt(first.Y, last.Y));
    }
}
