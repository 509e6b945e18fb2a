using AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The options for culling raw decays. The defaults are those of HydroGeophysics Group (2011).</summary>
internal static class CullingOptions
{
    private const double LowStartSeconds = 1.5e-5;
    private const double HighStartSeconds = 1e-4;
    private const double LowNoiseLevel = 5e-7;
    private const double HighNoiseLevel = 2e-7;

    private static readonly NumberParameter Bend = new(
        "max-bend",
        "Greatest change of slope",
        "A decay counts as coupled where its slope on logarithmic axes changes by more than this from gate to gate."
    )
    {
        Default = "0.6",
        Minimum = 0.01,
        Maximum = 1000,
        Advanced = true,
    };

    private static readonly NumberParameter MaxTilt = new(
        "max-tilt",
        "Greatest tilt",
        "A raw decay is culled if the frame's pitch or roll exceeds this angle."
    )
    {
        Unit = "°",
        Default = "25",
        Minimum = 0,
        Maximum = 89,
    };
    private static readonly InputParameter Infrastructure = new(
        Content.Layer,
        "infrastructure",
        "Infrastructure",
        "A layer of power lines, roads, fences and buildings, near which all decays are culled."
    );
    private static readonly NumberParameter Distance = new(
        "distance",
        "Distance from it",
        "The distance from the infrastructure within which all decays are culled; resistive ground needs 200 m and more."
    )
    {
        Unit = "m",
        Default = "100",
        Minimum = 0,
        Maximum = 1e4,
    };
    private static readonly NumbersParameter Start = new(
        "filter-from",
        "First time to judge",
        "The gate time from which decays are searched for couplings and noise: one value, or one per moment; "
            + "15 µs for the low and 100 µs for the high moment if left out."
    )
    {
        Unit = "s",
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };
    private static readonly NumbersParameter Noise = new(
        "noise-level",
        "Raw noise at 1 ms",
        "The noise of raw decays at 1 ms, below which gates are not searched for couplings: one value, or one per moment; "
            + "5e-7 for the low and 2e-7 for the high moment if left out."
    )
    {
        Unit = "V/m²",
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };
    private static readonly IntegerParameter BackStep = new(
        "back-step",
        "Back step",
        "The number of gates before a coupling in the high moment that are culled with it."
    )
    {
        Default = "30",
        Minimum = 0,
        Maximum = 999,
        Advanced = true,
    };

    public static Parameter[] All => [MaxTilt, Infrastructure, Distance, Start, Noise, Bend, BackStep];

    /// <returns>For each moment, each record's cull.</returns>
    public static List<Cull[]> FindCulls(Survey survey, RawDecays raw, ToolRun run)
    {
        var arguments = run.Arguments;
        var (track, crs) = MetricCrs.Project(survey.Track, survey.Crs);
        var infrastructure = arguments.Find(Infrastructure) is { } layer
            ? new Vicinity(CoordinateTables.ReadGeometries(layer, crs, survey.Crs, run), arguments.Get(Distance))
            : null;
        var filters = raw.Moments.Select((moment, i) => moment.Channel.Component == 'z' ? RawFilterOf(survey, raw, i, run) : null).ToList();
        return new RawCulling(arguments.Get(MaxTilt), infrastructure, arguments.Get(BackStep)).Run(track, raw.Tilts, raw.Moments, filters);
    }

    /// <summary>A moment's filter, without any noise level.</summary>
    public static DecayFilter FilterOf(RawDecays raw, int moment, Arguments arguments)
    {
        var channel = raw.Moments[moment].Channel;
        var start = raw.OptionFor(moment, Start, arguments, channel.IsHigh() ? HighStartSeconds : LowStartSeconds);
        return new(channel.Gates, start, NoiseLevel: 0, arguments.Get(Bend), Origin: channel.Waveform?.Times[^1] ?? 0);
    }

    private static DecayFilter RawFilterOf(Survey survey, RawDecays raw, int moment, ToolRun run)
    {
        var readings = raw.Moments[moment];
        var voltage = raw.OptionFor(moment, Noise, run.Arguments, readings.Channel.IsHigh() ? HighNoiseLevel : LowNoiseLevel);
        var filter = FilterOf(raw, moment, run.Arguments);
        return filter with { NoiseLevel = voltage / UsualMoment(survey, readings, raw.Currents[moment], run) };
    }

    /// <summary>The usual moment in A·m², by which a noise level in V/m² is divided.</summary>
    private static double UsualMoment(Survey survey, GateReadings moment, double[]? currents, ToolRun run)
    {
        if (moment.Channel.TurnsArea > 1)
        {
            return moment.Channel.Current * moment.Channel.TurnsArea;
        }

        var areas = survey.Find("TX_AREA") is { } name ? survey.Read(name) : [];
        var loopArea = areas.FirstOrDefault(area => area > 0, TransmitterCurrent.UsualLoopArea);
        var guess = TransmitterCurrent.GuessMoment(moment, currents, loopArea);
        run.Report.Note($"{moment.Channel.Name()}: for the noise level, the moment is taken as {guess:N0} A·m²");
        return guess;
    }
}
