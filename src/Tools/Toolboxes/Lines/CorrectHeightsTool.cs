using AeroGeo.Engine.Heights;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class CorrectHeightsTool(StyleLibrary styles) : ITool
{
    private const string Clearance = "height_corrected";
    private const string FromDem = "height_dem";
    private const string Topography = "topo_derived";
    private const double BarometerSeconds = 5;

    private static readonly SurveyInput Input = new("Survey", "A survey with altimeter, GPS or pressure channels.");
    private static readonly NumberParameter Cable = new(
        "cable",
        "Cable length",
        "How far the bird hangs below the aircraft; it is taken off the altimeter, as for a radar on the aircraft."
    )
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 500,
    };

    private static readonly ChannelParameter Gps = new(
        "gps",
        "GPS height of the bird",
        "The channel with the bird's height above sea level."
    );
    private static readonly ChannelParameter AircraftGps = new(
        "aircraft-gps",
        "GPS height of the aircraft",
        "The channel with the aircraft's height above sea level."
    )
    {
        Advanced = true,
    };

    private static readonly FlagParameter OnAircraft = new(
        "on-aircraft",
        "Take the measured cable length off",
        "Takes the difference of the two GPS heights off the altimeter, in place of --cable."
    )
    {
        Advanced = true,
    };

    private static readonly ChannelParameter Pressure = new(
        "pressure",
        "Air pressure",
        "The channel with the aircraft's air pressure, in Pa, hPa or kPa."
    )
    {
        Advanced = true,
    };
    private static readonly GridInput Dem = new(
        "dem",
        "terrain model",
        "A terrain model, with heights in m above sea level.",
        required: false
    );

    private static readonly NumberParameter Drift = new(
        "drift-length",
        "Length of drifts",
        "GPS and barometer are corrected only for errors that are longer than this along the line."
    )
    {
        Unit = "m",
        Default = "3000",
        Minimum = 10,
        Maximum = 1e6,
        Advanced = true,
    };

    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Corrected survey",
        "The input plus the heights that its channels allow."
    );

    public ToolDescription Description { get; } =
        new(
            "correct-heights",
            "Correct heights",
            Toolbox.Lines,
            $"""
            Gives the height above ground and the topography from altimeter, GPS and barometer.

            The altimeter is calibrated, set upright, cleared of the tree canopy and lessened by the cable, as far as the
            options ask. The result is {Clearance}, which the EM tools then use.

            With a GPS height, {Topography} is that height less the altimeter's. With a terrain model too, the GPS height's
            drift is tied to it (gps_corrected), and {FromDem} is the height above the model (dem_sampled). Two GPS heights give
            cable_length. Air pressure gives baro_corrected, tied to the GPS height if there is one.
            """,
            [.. Input, .. Altimeter.Options, Cable, Gps, .. Dem, AircraftGps, OnAircraft, Pressure, Drift, Output]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var results = new ChannelSet(survey);
        void Add(string name, string description, double[] metres) =>
            results.Add(name, "m", description, Array.ConvertAll(metres, value => Math.Round(value, 3)));
        double[]? Metres(ChannelParameter option) =>
            arguments.Find(option) is { } name ? survey.ReadMetres(survey.Require(name, option)) : null;
        var (clock, distance) = (
            new Lazy<(LineAxes, double)>(() => Clock(survey, run)),
            new Lazy<LineAxes>(() => new(survey, AxisUnit.Metres, arguments.Get(Drift), run.Workers))
        );
        double[] TiedTo(double[] reference, double[] values) =>
            Plus(
                values,
                distance.Value.Apply(Minus(reference, values), (axis, errors) =>
                    axis.Spline(axis.Median(axis.FillGaps(errors), arguments.Get(Drift) / 4), arguments.Get(Drift))
                )
            );

        var (gps, aircraft) = (Metres(Gps), Metres(AircraftGps));
        var cable = gps is null || aircraft is null ? null : Minus(aircraft, gps);
        if (cable is not null)
        {
            Add("cable_length", "GPS height of the aircraft less the bird's", cable);
        }

        var clearance = BelowAircraft(Altimeter.Read(survey, run, clock), cable, arguments);
        if (clearance is not null)
        {
            Add(Clearance, "Height above ground from the altimeter", clearance);
            (results.Metadata, results.Theme) = (
                results.Metadata with
                {
                    Height = Clearance,
                },
                Theme.Of(Clearance, styles.ForChannel(Clearance, "m"))
            );
        }

        if (arguments.Find(Pressure) is { } pressure)
        {
            var (axes, second) = clock.Value;
            var height = axes.Apply(Barometric(survey, survey.Require(pressure, Pressure), run), (axis, line) =>
                axis.LowPass(line, BarometerSeconds * second)
            );
            Add(
                "baro_corrected",
                $"Barometric height of the {(aircraft is null && gps is not null ? "bird" : "aircraft")}",
                (aircraft ?? gps) is { } reference ? TiedTo(reference, height) : height
            );
        }

        if (arguments.Has(Dem.File))
        {
            var ground = Dem.Sample(run, survey).Values[0];
            run.WarnOf(ground.Count(double.IsNaN), "record", "outside the terrain model left NULL in what derives from it.");
            gps = gps
                ?? throw new RefusalException(
                    $"{Dem.File} needs {Gps}, the height that is tied to it. To read the model alone, use sample-grid."
                );
            Add("dem_sampled", "The terrain model under the record", ground);
            if (clearance is not null)
            {
                Add(
                    "gps_corrected",
                    "GPS height of the bird, with its drift tied to the terrain model",
                    gps = TiedTo(Plus(ground, clearance), gps)
                );
            }

            Add(FromDem, "GPS height less the terrain model", Minus(gps, ground));
            results.Metadata = results.Metadata with { Height = clearance is null ? FromDem : Clearance };
        }

        if (gps is not null && clearance is not null)
        {
            Add(Topography, "GPS height less the height above ground", Minus(gps, clearance));
            results.Metadata = results.Metadata with { Elevation = Topography };
        }

        if (results.Count == 0)
        {
            throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for an altimeter. Give {Altimeter.Channel}, {Pressure}, or {Gps} with {Dem.File}."
            );
        }

        results.Write(run, Output);
    }

    private static double[] Plus(double[] a, double[] b) => [.. a.Zip(b, (left, right) => left + right)];

    private static double[] Minus(double[] a, double[] b) => [.. a.Zip(b, (left, right) => left - right)];

    private static (LineAxes Axes, double Second) Clock(Survey survey, ToolRun run)
    {
        if (survey.ReadTime() is not null)
        {
            return (new(survey, AxisUnit.Seconds, null, run.Workers), 1);
        }

        run.Report.Warn($"{survey.Name} has no time, so the filters take its records to be 0.1 s apart.");
        return (new(survey, AxisUnit.Samples, null, run.Workers), 10);
    }

    private static double[]? BelowAircraft(double[]? heights, double[]? measuredCable, Arguments arguments) =>
        (arguments.Find(Cable), arguments.Get(OnAircraft)) switch
        {
            (null, false) => heights,
            (not null, true) => throw new RefusalException($"Give {Cable} or {OnAircraft}, not both."),
            _ when heights is null => throw new RefusalException(
                $"There is no altimeter to take the cable off. Name it with {Altimeter.Channel}."
            ),
            ({ } length, _) => Array.ConvertAll(heights, height => height - length),
            _ => Minus(heights, measuredCable ?? throw new RefusalException($"{OnAircraft} needs both {Gps} and {AircraftGps}.")),
        };

    /// <summary>The three units are a factor of ten or more apart, and so are told by the size of the values.</summary>
    private static double[] Barometric(Survey survey, string channel, ToolRun run)
    {
        static bool IsPlausible(double hectopascals) => hectopascals is > 300 and < 1200;
        var readings = survey.ReadNumbers(channel);
        var middle = readings.Where(double.IsFinite).Median();
        var (unit, factor) = new[] { ("Pa", 0.01), ("hPa", 1), ("kPa", 10) }.FirstOrDefault(candidate =>
            IsPlausible(middle * candidate.Item2)
        );
        run.Report.Note(
            $"Pressure: {channel} in {unit ?? throw new RefusalException($"{survey.Name}: {channel} is about {middle:0.##}, which is no air pressure in Pa, hPa or kPa.")}"
        );
        run.WarnOf(readings.Count(reading => !IsPlausible(reading * factor)), "record", $"without a plausible {channel} left NULL.");
        return Array.ConvertAll(readings, reading => IsPlausible(reading * factor) ? Altimetry.Barometric(reading * factor) : double.NaN);
    }
}
