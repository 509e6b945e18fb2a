using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>The step of fdem-correct that takes out power lines, sferics and noise, with its options.</summary>
internal static class CleaningStep
{
    /// <summary>Removing more than this share of a pair's readings as noisy is warned of.</summary>
    private const double MostNoisyShare = 0.2;

    private static readonly ReadingFlags[] ReportedFlags =
    [
        ReadingFlags.Sferic,
        ReadingFlags.PowerLine,
        ReadingFlags.Noisy,
        ReadingFlags.Masked,
    ];

    private static readonly NumberParameter SfericDecay = new(
        "sferic-decay",
        "Decay of a sferic",
        "The receiver's time constant, with which the pulse of a sferic dies away, in samples; 0 looks for no sferics."
    )
    {
        Default = "1.5",
        Minimum = 0,
        Maximum = 50,
        Advanced = true,
    };
    private static readonly ChannelParameter Monitor = new(
        "monitor",
        "Power-line monitor",
        "The channel that shows power lines; detected if it has a usual name."
    );
    private static readonly NumberParameter MonitorLimit = new(
        "monitor-limit",
        "Its limit",
        "How far the power-line monitor may depart from its median before readings are removed; eight times its noise if left out."
    )
    {
        Minimum = 0,
        Advanced = true,
    };
    private static readonly NumbersParameter MaxError = new(
        "max-error",
        "Greatest relative standard error",
        "The running standard error, as a share of the amplitude, above which readings are removed: one value or one per pair; "
            + "0.15 below 1 kHz, 0.1 below 3.5 kHz and 0.05 above if left out."
    )
    {
        Minimum = 0,
        Advanced = true,
    };
    private static readonly NumbersParameter SpikeWidth = new(
        "non-linear",
        "Non-linear filter",
        "The widest spike that the non-linear filter removes, in samples, or 0 for no such filter: one value or one per pair; "
            + "20 below 3.5 kHz and 10 above if left out."
    )
    {
        Minimum = 0,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly NumbersParameter LowPass = new(
        "low-pass",
        "Low pass",
        "The wavelength that the low-pass filter halves, in samples, or 0 for no such filter: one value or one per pair."
    )
    {
        Default = "30",
        Minimum = 0,
        Maximum = 10_000,
    };

    public static Parameter[] Options => [SfericDecay, Monitor, MonitorLimit, MaxError, SpikeWidth, LowPass];

    /// <summary>Replaces the soundings' readings, and adds each pair's flags and noise to the results.</summary>
    public static void Apply(Survey survey, SurveySoundings soundings, ProcessedChannels results, ToolRun run)
    {
        var axes = new LineAxes(survey, AxisUnit.Samples, null, run.Workers);
        var disturbances = Masks(survey, soundings, run);
        AddPowerLines(disturbances, survey, run);
        var isDisturbed = Array.ConvertAll(disturbances, flags => flags != ReadingFlags.None);

        var progress = run.Begin("Filtering");
        foreach (var (pair, coil) in soundings.Coils.Index())
        {
            var raw = new RawReadings(soundings.ReadingsOf(pair), soundings.Heights, isDisturbed);
            var cleaned = new ReadingCleaning(SettingsOf(pair, soundings, run.Arguments)).Run(raw, survey.Track, axes.Of, run.Workers);
            soundings.Replace(pair, cleaned.Readings);

            var flags = (ReadingFlags[])disturbances.Clone();
            Set(ReadingFlags.Sferic, flags, cleaned.IsSferic);
            Set(ReadingFlags.Noisy, flags, cleaned.IsNoisy);
            results.AddFlags(coil, flags, replaces: false);
            results.AddNoise(coil, cleaned.Noise);
            run.Report.Note($"{coil}: {Counts(flags)}");
            var noisyShare = (double)cleaned.IsNoisy.Count(isNoisy => isNoisy) / survey.Count;
            if (noisyShare > MostNoisyShare)
            {
                run.Report.Warn(
                    $"{100 * noisyShare:0} % of the readings of {coil} are removed as noisy. If the records have been thinned, "
                        + $"that may be geology; raise {MaxError}."
                );
            }

            progress((pair + 1.0) / soundings.Coils.Count);
        }
    }

    /// <summary>The records whose readings are masked. Here a channel mask from another program counts too.</summary>
    private static ReadingFlags[] Masks(Survey survey, SurveySoundings soundings, ToolRun run)
    {
        var takesForeignMask = survey.Masks.Scopes.Count == 0 && !run.Arguments.Get(RecordOptions.IgnoreMask);
        var isMasked = takesForeignMask && survey.Find(SurveyFormat.Mask) is { } mask
            ? Array.ConvertAll(survey.ReadStored(mask), value => value > 0)
            : survey.Exclusions.OfAll(soundings.Channels);
        return Array.ConvertAll(isMasked, masked => masked ? ReadingFlags.Masked : ReadingFlags.None);
    }

    private static void AddPowerLines(ReadingFlags[] flags, Survey survey, ToolRun run)
    {
        if (survey.Choose(run.Arguments, Monitor, remembered: null, Roles.PowerLineMonitor) is not { } channel)
        {
            return;
        }

        var monitor = PowerLineMonitor.Of(survey.ReadNumbers(channel), run.Arguments.Find(MonitorLimit));
        run.Report.Note($"Power-line monitor: {channel}, beyond {monitor.Median:G3} ± {monitor.Limit:G3}");
        Set(ReadingFlags.PowerLine, flags, monitor.Disturbed(survey.Track));
    }

    private static CleaningSettings SettingsOf(int pair, SurveySoundings soundings, Arguments arguments)
    {
        double ValueOf(NumbersParameter option, double otherwise) =>
            arguments.Each(option, soundings.Coils.Count, "coil pairs", _ => otherwise)[pair];
        var usual = CleaningSettings.UsualAt(soundings.Coils[pair].Frequency);
        return usual with
        {
            SfericDecay = arguments.Get(SfericDecay),
            MaxError = ValueOf(MaxError, usual.MaxError),
            SpikeWidth = ValueOf(SpikeWidth, usual.SpikeWidth),
            LowPass = ValueOf(LowPass, usual.LowPass),
        };
    }

    private static void Set(ReadingFlags flag, ReadingFlags[] flags, bool[] isMarked)
    {
        for (var record = 0; record < flags.Length; record++)
        {
            if (isMarked[record])
            {
                flags[record] |= flag;
            }
        }
    }

    /// <summary>Such as "sferic 12, powerline 0, noisy 3, masked 0".</summary>
    private static string Counts(ReadingFlags[] flags)
    {
        var counts = ReportedFlags.Select(kind => $"{kind} {flags.Count(flag => flag.HasFlag(kind)):N0}");
        return string.Join(", ", counts).ToLowerInvariant();
    }
}
