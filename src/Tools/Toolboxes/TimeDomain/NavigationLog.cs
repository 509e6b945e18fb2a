using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.SkyTem;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>A frame's instruments, from SPS files or from a survey's channels, and the options that name them.</summary>
/// <param name="Crs">The CRS of the positions, which is in metres.</param>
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
        "SkyTEM's navigation files, with GPS, tilt, lasers and current; without them the survey's own channels are used.",
        pickMany: false
    );

    public static readonly ChannelsParameter LaserChannels = new(
        "lasers",
        "Laser channels",
        "Without SPS files: the channel with the raw range of each laser, in the system's order; detected if they have usual names."
    );

    /// <summary>The GPS receiver whose positions these are, from 1.</summary>
    public int Receiver { get; init; } = 1;

    /// <summary>The channel with a usual name for a height that stands in for a laser; null if there are lasers, or none at all.</summary>
    public string? StandInLaser { get; init; }

    /// <summary>The records' times, without which no instrument can be matched to them.</summary>
    public static double[] TimesOf(Survey survey) =>
        survey.ReadTime() ?? throw new RefusalException($"{survey.Name} has no times. Import it with --time.");

    public static NavigationLog Read(Survey survey, double[] times, ToolRun run)
    {
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        return run.Arguments.Find(Files) is { } files
            ? FromSps(SpsFile.Read(files, run), survey, times, crs)
            : FromChannels(survey, times, track, crs, run);
    }

    private static NavigationLog FromChannels(Survey survey, double[] times, Track track, Crs crs, ToolRun run)
    {
        TimeSeries Series(double[]? values) => TimeSeries.Of(times.Zip(values ?? []));

        var named = LaserNames(survey, run.Arguments);
        var standIn = named is [] ? survey.Detect(Roles.Height) : null;
        var lasers = standIn is null ? named : [standIn];
        run.Report.Note($"Lasers: {(lasers is [] ? "none" : Phrases.List(lasers))}");
        return new(
            crs,
            Series(track.X),
            Series(track.Y),
            Series(survey.Detect(Roles.Altitude) is { } altitude ? survey.ReadMetres(altitude) : null),
            Series(GateCorrections.Angles(survey, run.Arguments, Attitude.Pitch, Roles.LoggedPitch)),
            Series(GateCorrections.Angles(survey, run.Arguments, Attitude.Roll, Roles.LoggedRoll)),
            [.. lasers.Select((name, i) => (i + 1, Series(survey.ReadMetres(name))))],
            Sps: null
        )
        {
            StandInLaser = standIn,
        };
    }

    /// <summary>The channels that are given, or else numbered ones such as HE1.</summary>
    private static List<string> LaserNames(Survey survey, Arguments arguments)
    {
        if (arguments.Find(LaserChannels) is { } given)
        {
            return [.. given.Select(name => survey.Require(name, LaserChannels))];
        }

        var numbered = GatePrefixes.Numbered(survey, "HE").Concat(GatePrefixes.Numbered(survey, "laser"));
        return [.. survey.Newest([.. numbered.Select(channel => channel.Name)])];
    }

    private static NavigationLog FromSps(SpsFile sps, Survey survey, double[] times, Crs crs)
    {
        // The antennas are at different places, so only the one with the most fixes is used.
        var receiver = sps.GpsReceivers.DefaultIfEmpty(1).MaxBy(device => sps.Longitudes(device).Times.Length);
        var longitudes = sps.Longitudes(receiver);
        if (!times.Any(time => Runs.WindowAbout(longitudes.Times, time, 2 * FrameNavigation.Reach).Count > 0))
        {
            throw new RefusalException($"No GPS fix in {Files} falls within the times of {survey.Name}. Both need dates, in UTC.");
        }

        var (x, y) = Crs.Wgs84.Transform(longitudes.Values, sps.Latitudes(receiver).Values, crs);
        return new(
            crs,
            TimeSeries.Of(longitudes.Times.Zip(x)),
            TimeSeries.Of(longitudes.Times.Zip(y)),
            sps.Altitudes(receiver),
            sps.Pitch(),
            sps.Roll(),
            [.. sps.Lasers.Select(device => (device, sps.Ranges(device)))],
            sps
        )
        {
            Receiver = receiver,
        };
    }
}
