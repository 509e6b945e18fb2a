using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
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
    /// <summary>Only the highest volcanoes and deepest trenches have a free-air anomaly of more than this many mGal.</summary>
    private const double GreatestFreeAir = 300;

    /// <summary>No place on earth has a free-air anomaly of this many mGal.</summary>
    private const double ImpossibleFreeAir = 1000;

    private static readonly SurveyInput Input = new("Stations", "The gravity stations, as a survey or any point layer.")
    {
        NeedsLines = false,
    };
    private static readonly ChannelParameter Gravity = new(
        "gravity",
        "Observed gravity",
        "The channel with absolute gravity, in any usual unit; detected if it has a usual name."
    );
    private static readonly ChoiceParameter<Formula> Model = new(
        "ellipsoid",
        "Normal gravity",
        "The reference system that gives normal gravity; grs67 and igf1930 are for matching old data."
    )
    {
        Default = "grs80",
    };
    private static readonly ChoiceParameter<Layer> Bouguer = new(
        "bouguer",
        "Bouguer layer",
        "The shape of the rock and water that are taken off: a spherical cap out to 166.7 km (Bullard B), or an endless flat plate."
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
    private static readonly GridInput Dem = new(
        "dem",
        "DEM",
        "A grid of the ground's heights above sea level. With it the Bouguer anomaly is corrected for terrain.",
        required: false
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Gravity anomalies",
        "The input stations plus normal_gravity, free_air, bouguer and each correction."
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
                StationHeights.Reference,
                Model,
                Bouguer,
                Air,
                .. EotvosOptions.Options,
                .. Dem,
                .. TerrainOptions.Options,
                GravityUnits.Option,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var results = new ChannelSet(survey);
        var anomaly = new RunningAnomaly(ReadObserved(survey, run), results, arguments);
        var terrain = arguments.Has(Dem.File) ? TerrainJob.Start(survey, Dem, run) : null;
        var stations = GravityStations.Read(survey, run, terrain);
        var place = survey.Crs.Transform(survey.Track, Crs.Wgs84);
        var corrections = new GravityCorrections(place, stations.Heights, stations.Ground, run.Workers).Raised(stations.Lift);

        ApplyNormalGravity(anomaly, corrections, arguments);
        if (EotvosOptions.Correction(survey, corrections, stations.Platform, run) is { } eotvos)
        {
            anomaly.Add("eotvos", "The Eötvös correction", eotvos);
        }

        anomaly.Keep("free_air", "The free-air anomaly");
        EotvosOptions.WarnOfResidue(survey, corrections, stations.Platform, anomaly.Values, run);
        CheckFreeAir(anomaly.Values, survey, stations, run);
        ApplyBouguerLayer(anomaly, corrections, stations.Masses, arguments);
        if (terrain is not null)
        {
            anomaly.Keep("bouguer_simple", "The Bouguer anomaly without terrain");
            using var water = terrain.WaterAround(stations);
            anomaly.Add(terrain.AddTo(results, stations, water));
        }

        CheckBouguer(anomaly.Values, survey, run);
        anomaly.Keep("bouguer", terrain is null ? "The simple Bouguer anomaly" : "The complete Bouguer anomaly");
        results.Theme = Theme.Of("bouguer", styles.ForChannel("bouguer", GravityUnits.Name(arguments)));
        results.Write(run, Output);
    }

    /// <returns>Absolute gravity in mGal.</returns>
    private static double[] ReadObserved(Survey survey, ToolRun run)
    {
        var channel =
            survey.Choose(run.Arguments, Gravity, remembered: null, Roles.ObservedGravity)
            ?? throw new RefusalException($"{survey.Name} has no channel with a usual name for observed gravity. Give {Gravity}.");
        var values = survey.ReadNumbers(channel);
        var (median, factor) = AbsoluteGravity.UnitOf(values);
        run.Report.Note($"Gravity: {channel}{(factor == 1 ? "" : $", times {factor} for mGal")}");
        if (double.IsNaN(factor))
        {
            throw new RefusalException(
                $"{channel} is about {median:G6}, which is not absolute gravity; that is near 980,000 mGal. "
                    + "Tie relative readings with gravity-readings first."
            );
        }

        return AbsoluteGravity.InMilligals(values, factor);
    }

    private static void ApplyNormalGravity(RunningAnomaly anomaly, GravityCorrections corrections, Arguments arguments)
    {
        NormalGravityFormula normal = arguments.Get(Model) switch
        {
            Formula.Grs80 => Ellipsoid.Grs80.NormalGravity,
            Formula.Wgs84 => Ellipsoid.Wgs84.NormalGravity,
            Formula.Grs67 => Ellipsoid.Formula1967,
            _ => Ellipsoid.Formula1930,
        };
        anomaly.List("latitude_correction", "Normal gravity on the ellipsoid", corrections.Latitude(normal));
        anomaly.List("free_air_correction", "Its fall up to the station", corrections.FreeAir(normal));
        anomaly.Subtract("normal_gravity", "Normal gravity at the station", corrections.NormalGravity(normal));
        if (arguments.Get(Air))
        {
            anomaly.Add("atmosphere", "The atmospheric correction", corrections.Atmosphere());
        }
    }

    private static void ApplyBouguerLayer(RunningAnomaly anomaly, GravityCorrections corrections, Reductions masses, Arguments arguments)
    {
        anomaly.Subtract("bouguer_plate", $"The Bouguer plate of {masses.Density} kg/m³", corrections.BouguerPlate(masses));
        if (arguments.Get(Bouguer) == Layer.Cap)
        {
            anomaly.Subtract("curvature", "The spherical cap less the plate", corrections.Curvature(masses));
        }
    }

    /// <summary>Warns of free-air anomalies that point to wrong readings, a wrong base, or wrong heights or positions.</summary>
    private static void CheckFreeAir(double[] freeAir, Survey survey, GravityStations stations, ToolRun run)
    {
        const string heights = "the heights are in metres and count upward from sea level";
        var median = freeAir.Where(double.IsFinite).Median();
        var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        var rise = stations.Platform == Platform.Land ? HeightGradient.ImpossibleRise(track, stations.Heights, freeAir) : null;
        if (rise > 0)
        {
            run.Report.Warn(
                $"The free-air anomaly rises by {rise:0.00} mGal per metre of height, where rock gives about 0.11. "
                    + $"Check that {heights}, and that the meter's readings were in mGal and rise with gravity."
            );
        }
        else if (rise < 0)
        {
            run.Report.Warn(
                $"The free-air anomaly falls by {-rise:0.00} mGal per metre of height, where rock makes it rise by about 0.11. "
                    + "Check that the meter's readings were in mGal, not in µm/s² or µGal, and that the heights are in metres."
            );
        }
        else if (stations.Platform == Platform.Air && HeightGradient.RiseWithClearance(track, stations.Clearances(), freeAir) is { } gain)
        {
            run.Report.Warn(
                $"The free-air anomaly rises by {gain:0.00} mGal per metre of height above ground, where rock makes it fall. "
                    + $"Check that the gravity is that at the aircraft, with no free-air correction yet, and that {heights}."
            );
        }
        else if (Math.Abs(median) > GreatestFreeAir)
        {
            run.Report.Warn(
                $"The free-air anomaly is about {median:0} mGal, which is very rare. "
                    + $"Check the gravity given for the base station, the unit of the meter's readings, the positions, and that {heights}."
            );
        }
        else
        {
            run.WarnOf(
                freeAir.Count(anomaly => Math.Abs(anomaly) > ImpossibleFreeAir),
                "record",
                $"with a free-air anomaly beyond ±{ImpossibleFreeAir} mGal, which no place has. "
                    + "Check their readings, heights and positions."
            );
        }
    }

    private static void CheckBouguer(double[] bouguer, Survey survey, ToolRun run)
    {
        run.WarnOf(bouguer.Count(double.IsNaN), "record", "that lack gravity, a position, a height or a correction left NULL in bouguer.");
        if (!bouguer.Any(double.IsFinite))
        {
            throw new RefusalException($"{survey.Name} has no record with gravity, a position and a height.");
        }
    }
}
