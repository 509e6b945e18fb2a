using AeroGeo.Engine.Electromagnetics.TimeDomain;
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

    private static readonly SurveyInput Input = new("Raw survey", "Raw decays with their dates and times.");
    private static readonly NumberParameter Shift = new(
        "shift",
        "Shift along the track",
        "Moves positions forward; from the antenna to two thirds of the way to the receiver if left out."
    )
    {
        Unit = "m",
        Minimum = -200,
        Maximum = 200,
    };
    private static readonly NumberParameter GpsLength = new("gps-length", "Length of the GPS fit", "A parabola is fitted over this time.")
    {
        Unit = "s",
        Default = "9",
        Minimum = 1,
        Maximum = 600,
        Advanced = true,
    };
    private static readonly NumberParameter TiltLength = new("tilt-length", "Length of the tilt filter", "The window of the median filter.")
    {
        Unit = "s",
        Default = "3",
        Minimum = 0.1,
        Maximum = 600,
        Advanced = true,
    };
    private static readonly NumberParameter Length = new("height-length", "Length of the height fit", "The window of each polynomial.")
    {
        Unit = "s",
        Default = "30",
        Minimum = 2,
        Maximum = 600,
        Advanced = true,
    };
    private static readonly IntegerParameter Order = new(
        "height-order",
        "Order of the height fit",
        "Higher orders follow hills better, and woods too."
    )
    {
        Default = "8",
        Minimum = 0,
        Maximum = 16,
        Advanced = true,
    };
    private static readonly IntegerParameter Passes = new("passes", "Passes", "How often echoes are dropped and the fit repeated.")
    {
        Default = "8",
        Minimum = 0,
        Maximum = 50,
        Advanced = true,
    };
    private static readonly NumberParameter Below = new("below", "Tolerance below the fit", "Lower heights are echoes from trees.")
    {
        Unit = "m",
        Default = "1",
        Minimum = 0.01,
        Advanced = true,
    };
    private static readonly NumberParameter Above = new("above", "Tolerance above the fit", "Greater heights are faults of the laser.")
    {
        Unit = "m",
        Default = "30",
        Minimum = 0.01,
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
                Attitude.Pitch,
                Attitude.Roll,
                Shift,
                GpsLength,
                TiltLength,
                Length,
                Order,
                Passes,
                Below,
                Above,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        if (survey.Metadata.Of(Height).MadeBy is not null)
        {
            throw new RefusalException(
                $"{survey.Name} has been through tem-navigation, and would be shifted twice. Start from the raw survey."
            );
        }

        var (arguments, time) = (
            run.Arguments,
            survey.ReadTime() ?? throw new RefusalException($"{survey.Name} has no times. Import it with --time.")
        );
        var (system, log, progress) = (
            TemSystemOptions.Find(arguments, survey),
            NavigationLog.Read(survey, time, run),
            run.Begin("Fitting")
        );
        var shift = arguments.Find(Shift)
            ?? (2 * (system?.Channels[0].Receiver.X ?? 0) / 3) - (system?.Gps.ElementAtOrDefault(log.Receiver - 1)?.X ?? 0);
        run.Report.Note(
            $"Shift along the track: {shift:0.0} m{(system is null ? $"; {TemSystemOptions.System} gives the instruments' places" : "")}"
        );
        var gps = new RunningPolynomial(2, arguments.Get(GpsLength), arguments.Get(GpsLength) / 6);
        var (east, north, speeds) = FrameNavigation.Position(log.East, log.North, gps, shift, time);
        var heights = Heights(log, system, time, run, progress);
        var (x, y) = log.Crs.Transform(east, north, survey.Crs);
        var results = new ChannelSet(survey)
        {
            Metadata = survey.Metadata with
            {
                TemSystem = system,
                Height = Height,
                Elevation = survey.Metadata.Elevation ?? Role.Elevation.In(survey.Names) ?? (log.Altitude.Times is [] ? null : "topo_nav"),
            },
            Track = survey.Track with { X = x, Y = y },
        };
        void Add(string name, string unit, string description, IEnumerable<double> values) =>
            results.Add(name, unit, description, [.. values.Select(value => Math.Round(value, 2))]);
        results.Add("x_raw", null, "The position as it was logged", survey.Track.X);
        results.Add("y_raw", null, "The position as it was logged", survey.Track.Y);
        Add(Height, "m", "Height of the frame's middle above ground", heights);
        Add("pitch_nav", "°", "Pitch, nose up", FrameNavigation.Tilt(log.Pitch, arguments.Get(TiltLength), time));
        Add("roll_nav", "°", "Roll, right side down", FrameNavigation.Tilt(log.Roll, arguments.Get(TiltLength), time));
        Add("speed_nav", "m/s", "Ground speed", speeds);
        Add(
            "topo_nav",
            "m",
            "The GPS's elevation less the height",
            gps.At(log.Altitude.Times, log.Altitude.Values, time, FrameNavigation.Reach)
                .Zip(heights, (altitude, height) => altitude - height)
        );
        foreach (
            var channel in log.Sps?.Series("TX") is { Times: [_, ..] } ? system?.Channels.DistinctBy(channel => channel.Moment) ?? [] : []
        )
        {
            // The file does not say which moment a current is of, but their sizes differ widely.
            var all = log.Sps!.Series("TX");
            var own = TimeSeries.Of(
                all.Times.Zip(all.Values)
                    .Where(reading =>
                        system!.Channels.MinBy(other => Math.Abs(Math.Log(reading.Second / other.Current)))!.Moment == channel.Moment
                        && reading.Second > 0
                    )
            );
            Add(
                $"current_{channel.Moment}",
                "A",
                "Transmitter current",
                own.Windowed(time, 2 * FrameNavigation.Reach, window => window.Median())
            );
        }

        run.WarnOf(x.Count(double.IsNaN), "record", $"over {FrameNavigation.Reach} s from a GPS fix left without a position.");
        run.WarnOf(
            heights.Count(double.IsNaN),
            "record",
            $"over {FrameNavigation.Reach} s from an echo of the ground left without a height."
        );
        results.Theme = Theme.Of(Height, styles.ForChannel("height", "m"));
        results.Write(run, Output);
    }

    private static double[] Heights(NavigationLog log, TemSystem? system, double[] time, ToolRun run, Action<double> progress)
    {
        var (arguments, fit) = (
            run.Arguments,
            new RunningPolynomial(run.Arguments.Get(Order), run.Arguments.Get(Length), run.Arguments.Get(Length) / 5)
        );
        var lasers = log.Lasers is []
            ? throw new RefusalException(
                $"No laser was found. Name its channel with {NavigationLog.LaserChannels}, or give {NavigationLog.Files}."
            )
            : run.Workers.Map(log.Lasers.Count, i =>
            {
                var (device, (times, ranges)) = log.Lasers[i];
                double[] Angles(TimeSeries series) =>
                    Array.ConvertAll(FrameNavigation.Tilt(series, arguments.Get(TiltLength), times), angle =>
                        double.IsNaN(angle) ? 0 : angle
                    );
                var heights = ranges
                    .Zip(Angles(log.Pitch), Angles(log.Roll))
                    .Select(at =>
                        at.First is > 0 and < 9999
                            ? FrameNavigation.Height(
                                at.First,
                                system?.Lasers.ElementAtOrDefault(device - 1) ?? new(0, 0),
                                at.Second,
                                at.Third
                            )
                            : double.NaN
                    );
                return FrameNavigation.WithoutTrees(
                    TimeSeries.Of(times.Zip(heights)),
                    fit,
                    arguments.Get(Passes),
                    arguments.Get(Below),
                    arguments.Get(Above)
                );
            });
        progress(0.8);
        var ground = TimeSeries.Of(lasers.SelectMany(laser => laser.Times.Zip(laser.Values)));
        run.Report.Note($"{ground.Times.Length:N0} of {log.Lasers.Sum(laser => laser.Ranges.Times.Length):N0} echoes kept as the ground's");
        return fit.At(ground.Times, ground.Values, time, FrameNavigation.Reach);
    }
}
