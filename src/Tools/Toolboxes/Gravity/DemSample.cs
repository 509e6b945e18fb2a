using AeroGeo.Engine.Gravity.Terrain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>Heights in metres at places in a CRS, which are to be compared with a DEM or a water mask.</summary>
internal sealed record DemSample(Track Places, Crs Crs, double[] Heights)
{
    private const double DegreesPerTurn = 360;

    /// <summary>A DEM's heights on a lattice across a window of it.</summary>
    public static DemSample Of(Placement cells, Crs crs, HeightReader read, (int Column, int Row, int Columns, int Rows) window)
    {
        var lattice = StationsOnDem.Lattice(cells, window);
        return new(lattice.Track, crs, lattice.Heights(read));
    }

    /// <summary>Where some positions lie on a grid, whose longitudes may count either way round.</summary>
    public static StationsOnDem Locate(Track positions, Crs crs, GridSource grid)
    {
        var cells = grid.Placement;
        var track = crs.Transform(positions, grid.Crs!);
        if (grid.Crs!.IsGeographic)
        {
            var middle = cells.At(cells.Columns / 2.0, cells.Rows / 2.0).X;
            track = track with { X = Array.ConvertAll(track.X, x => middle + Math.IEEERemainder(x - middle, DegreesPerTurn)) };
        }

        return new(cells, track);
    }

    /// <summary>How far these heights are above a DEM.</summary>
    public DemOffsets Above(GridSource dem)
    {
        var onDem = Locate(Places, Crs, dem);
        return new([.. Heights.Zip(onDem.Heights(dem.Heights), (height, cell) => height - cell)], onDem.Reliefs(dem.Heights));
    }
}
