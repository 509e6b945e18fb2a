using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemNavigationTool(StyleLibrary styles) : ITool
{
    private const string Height = "height_nav";
    private const string Elevation = "topo_nav";

    /// <summary>Lasers 20 m apart on a frame that is tilted by 15° differ by 5 m, or by less than this factor from 20 m up.</summary>
    private const double GreatestRangeRatio = 1.3;

    private static readonly SurveyInput Input = new("Raw survey", "Raw decays with their dates and times.");
    private static readonly ChannelParameter GivenHeight = new(
        "height",
        "Height above ground",
        "In place of lasers: a channel with the frame's height above ground in m that has been processed already, and is kept as it is."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Shift = new(
        "shift",
        "Shift along the track",
        "How far positions move forward along the track; from the GPS antenna to two thirds of the way to the receiver if left out."
    )
    {
        Unit = "m",
        Minimum = -200,
        Maximum = 200,
    };
    private static readonly NumberParameter GpsLength = new(
        "gps-length",
        "Length of the GPS fit",
        "The time of flight over which each parabola is fitted to the GPS fixes; at least nine intervals between fixes are taken."
    )
    {
        Unit = "s",
        Default = "9",
        Minimum = 1,
        Maximum = 600,
        Advanced = true,
    };
    private static readonly NumberParameter TiltLength = new(
        "tilt-length",
        "Length of the tilt filter",
        "The time of flight that the median filter of pitch and roll covers."
    )
    {
        Unit = "s",
        Default = "3",
        Minimum = 0.1,
        Maximum = 600,
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Navigated survey",
        "The input at its new positions, plus height_nav, pitch_nav, roll_nav, speed_nav, topo_nav and the currents of the SPS files."
    );

    public ToolDescription Description { get; } =
        new(
            "tem-navigation",
            "Process the frame's navigation",
            Toolbox.TimeDomain,
            """
            Smooths position and tilt, and finds the height of the frame's middle above the ground under the trees.
            Each position moves to the point to which the system is most sensitive. The old one stays in x_raw and y_raw.
            """,
            [
                .. Input,
                NavigationLog.Files,
                .. TemSystemOptions.All,
                NavigationLog.LaserChannels,
                GivenHeight,
                Attitude.Pitch,
                Attitude.Roll,
                Shift,
                GpsLength,
                TiltLength,
                .. LaserOptions.All,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        run.Arguments.AllowOneOf(GivenHeight, NavigationLog.LaserChannels);
        RefuseIfNavigated(survey);
        var times = NavigationLog.TimesOf(survey);
        var system = TemSystemOptions.Find(run.Arguments, survey);
        var log = NavigationLog.Read(survey, times, run);
        var progress = run.Begin("Fitting");

        var gpsFit = GpsFitOf(log, run);
        var fixes = FrameNavigation.WithoutStrayFixes(log.East, log.North, gpsFit);
        var (east, north, speeds) = FrameNavigation.Position(fixes.East, fixes.North, gpsFit, ShiftOf(survey, system, log, run), times);
        var heights = ProcessedHeights(survey, log, run) ?? LaserHeights(log, system, times, run, progress);
        if (!heights.Any(double.IsFinite))
        {
            throw new RefusalException($"No record of {survey.Name} gets a height: no laser has a usable echo of the ground.");
        }

        var (x, y) = log.Crs.Transform(east, north, survey.Crs);

        var results = new ChannelSet(survey) { Metadata = MetadataOf(survey, system, log), Track = survey.Track with { X = x, Y = y } };
        var tiltWindow = run.Arguments.Get(TiltLength);
        results.Add("x_raw", null, "The position as it was logged", survey.Track.X);
        results.Add("y_raw", null, "The position as it was logged", survey.Track.Y);
        results.Add(Height, "m", "Height of the frame's middle above ground", Rounded(heights));
        results.Add("pitch_nav", "°", "Pitch, nose up", Rounded(FrameNavigation.Tilt(log.Pitch, tiltWindow, times)));
        results.Add("roll_nav", "°", "Roll, right side down", Rounded(FrameNavigation.Tilt(log.Roll, tiltWindow, times)));
        results.Add("speed_nav", "m/s", "Ground speed", Rounded(speeds));
        var ground = FrameNavigation.GroundElevation(log.Altitude, gpsFit, heights, times);
        results.Add(Elevation, "m", "The GPS's elevation less the height", Rounded(ground));
        AddCurrents(results, log, system, times);

        var strays = log.East.Times.Length - fixes.East.Times.Length;
        run.WarnOf(strays, "GPS position", $"over {FrameNavigation.StrayFixMetres} m off the fitted track left out of the fit.");
        var tooFar = $"over {FrameNavigation.Reach} s from";
        run.WarnOf(x.Count(double.IsNaN), "record", $"{tooFar} a GPS fix left without a position.");
        run.WarnOf(heights.Count(double.IsNaN), "record", $"{tooFar} an echo of the ground left without a height.");
        results.Theme = Theme.Of(Height, styles.ForChannel("height", "m"));
        results.Write(run, Output);
    }

    private static void RefuseIfNavigated(Survey survey)
    {
        if (survey.Metadata.Of(Height).MadeBy is not null)
        {
            throw new RefusalException(
                $"{survey.Name} has been through tem-navigation, and would be shifted twice. Start from the raw survey."
            );
        }
    }

    private static RunningPolynomial GpsFitOf(NavigationLog log, ToolRun run)
    {
        var shortest = FrameNavigation.ShortestGpsFit(log.East);
        if (shortest > run.Arguments.Get(GpsLength))
        {
            run.Report.Note($"GPS fit: over {shortest} s, since the fixes are {FrameNavigation.IntervalOf(log.East):0.##} s apart");
        }

        return FrameNavigation.GpsFit(Math.Max(shortest, run.Arguments.Get(GpsLength)));
    }

    /// <summary>The metres forward from the GPS antenna to the point to which the system is most sensitive.</summary>
    private static double ShiftOf(Survey survey, TemSystem? system, NavigationLog log, ToolRun run)
    {
        if (log.Sps is null && !run.Arguments.Has(Shift) && GateChannels.IsFromWorkbench(survey))
        {
            run.Report.Note($"Shift along the track: none, since Aarhus Workbench exports processed positions; {Shift} gives one");
            return 0;
        }

        var focus = system is null ? 0 : FrameNavigation.FocusOf(system.Channels[0].Receiver);
        var antenna = system?.Gps.ElementAtOrDefault(log.Receiver - 1)?.X ?? 0;
        var shift = run.Arguments.Find(Shift) ?? (focus - antenna);
        var hint = system is null ? $"; {TemSystemOptions.System} gives the instruments' places" : "";
        run.Report.Note($"Shift along the track: {shift:0.0} m{hint}");
        return shift;
    }

    /// <summary>Heights that have had their corrections, as those of Aarhus Workbench have; null if there are only lasers.</summary>
    private static double[]? ProcessedHeights(Survey survey, NavigationLog log, ToolRun run)
    {
        var exported = GateChannels.IsFromWorkbench(survey) ? log.StandInLaser : null;
        if (survey.Choose(run.Arguments, GivenHeight, exported, Roles.None) is not { } channel)
        {
            return null;
        }

        run.Report.Note($"Height: {channel}, kept as it is; {NavigationLog.LaserChannels} takes it as a raw range");
        return survey.ReadMetres(channel);
    }

    private static void WarnOfLasers(NavigationLog log, LaserAltimetry altimetry, ToolRun run)
    {
        if (log.StandInLaser is { } channel)
        {
            run.Report.Warn(
                $"{channel} is taken as a laser's raw range, and corrected for tilt, the laser's place and trees. "
                    + $"If that has been done, name it with {GivenHeight}; if not, with {NavigationLog.LaserChannels}."
            );
        }

        if (log.Pitch.Times is [] || log.Roll.Times is [])
        {
            run.Report.Warn($"Pitch or roll is not logged, and is taken as 0. Name them with {Attitude.Pitch} and {Attitude.Roll}.");
        }

        var usual = log.Lasers.Select(laser => laser.Ranges.Values.Where(range => range > 0).Median()).Where(double.IsFinite).ToList();
        if (usual.Count > 1 && usual.Max() > GreatestRangeRatio * usual.Min())
        {
            run.Report.Warn(
                $"The lasers usually read {Phrases.List(usual.Select(range => $"{range:0}"))} m, though they are on one frame. "
                    + $"Check their units, and {NavigationLog.LaserChannels}."
            );
        }

        if (log.Lasers.Exists(laser => altimetry.AreTooSparse(laser.Ranges)))
        {
            run.Report.Warn(
                "The laser's echoes are too far apart to tell trees from rising ground or a dive, so low heights may be lost or raised. "
                    + "Give --passes 0 to keep them all."
            );
        }
    }

    private static double[] LaserHeights(NavigationLog log, TemSystem? system, double[] times, ToolRun run, Action<double> progress)
    {
        if (log.Lasers is [])
        {
            throw new RefusalException(
                $"No laser was found. Name its channel with {NavigationLog.LaserChannels}, or give {NavigationLog.Files}."
            );
        }

        var altimetry = LaserOptions.Read(run.Arguments);
        WarnOfLasers(log, altimetry, run);
        var tiltWindow = run.Arguments.Get(TiltLength);
        TimeSeries GroundEchoes(int laser)
        {
            var (device, ranges) = log.Lasers[laser];
            var place = system?.Lasers.ElementAtOrDefault(device - 1) ?? new(0, 0);
            var pitch = FrameNavigation.Tilt(log.Pitch, tiltWindow, ranges.Times);
            var roll = FrameNavigation.Tilt(log.Roll, tiltWindow, ranges.Times);
            return altimetry.GroundEchoes(LaserAltimetry.FrameHeights(ranges, place, pitch, roll));
        }

        var ground = FrameNavigation.Merge(run.Workers.Map(log.Lasers.Count, GroundEchoes));
        progress(0.8);
        run.Report.Note($"{ground.Times.Length:N0} of {log.Lasers.Sum(laser => laser.Ranges.Times.Length):N0} echoes kept as the ground's");
        return altimetry.HeightsAt(ground, times);
    }

    private static SurveyMetadata MetadataOf(Survey survey, TemSystem? system, NavigationLog log) =>
        survey.Metadata with
        {
            TemSystem = system,
            Height = Height,
            Elevation = survey.Metadata.Elevation ?? survey.Detect(Roles.Elevation) ?? (log.Altitude.Times is [] ? null : Elevation),
        };

    private static void AddCurrents(ChannelSet results, NavigationLog log, TemSystem? system, double[] times)
    {
        if (system is null || log.Sps?.Currents() is not { Times.Length: > 0 } logged)
        {
            return;
        }

        foreach (var moment in system.Channels.Select(channel => channel.Moment).Distinct())
        {
            var currents = TransmitterCurrent.Of(moment, system.Channels, logged, times);
            results.Add($"current_{moment}", "A", "Transmitter current", Rounded(currents));
        }
    }

    private static double[] Rounded(IEnumerable<double> values) => [.. values.Select(value => Math.Round(value, 2))];
}
