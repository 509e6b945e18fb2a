using System.Text.RegularExpressions;
using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal enum Platform
{
    Land,
    Ship,
    Air,
}

/// <summary>Where gravity was measured and what lies below, and the options that say so.</summary>
/// <param name="Heights">Above sea level if a geoid is known; else above whatever the channel counts from.</param>
/// <param name="Lift">What to add to all heights for the surface to which the reductions refer.</param>
internal sealed record GravityStations(Platform Platform, double[] Heights, GroundColumn[] Ground, double[] Lift, Reductions Masses)
{
    public static readonly ChannelParameter Height = new(
        "height",
        "Height of the meter",
        "The channel with the meter's height above sea level or the ellipsoid, or one height in metres; detected if it has a usual name."
    );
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
        "1000 for a lake; 0 takes ground below sea level as dry."
    )
    {
        Unit = "kg/m³",
        Default = "1030",
        Minimum = 0,
        Maximum = 1300,
        Advanced = true,
    };
    public static readonly ChoiceParameter<Datum> Reference = new(
        "reference",
        "Reduce to",
        "With --geoid: the surface from which the reductions count; auto is that of the heights."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private static readonly ChoiceParameter<Datum> HeightDatum = new(
        "height-datum",
        "Heights are above",
        "What --height counts from; auto is sea level, unless the channel's name suggests the ellipsoid."
    )
    {
        Default = "auto",
    };
    private static readonly GridInput Geoid = new(
        "geoid",
        "geoid",
        "The geoid's height above the ellipsoid, which converts between the two kinds of height.",
        required: false
    );
    private static readonly ChoiceParameter<Platform> Carrier = new(
        "platform",
        "Measured from",
        "On land the meter stands on the ground. Ships and aircraft are above it."
    )
    {
        Default = "land",
    };
    private static readonly ChannelParameter Surface = new(
        "ground",
        "Ground or water level",
        "For air and ship: the channel with the height above sea level of the surface below, or one height; from the DEM, or sea level for a ship, if left out."
    )
    {
        Advanced = true,
    };
    private static readonly ChannelParameter WaterDepth = new(
        "water-depth",
        "Water depth",
        "For air and ship: the channel with the depth of water, or one depth; from the DEM if left out."
    )
    {
        Advanced = true,
    };

    public enum Datum
    {
        Auto,
        SeaLevel,
        Ellipsoid,
    }

    public static Role HeightRole { get; } =
        new(
            "(?:station)?(?:height|elevation|elev)(?:sealevel|msl|asl)?m? orthoht?m? mslz z altitudem? (?:ell|ellipsoid|ellipsoidal|grs80|wgs84)(?:hgt|ht|height)m? gps(?:z|alt|height|ht) hgps"
        );

    public static Parameter[] Options => [Height, HeightDatum, .. Geoid, Carrier, Surface, WaterDepth, Density, WaterDensity];

    /// <summary>The heights and the geoid's options alone.</summary>
    public static Parameter[] HeightOptions => [Height, HeightDatum, .. Geoid];

    public static Reductions MassesOf(Arguments arguments) => new(arguments.Get(Density), arguments.Get(WaterDensity));

    /// <param name="fromDem">The DEM's height under each station; null without one.</param>
    public static GravityStations Read(Survey survey, ToolRun run, Func<double[]>? fromDem)
    {
        var (arguments, platform) = (run.Arguments, run.Arguments.Get(Carrier));
        var (heights, lift) = ReadHeights(
            survey,
            run,
            platform == Platform.Ship,
            withDem: fromDem is not null || platform != Platform.Land
        );
        if (platform == Platform.Land)
        {
            return arguments.Has(Surface) || arguments.Has(WaterDepth)
                ? throw new RefusalException($"{Surface} and {WaterDepth} go with {Carrier} ship or air.")
                : new(platform, heights, Array.ConvertAll(heights, height => new GroundColumn(height, height)), lift, MassesOf(arguments));
        }

        var dem = new Lazy<double[]?>(() => fromDem?.Invoke());
        var isWet = arguments.Get(WaterDensity) > 0;
        var surface = survey
            .ChannelOrNumber(arguments, Surface, platform == Platform.Air && fromDem is null ? Role.Elevation : Role.None)
            ?.Values
            ?? (platform == Platform.Ship ? new double[survey.Count] : dem.Value)
            ?? throw new RefusalException($"An airborne survey needs the ground's height. Give {Surface} or --dem.");
        var depths = survey
            .ChannelOrNumber(arguments, WaterDepth, new("waterdepthm? bathymetry" + (platform == Platform.Ship ? " depthm?" : "")))
            ?.Values;
        var floors = depths?.Zip(surface, (depth, level) => (isWet ? Math.Max(level, 0) : level) - Math.Abs(depth)).ToArray()
            ?? (platform == Platform.Air ? surface : dem.Value)
            ?? throw new RefusalException($"A survey from a ship needs the depth of water. Give {WaterDepth} or --dem.");
        return new(
            platform,
            heights,
            [.. surface.Zip(floors, (level, floor) => new GroundColumn(floor, Math.Max(floor, isWet ? Math.Max(level, 0) : floor)))],
            lift,
            MassesOf(arguments)
        );
    }

    /// <param name="withDem">Whether they are to be compared with heights above sea level.</param>
    public static (double[] Heights, double[] Lift) ReadHeights(Survey survey, ToolRun run, bool mayBeZero, bool withDem)
    {
        var arguments = run.Arguments;
        var (name, heights) = survey.ChannelOrNumber(arguments, Height, HeightRole)
            ?? (
                survey.Z is { } z ? ("the points' z", z)
                : mayBeZero ? ("0", new double[survey.Count])
                : throw new RefusalException($"{survey.Name} has no channel with a usual name for the height. Give {Height}.")
            );
        var isEllipsoidal =
            arguments.Get(HeightDatum) == Datum.Ellipsoid
            || (arguments.Get(HeightDatum) == Datum.Auto && Regex.IsMatch(name, "^ell|ellips|grs80|wgs84|gps", RegexOptions.IgnoreCase));
        var toEllipsoid =
            arguments.Has(Reference) && arguments.Get(Reference) != Datum.Auto
                ? arguments.Get(Reference) == Datum.Ellipsoid
                : isEllipsoidal;
        run.Report.Note($"Height: {name}, above {(isEllipsoidal ? "the ellipsoid" : "sea level")}");
        heights = Array.ConvertAll(heights, height => height is > -12_000 and < 1e6 ? height : double.NaN);
        if (!arguments.Has(Geoid.File))
        {
            if (isEllipsoidal && withDem)
            {
                run.Report.Warn(
                    $"The ground's heights are taken to count from the ellipsoid too. Most count from sea level; then give {Geoid.File}."
                );
            }

            return toEllipsoid == isEllipsoidal
                ? (heights, new double[survey.Count])
                : throw new RefusalException($"{Reference} differs from what the heights count from. Give {Geoid.File} to convert them.");
        }

        var geoid = Geoid.Sample(run, survey).Values[0];
        return geoid.Any(undulation => Math.Abs(undulation) > 120)
            ? throw new RefusalException($"{arguments.Get(Geoid.File)} is no geoid: that is nowhere more than 110 m from the ellipsoid.")
            : (
                isEllipsoidal ? [.. heights.Zip(geoid, (height, undulation) => height - undulation)] : heights,
                toEllipsoid ? geoid : new double[survey.Count]
            );
    }
}
