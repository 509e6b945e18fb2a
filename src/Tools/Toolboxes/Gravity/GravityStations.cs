using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Gravity.Terrain;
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
    /// <summary>No water is lighter than this many kg/m³; a smaller density is in another unit.</summary>
    private const double LightestWater = 100;

    /// <summary>No dry land lies lower than this many metres; the shore of the Dead Sea is at about −440.</summary>
    private const double LowestLand = -500;

    public static readonly NumberParameter Density = new(
        "density",
        "Density",
        "The density of the rock above sea level, with which Bouguer and terrain corrections are made."
    )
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

    public static Parameter[] Options =>
        [.. StationHeights.Options, Carrier, Surface, WaterDepth, .. WaterMask.Input, Density, WaterDensity];

    public static Reductions MassesOf(Arguments arguments)
    {
        var water = arguments.Get(WaterDensity);
        if (water is > 0 and < LightestWater)
        {
            throw new RefusalException($"{WaterDensity} is in kg/m³, not in g/cm³: sea water has 1030, not {water}.");
        }

        return new(arguments.Get(Density), water);
    }

    /// <param name="terrain">Null without a DEM.</param>
    public static GravityStations Read(Survey survey, ToolRun run, TerrainJob? terrain)
    {
        var dem = terrain?.DemHeights;
        var arguments = run.Arguments;
        var platform = arguments.Get(Carrier);
        var meetsGround = dem is not null || platform != Platform.Land;
        var (heights, lift, name) = StationHeights.Read(survey, run, mayBeZero: platform == Platform.Ship, meetsGround);
        if (platform == Platform.Land && (arguments.Has(Surface) || arguments.Has(WaterDepth)))
        {
            throw new RefusalException($"{Surface} and {WaterDepth} go with {Carrier} ship or air.");
        }

        var covers = WaterMask.Under(survey, run);
        if (platform == Platform.Land)
        {
            PlatformChecks.WarnIfUnderWay(survey, Carrier, run);
            WarnOfLandStations(heights, covers, run);
            return new(platform, heights, Array.ConvertAll(heights, GroundColumn.Dry), lift, MassesOf(arguments));
        }

        var ground = platform == Platform.Ship
            ? UnderShip(survey, arguments, dem)
            : UnderAircraft(survey, run, terrain, new(name, heights), covers);
        WarnOfMeterBelowGround(heights, ground, run);
        if (platform == Platform.Air)
        {
            WarnOfAircraftOnGround(heights, ground, run);
        }

        return new(platform, heights, ground, lift, MassesOf(arguments));
    }

    /// <summary>The meter's heights above the ground or water, in metres.</summary>
    public double[] Clearances() => [.. Heights.Zip(Ground, (height, column) => height - column.Surface)];

    private static void WarnOfLandStations(double[] heights, Cover[] covers, ToolRun run)
    {
        run.WarnOf(
            heights.Count(height => height < LowestLand),
            "station",
            $"below {LowestLand} m, lower than any dry land. Check the heights' sign and dummies, or give {Carrier}."
        );
        run.WarnOf(
            covers.Count(cover => cover == Cover.Water),
            "station",
            $"on land where {WaterMask.Input.File} has water. It must be 0 or empty on land."
        );
    }

    private static void WarnOfMeterBelowGround(double[] heights, GroundColumn[] ground, ToolRun run) =>
        run.WarnOf(
            heights.Zip(ground).Count(record => record.First < record.Second.Floor),
            "record",
            $"with the meter below the ground. Its height must count from sea level, not from the ground, and share the unit of {Surface}."
        );

    private static void WarnOfAircraftOnGround(double[] heights, GroundColumn[] ground, ToolRun run)
    {
        const double lowest = PlatformChecks.LeastClearance;
        var landed = heights.Zip(ground).Count(record => Math.Abs(record.First - record.Second.Surface) < lowest);
        if (2 * landed > heights.Length)
        {
            run.Report.Warn($"The aircraft is mostly within {lowest} m of the ground. {Surface} may be the meter's own elevation.");
        }
    }

    /// <summary>The water under a ship, which stands at the level given for it even where that is below the sea's.</summary>
    private static GroundColumn[] UnderShip(Survey survey, Arguments arguments, double[]? dem)
    {
        var levels = survey.ChannelOrNumber(arguments, Surface, Roles.None)?.Values ?? new double[survey.Count];
        var depths = survey.ChannelOrNumber(arguments, WaterDepth, Roles.DepthUnderShip)?.Values;
        var floors =
            depths?.Select((depth, record) => levels[record] - Math.Abs(depth))
            ?? dem
            ?? throw new RefusalException($"A survey from a ship needs the depth of water. Give {WaterDepth} or --dem.");
        var hasWater = MassesOf(arguments).WaterDensity > 0;
        return [.. floors.Zip(levels, (floor, level) => new GroundColumn(floor, hasWater ? Math.Max(floor, level) : floor))];
    }

    /// <summary>The rock and water under an aircraft. Low ground is dry if the mask, a depth of 0 or the flight's height says so.</summary>
    private static GroundColumn[] UnderAircraft(Survey survey, ToolRun run, TerrainJob? terrain, NamedHeights altitude, Cover[] covers)
    {
        var arguments = run.Arguments;
        var masses = MassesOf(arguments);
        var heights = altitude.Metres;
        var given = survey.ChannelOrNumber(arguments, Surface, terrain is null ? Roles.Elevation : Roles.None);
        var levels =
            given?.Values
            ?? terrain?.DemHeights
            ?? throw new RefusalException($"An airborne survey needs the ground's height. Give {Surface} or --dem.");
        PlatformChecks.CheckGround(survey, altitude, given is { } channel ? new(channel.Name, levels) : null, terrain);
        var depths = survey.ChannelOrNumber(arguments, WaterDepth, Roles.WaterDepth)?.Values;

        GroundColumn Under(double level, int record)
        {
            var isDry = covers[record] == Cover.Land || depths?[record] == 0 || (depths is null && heights[record] < 0);
            var floor = depths is null ? level : masses.FloorBelow(level, depths[record]);
            return isDry ? GroundColumn.Dry(level) : masses.ColumnBelow(level, floor);
        }

        GroundColumn[] ground = [.. levels.Select(Under)];
        bool IsFloodedByGuess(GroundColumn column, int record) =>
            depths is null && column.Surface > column.Floor && covers[record] == Cover.Unknown;
        var guessed = ground.Where(IsFloodedByGuess).Count();
        run.WarnOf(guessed, "record", $"over ground below sea level taken as at sea. Give {WaterMask.Input.File} if some of it is dry.");
        return ground;
    }
}
