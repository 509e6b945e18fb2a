using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>What carries the meter.</summary>
internal enum Platform
{
    Land,
    Ship,
    Air,
}

/// <summary>Where gravity was measured and what lies below, and the options that say so.</summary>
/// <param name="Heights">Metres above sea level if a geoid is known; else above whatever the channel counts from.</param>
/// <param name="Lift">What to add to all heights for the surface to which the reductions refer.</param>
internal sealed record GravityStations(Platform Platform, double[] Heights, GroundColumn[] Ground, double[] Lift, Reductions Masses)
{
    public static readonly NumberParameter Density = new("density", "Density", "The density of the rock above sea level.")
    {
        Unit = "kg/m³",
        Default = "2670",
        Minimum = 100,
        Maximum = 6000,
    };
    public static readonly NumberParameter WaterDensity = new(
        "water-density",
        "Density of water",
        "The density of the water over the ground: 1000 for a lake; 0 takes ground below sea level as dry."
    )
    {
        Unit = "kg/m³",
        Default = "1030",
        Minimum = 0,
        Maximum = 1300,
        Advanced = true,
    };

    private static readonly ChoiceParameter<Platform> Carrier = new(
        "platform",
        "Measured from",
        "What carries the meter. On land it stands on the ground; ships and aircraft are above that."
    )
    {
        Default = "land",
    };
    private static readonly ChannelParameter Surface = new(
        "ground",
        "Ground or water level",
        "For air and ship: the channel with the height above sea level of the ground or water below, or one height in metres. "
            + "If left out, a ship is at sea level; under an aircraft it is from the DEM, or else a channel with a usual name."
    )
    {
        Advanced = true,
    };
    private static readonly ChannelParameter WaterDepth = new(
        "water-depth",
        "Water depth",
        "For air and ship: the channel with the depth of water, or one depth in metres; "
            + "detected if it has a usual name, and else for a ship from the DEM."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [.. StationHeights.Options, Carrier, Surface, WaterDepth, Density, WaterDensity];

    public static Reductions MassesOf(Arguments arguments) => new(arguments.Get(Density), arguments.Get(WaterDensity));

    /// <param name="dem">The DEM's height under each station; null without one.</param>
    public static GravityStations Read(Survey survey, ToolRun run, double[]? dem)
    {
        var arguments = run.Arguments;
        var platform = arguments.Get(Carrier);
        var meetsGround = dem is not null || platform != Platform.Land;
        var (heights, lift) = StationHeights.Read(survey, run, mayBeZero: platform == Platform.Ship, meetsGround);
        if (platform == Platform.Land && (arguments.Has(Surface) || arguments.Has(WaterDepth)))
        {
            throw new RefusalException($"{Surface} and {WaterDepth} go with {Carrier} ship or air.");
        }

        var ground =
            platform == Platform.Land ? Array.ConvertAll(heights, GroundColumn.Dry) : GroundBelow(platform, survey, arguments, dem);
        return new(platform, heights, ground, lift, MassesOf(arguments));
    }

    /// <summary>The rock and water under a ship or an aircraft.</summary>
    private static GroundColumn[] GroundBelow(Platform platform, Survey survey, Arguments arguments, double[]? dem)
    {
        var isShip = platform == Platform.Ship;
        var masses = MassesOf(arguments);
        var surface =
            survey.ChannelOrNumber(arguments, Surface, isShip || dem is not null ? Role.None : Role.Elevation)?.Values
            ?? (isShip ? new double[survey.Count] : dem)
            ?? throw new RefusalException($"An airborne survey needs the ground's height. Give {Surface} or --dem.");

        var depthNames = new Role(isShip ? "waterdepthm? bathymetry depthm?" : "waterdepthm? bathymetry");
        var depths = survey.ChannelOrNumber(arguments, WaterDepth, depthNames)?.Values;
        if (depths is not null)
        {
            return [.. surface.Zip(depths, (level, depth) => masses.ColumnBelow(level, masses.FloorBelow(level, depth)))];
        }

        var floors =
            (isShip ? dem : surface)
            ?? throw new RefusalException($"A survey from a ship needs the depth of water. Give {WaterDepth} or --dem.");
        return [.. surface.Zip(floors, masses.ColumnBelow)];
    }
}
