using AeroGeo.Engine;
using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Gravity;

internal sealed class GravityAnomalyTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Stations", "A survey, or any point layer.");
    private static readonly ChannelParameter Gravity = new(
        "gravity",
        "Observed gravity",
        "The channel with absolute gravity, in any usual unit; detected if it has a usual name."
    );
    private static readonly ChoiceParameter<Formula> Model = new(
        "ellipsoid",
        "Normal gravity",
        "The reference system; the last two are for matching old data."
    )
    {
        Default = "grs80",
    };
    private static readonly ChoiceParameter<Layer> Bouguer = new(
        "bouguer",
        "Bouguer layer",
        "A spherical cap out to 166.7 km, or an endless flat plate."
    )
    {
        Default = "cap",
    };
    private static readonly FlagParameter Air = new(
        "atmosphere",
        "Atmospheric correction",
        "Adds the attraction of the air above the station, as has been usual since GRS80."
    )
    {
        Default = "true",
    };
    private static readonly ChoiceParameter<Motion> Eotvos = new(
        "eotvos",
        "Eötvös correction",
        "From velocity channels, or from positions and times; auto is from velocities if they are named, and else none."
    )
    {
        Default = "auto",
    };
    private static readonly ChannelParameter East = new("east-velocity", "Velocity toward east", "The channel with that velocity in m/s.")
    {
        Advanced = true,
    };
    private static readonly ChannelParameter North = new("north-velocity", "Velocity toward north", "The same toward true north.")
    {
        Advanced = true,
    };
    private static readonly NumberParameter Smoothing = new(
        "eotvos-smoothing",
        "Smoothing of the Eötvös correction",
        "The period at which it is low-passed, which should match the meter's own filter; not at all if left out."
    )
    {
        Unit = "s",
        Minimum = 0,
        Advanced = true,
    };
    private static readonly GridInput Dem = new(
        "dem",
        "DEM",
        "Heights above sea level. With it the Bouguer anomaly is corrected for terrain.",
        required: false
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Gravity anomalies",
        "The input plus normal_gravity, free_air, bouguer and each correction."
    );

    private enum Formula
    {
        Grs80,
        Wgs84,
        Grs67,
        Igf1930,
    }

    private enum Layer
    {
        Cap,
        Plate,
    }

    private enum Motion
    {
        Auto,
        None,
        Velocities,
        Track,
    }

    public ToolDescription Description { get; } =
        new(
            "gravity-anomaly",
            "Free-air and Bouguer anomalies",
            Toolbox.Gravity,
            """
            Takes normal gravity, and the attraction of rock and water, off observed gravity.

            Heights above sea level give the classical anomalies, and ellipsoidal heights what geodesists call disturbances. A
            geoid grid converts between the two. Readings from ships and aircraft must be free of vertical accelerations already.
            """,
            [
                .. Input,
                Gravity,
                .. GravityStations.Options,
                GravityStations.Reference,
                Model,
                Bouguer,
                Air,
                Eotvos,
                East,
                North,
                Smoothing,
                .. Dem,
                .. TerrainJob.Options,
                GravityUnits.Option,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, results, anomaly) = (run.Arguments, new ChannelSet(survey), Observed(survey, run));
        var under = arguments.Has(Dem.File) ? TerrainJob.Under(survey, Dem, run) : null;
        var stations = GravityStations.Read(survey, run, under is null ? null : () => under);
        var place = survey.Crs.Transform(survey.Track, Crs.Wgs84);
        var heights = stations.Heights.Zip(stations.Lift, (height, lift) => height + lift).ToArray();
        var ground = stations
            .Ground.Zip(stations.Lift, (column, lift) => new GroundColumn(column.Floor + lift, column.Surface + lift))
            .ToArray();
        Func<double, double, double> normal = arguments.Get(Model) switch
        {
            Formula.Grs80 => Ellipsoid.Grs80.NormalGravity,
            Formula.Wgs84 => Ellipsoid.Wgs84.NormalGravity,
            Formula.Grs67 => Ellipsoid.Formula1967,
            _ => Ellipsoid.Formula1930,
        };

        void Apply(int sign, string name, string description, Func<int, double> correction)
        {
            var values = survey.Track.PerRecord(correction, run.Workers);
            results.AddGravity(
                arguments,
                name,
                description
                    + sign switch
                    {
                        1 => ", which is added",
                        -1 => ", which is subtracted",
                        _ => "",
                    },
                values
            );
            anomaly = sign == 0 ? anomaly : [.. anomaly.Zip(values, (before, value) => before + (sign * value))];
        }

        Apply(0, "latitude_correction", "Normal gravity on the ellipsoid", i => normal(place.Y[i], 0));
        Apply(0, "free_air_correction", "Its fall up to the station", i => normal(place.Y[i], 0) - normal(place.Y[i], heights[i]));
        Apply(-1, "normal_gravity", "Normal gravity at the station", i => normal(place.Y[i], heights[i]));
        if (arguments.Get(Air))
        {
            Apply(1, "atmosphere", "The atmospheric correction", i => Reductions.Atmosphere(Math.Clamp(heights[i], 0, 13_900)));
        }

        if (EotvosOf(survey, place, heights, stations.Platform, run) is { } eotvos)
        {
            Apply(1, "eotvos", "The Eötvös correction", i => eotvos[i]);
        }

        results.AddGravity(arguments, "free_air", "The free-air anomaly", anomaly);
        Apply(-1, "bouguer_plate", $"The Bouguer plate of {stations.Masses.Density} kg/m³", i => stations.Masses.Plate(ground[i]));
        if (arguments.Get(Bouguer) == Layer.Cap)
        {
            Apply(-1, "curvature", "The spherical cap less the plate", i =>
                stations.Masses.Cap(ground[i], heights[i]) - stations.Masses.Plate(ground[i])
            );
        }

        if (under is not null)
        {
            results.AddGravity(arguments, "bouguer_simple", "The Bouguer anomaly without terrain", anomaly);
            anomaly = [.. anomaly.Zip(TerrainJob.Add(results, survey, stations, under, Dem, run), (simple, terrain) => simple + terrain)];
        }

        run.WarnOf(anomaly.Count(double.IsNaN), "record", "that lack gravity, a position, a height or a correction left NULL in bouguer.");
        results.AddGravity(
            arguments,
            "bouguer",
            under is null ? "The simple Bouguer anomaly" : "The complete Bouguer anomaly",
            anomaly.Any(double.IsFinite)
                ? anomaly
                : throw new RefusalException($"{survey.Name} has no record with gravity, a position and a height.")
        );
        results.Theme = Theme.Of("bouguer", styles.ForChannel("bouguer", GravityUnits.Name(arguments)));
        results.Write(run, Output);
    }

    private static double[] Observed(Survey survey, ToolRun run)
    {
        var channel = survey.Choose(
            run.Arguments,
            Gravity,
            null,
            new("(?:observed|obs|abs)?grav(?:ity)?(?:mgal|obs)? gobs obsg.* gravaagd07")
        ) ?? throw new RefusalException($"{survey.Name} has no channel with a usual name for observed gravity. Give {Gravity}.");
        var values = survey.ReadNumbers(channel);
        var usual = values.Where(double.IsFinite).Median();
        var factor = Math.Pow(10, Math.Round(Math.Log10(GravityUnits.Absolute(usual) / usual)));
        run.Report.Note($"Gravity: {channel}{(factor == 1 ? "" : $", times {factor} for mGal")}");
        return double.IsNaN(factor)
            ? throw new RefusalException(
                $"{channel} is about {usual:G6}, which is not absolute gravity; that is near 980,000 mGal. Tie relative readings with gravity-readings first."
            )
            : Array.ConvertAll(values, value => value * factor is > 5e5 and < 1.5e6 ? value * factor : double.NaN);
    }

    private static double[]? EotvosOf(Survey survey, Track place, double[] heights, Platform platform, ToolRun run)
    {
        var arguments = run.Arguments;
        var motion =
            arguments.Get(Eotvos) == Motion.Auto && (arguments.Has(East) || arguments.Has(North))
                ? Motion.Velocities
                : arguments.Get(Eotvos);
        if (motion is Motion.Auto or Motion.None)
        {
            if (motion == Motion.Auto && platform != Platform.Land)
            {
                run.Report.Warn(
                    $"The readings are taken to be corrected for the Eötvös effect already. If they are not, give {Eotvos} track."
                );
            }

            return null;
        }

        double[] Velocity(ChannelParameter option, string word) =>
            survey.ReadNumbers(
                survey.Choose(arguments, option, null, new($"v(?:el|elocity)?{word} {word}vel(?:ocity)? v{word[0]}"))
                    ?? throw new RefusalException(
                        $"{survey.Name} has no channel with a usual name for the velocity toward {word}. Give {option}, or {Eotvos} track."
                    )
            );
        var (east, north) =
            motion == Motion.Velocities ? (Velocity(East, "east"), Velocity(North, "north")) : AlongTrack(survey, place, heights);
        var correction = survey.Track.PerRecord(i => Ellipsoid.Grs80.Eotvos(place.Y[i], heights[i], east[i], north[i]), run.Workers);
        return arguments.Find(Smoothing) is { } period
            ? new LineAxes(survey, AxisUnit.Seconds, null, run.Workers).Apply(correction, (axis, values) => axis.LowPass(values, period))
            : correction;
    }

    /// <summary>Central differences, and one-sided ones at the ends of lines and gaps.</summary>
    private static (double[] East, double[] North) AlongTrack(Survey survey, Track place, double[] heights)
    {
        var axes = survey.ReadTime() is null
            ? throw new RefusalException(
                $"{survey.Name} has no times, so its track gives no velocities. Import it with --time, or give {East} and {North}."
            )
            : new LineAxes(survey, AxisUnit.Seconds, null, Workers.One);
        double[] Rate(double[] degrees) =>
            axes.Apply(degrees, (axis, line) =>
                axis.Apply(
                    line,
                    (times, values) =>
                        [
                            .. values.Select(
                                (_, i) =>
                                    (Math.Max(i - 1, 0), Math.Min(i + 1, values.Length - 1)) is var (from, to)
                                        ? Math.IEEERemainder(values[to] - values[from], 360) / (times[to] - times[from])
                                        : 0
                            ),
                        ],
                    tooShort: double.NaN
                )
            );
        var steps = Rate(place.X)
            .Zip(Rate(place.Y))
            .Select((rate, i) => Ellipsoid.Grs80.Step(place.Y[i], heights[i], rate.First, rate.Second))
            .ToList();
        return ([.. steps.Select(step => step.East)], [.. steps.Select(step => step.North)]);
    }
}
