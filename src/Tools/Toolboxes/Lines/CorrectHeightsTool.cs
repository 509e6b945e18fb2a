using AeroGeo.Engine.Heights;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class CorrectHeightsTool(StyleLibrary styles) : ITool
{
    private const string Clearance = HeightChannels.Clearance;
    private const string AboveDem = HeightChannels.AboveDem;
    private const string Topography = HeightChannels.Topography;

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
        "The channel with the bird's GPS height above sea level."
    );
    private static readonly ChannelParameter AircraftGps = new(
        "aircraft-gps",
        "GPS height of the aircraft",
        "The channel with the aircraft's GPS height above sea level."
    )
    {
        Advanced = true,
    };

    private static readonly FlagParameter OnAircraft = new(
        "on-aircraft",
        "Take the measured cable length off",
        "Takes the difference between the GPS heights of aircraft and bird off the altimeter, in place of --cable."
    )
    {
        Advanced = true,
    };

    private static readonly GridInput Dem = new(
        "dem",
        "terrain model",
        "A terrain model, with heights above sea level: in m, or in feet if its file says so.",
        required: false
    );

    private static readonly NumberParameter Drift = new(
        "drift-length",
        "Length of drifts",
        "The length along the line from which on errors of GPS and barometric heights count as drift, and are corrected."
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
            drift is tied to it (gps_corrected), and {AboveDem} is the height above the model (dem_sampled). Two GPS heights give
            cable_length. Air pressure gives baro_corrected, tied to the GPS height if there is one.
            """,
            [.. Input, .. Altimeter.Options, Cable, Gps, .. Dem, AircraftGps, OnAircraft, Barometer.Pressure, Drift, Output]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var channels = new HeightChannels(survey, run, arguments.Get(Drift));
        var clock = new Lazy<LineClock>(() => LineClock.Of(survey, run));

        var gps = ReadMetres(survey, arguments, Gps);
        var aircraftGps = ReadMetres(survey, arguments, AircraftGps);
        var measuredCable = gps is null || aircraftGps is null ? null : Altimetry.Difference(aircraftGps, gps);
        if (measuredCable is not null)
        {
            channels.AddCableLength(measuredCable);
        }

        var clearance = LessCable(Altimeter.Read(survey, run, clock), measuredCable, arguments);
        if (clearance is not null)
        {
            channels.AddClearance(clearance, styles);
        }

        if (arguments.Has(Barometer.Pressure))
        {
            channels.AddBarometric(Barometer.Read(survey, run, clock.Value), gps, aircraftGps);
        }

        if (arguments.Has(Dem.File))
        {
            gps = channels.AddTerrain(SampleDem(survey, run), RequiredForDem(gps), clearance);
        }

        if (gps is not null && clearance is not null)
        {
            channels.AddTopography(gps, clearance);
        }

        Write(survey, channels.Results, run);
    }

    private static double[]? ReadMetres(Survey survey, Arguments arguments, ChannelParameter option) =>
        survey.ReadNumbers(arguments, option, Units.Metre);

    /// <summary>The altimeter's heights less the given or the measured cable length, if an option asks for that.</summary>
    private static double[]? LessCable(double[]? heights, double[]? measuredCable, Arguments arguments)
    {
        var givenCable = arguments.Find(Cable);
        var useMeasured = arguments.Get(OnAircraft);
        if (givenCable is null && !useMeasured)
        {
            return heights;
        }

        if (givenCable is not null && useMeasured)
        {
            throw new RefusalException($"Give {Cable} or {OnAircraft}, not both.");
        }

        if (heights is null)
        {
            throw new RefusalException($"There is no altimeter to take the cable off. Name it with {Altimeter.Channel}.");
        }

        if (givenCable is { } length)
        {
            return Altimetry.Lowered(heights, length);
        }

        if (measuredCable is null)
        {
            throw new RefusalException($"{OnAircraft} needs both {Gps} and {AircraftGps}.");
        }

        return Altimetry.Difference(heights, measuredCable);
    }

    private static double[] SampleDem(Survey survey, ToolRun run)
    {
        var (grid, bands) = Dem.Sample(run, survey);
        var metresPerUnit = GridSource.InMetres([1], grid.Unit)[0];
        var ground = Array.ConvertAll(bands[0], height => height * metresPerUnit);
        run.WarnOf(ground.Count(double.IsNaN), "record", "outside the terrain model left NULL in what derives from it.");
        return ground;
    }

    private static double[] RequiredForDem(double[]? gps) =>
        gps
        ?? throw new RefusalException($"{Dem.File} needs {Gps}, the height that is tied to it. To read the model alone, use sample-grid.");

    private static void Write(Survey survey, ChannelSet results, ToolRun run)
    {
        if (results.Count == 0)
        {
            throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for an altimeter. "
                    + $"Give {Altimeter.Channel}, {Barometer.Pressure}, or {Gps} with {Dem.File}."
            );
        }

        results.Write(run, Output);
    }
}
