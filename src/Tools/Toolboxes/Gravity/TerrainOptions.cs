using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The options that steer the terrain correction.</summary>
internal static class TerrainOptions
{
    public static readonly NumberParameter Radius = new("radius", "Radius", "How far from each station the terrain counts.")
    {
        Unit = "m",
        Default = $"{Reductions.CapRadius}",
        Minimum = 1,
        Maximum = 500_000,
    };
    public static readonly FlagParameter FlatEarth = new("flat-earth", "Flat earth", "Leaves out the earth's curvature in the terrain.")
    {
        Advanced = true,
    };
    public static readonly GridInput CoarseDem = new(
        "coarse-dem",
        "coarse DEM",
        "A wider DEM for the terrain correction, which goes on where --dem ends.",
        required: false
    );
    public static readonly NumberParameter InnerRadius = new(
        "inner-radius",
        "Radius of the fine DEM",
        "With --coarse-dem: how far from each station --dem counts; as far as it reaches if left out."
    )
    {
        Unit = "m",
        Minimum = 1,
        Advanced = true,
    };
    public static readonly FlagParameter OnDem = new(
        "on-dem",
        "Stand stations on the DEM",
        "On land: takes each station at the height of its cell in the DEM, so that a mismatch of the two makes no false terrain."
    );

    public static Parameter[] Options => [Radius, .. CoarseDem, InnerRadius, OnDem, FlatEarth];
}
