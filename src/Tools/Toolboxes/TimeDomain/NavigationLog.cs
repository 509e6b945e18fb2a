using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.SkyTem;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>A frame's instruments, from SPS files or from a survey's channels, and the options that name them.</summary>
/// <param name="Crs">Of the positions, in metres.</param>
/// <param name="Sps">Null if the channels were used.</param>
internal sealed record NavigationLog(
    Crs Crs,
    TimeSeries East,
    TimeSeries North,
    TimeSeries Altitude,
    TimeSeries Pitch,
    TimeSeries Roll,
    List<(int Device, TimeSeries Ranges)> Lasers,
    SpsFile? Sps
)
{
    public static readonly InputsParameter Files = new(
        "sps",
        "SPS files",
        "The navigation files; without them the survey's own channels are used.",
        pickMany: false
    );

    public static readonly ChannelsParameter LaserChannels = new(
        "lasers",
        "Laser channels",
        "Without SPS files: the raw range of each laser, in the system's order; detected if they have usual names."
    );

    /// <summary>The GPS receiver whose positions these are, from 1.</summary>
    public int Receiver { get; init; } = 1;

    public static NavigationLog Read(Survey survey, double[] time, ToolRun run)
    {
        var (arguments, (track, crs)) = (run.Arguments, MetricCrs.Project(survey.Track, survey.Crs));
        if (arguments.Find(Files) is not { } files)
        {
            TimeSeries Of(double[]? values) => TimeSeries.Of(time.Zip(values ?? []));
            var lasers = arguments.Find(LaserChannels)?.Select(name => survey.Require(name, LaserChannels)).ToList()
                ?? (
                    GateChannels.Numbered(survey, "HE").Concat(GateChannels.Numbered(survey, "laser")).Select(item => item.Name).ToList()
                        is [_, ..] numbered
                        ? numbered
                        : [.. new[] { Role.Height.In(survey.Names) }.OfType<string>()]
                );
            run.Report.Note($"Lasers: {(lasers is [] ? "none" : Phrases.List(lasers))}");
            return new(
                crs,
                Of(track.X),
                Of(track.Y),
                Of(Role.Altitude.In(survey.Names) is { } altitude ? survey.ReadMetres(altitude) : null),
                Of(RawDecays.Angles(survey, arguments, Attitude.Pitch, new("pitch tiltx anglex"))),
                Of(RawDecays.Angles(survey, arguments, Attitude.Roll, new("roll tilty angley"))),
                [.. lasers.Select((name, i) => (i + 1, Of(survey.ReadMetres(name))))],
                null
            );
        }

        // The antennas are at different places, so only the one with the most fixes is used.
        var sps = new SpsFile(files, run);
        var receiver = sps.Devices("GP").DefaultIfEmpty(1).MaxBy(device => sps.Series($"GP{device}").Times.Length);
        var longitudes = sps.Series($"GP{receiver}");
        if (!time.Any(moment => Runs.Within(longitudes.Times, moment, 2 * FrameNavigation.Reach).Count > 0))
        {
            throw new RefusalException($"No GPS fix in {Files} falls within the times of {survey.Name}. Both need dates, in UTC.");
        }

        var (x, y) = Crs.Wgs84.Transform(longitudes.Values, sps.Series($"GP{receiver}", 1).Values, crs);
        return new(
            crs,
            TimeSeries.Of(longitudes.Times.Zip(x)),
            TimeSeries.Of(longitudes.Times.Zip(y)),
            sps.Series($"GP{receiver}", 2),
            sps.Series("TL"),
            sps.Series("TL", 1),
            [.. sps.Devices("HE").Select(device => (device, sps.Series($"HE{device}")))],
            sps
        )
        {
            Receiver = receiver,
        };
    }
}
