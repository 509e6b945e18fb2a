using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Reads a survey's raw window counts as rates, with the options that find them.</summary>
internal static class CountChannels
{
    /// <summary>Counts of a live time between these many seconds are near enough to counts per second to be labelled so.</summary>
    private const double ShortestSecond = 0.6;
    private const double LongestSecond = 1.5;

    public static readonly ChannelParameter Upward = new(
        "upward",
        "Upward uranium window",
        "The channel with the raw counts of the upward-looking detector's uranium window; detected if it has a usual name."
    )
    {
        Advanced = true,
    };

    private static readonly ChannelParameter[] WindowOptions =
    [
        new("total", "Total-count window", "The channel with the raw total count; detected if it has a usual name."),
        new("potassium", "Potassium window", "The channel with the raw counts of the potassium window; detected if it has a usual name."),
        new("uranium", "Uranium window", "The channel with the raw counts of the uranium window; detected if it has a usual name."),
        new("thorium", "Thorium window", "The channel with the raw counts of the thorium window; detected if it has a usual name."),
    ];

    private static readonly ChannelParameter Cosmic = new(
        "cosmic",
        "Cosmic channel",
        "The channel with the raw cosmic counts, those above 3 MeV; detected if it has a usual name."
    );

    private static readonly FlagParameter PerSecond = new(
        "per-second",
        "Counts are per second",
        "Takes the windows and the cosmic channel as counts already divided by --sample-time, rather than the counts of a sample."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [.. WindowOptions, Cosmic, Upward, .. LiveTimeChannels.Options, PerSecond];

    /// <param name="needsCosmic">False if the constants take nothing from the cosmic channel, which is then not read.</param>
    public static CountRates Read(Survey survey, ToolRun run, bool needsCosmic = true)
    {
        var arguments = run.Arguments;
        string[] windows = [.. WindowOptions.Zip(Roles.Windows, (option, role) => Require(survey, arguments, option, role))];
        var cosmic = needsCosmic ? RequireCosmic(survey, arguments) : null;
        var upward = Find(survey, arguments, Upward, Roles.UpwardWindow);
        var cosmicText = cosmic is null ? "no cosmic channel is needed, since its constants are 0" : $"cosmic {cosmic}";
        var upwardText = upward is null ? "" : $"; upward {upward}";
        run.Report.Note($"{Path.GetFileName(survey.Name)}: windows {string.Join(", ", windows)}; {cosmicText}{upwardText}");

        string[] required = cosmic is null ? windows : [.. windows, cosmic];
        string[] names = upward is null ? required : [.. required, upward];
        var columns = survey.Read(names);
        var seconds = LiveTimeChannels.ReadSeconds(survey, columns[Windows.TotalIndex], run);
        WarnIfPerSecond(survey, windows[Windows.TotalIndex], seconds, run);
        if (arguments.Get(PerSecond))
        {
            LiveTimeChannels.WarnOfSampleTime(survey, seconds, run);
        }

        var counts = CountRates.Of(
            windows: columns[..Windows.Count],
            cosmic: cosmic is null ? null : columns[Windows.Count],
            upward: upward is null ? null : columns[^1],
            seconds,
            countsPerValue: arguments.Get(PerSecond) ? arguments.Get(LiveTimeChannels.SampleTime) : 1
        );
        if (!counts.HasAllWindows)
        {
            throw new RefusalException($"{survey.Name} has no number in one of {Phrases.List(required)}.");
        }

        foreach (var (window, name) in windows.Index())
        {
            WarnOfFaults(name, counts.Rates.Select(rate => rate[window]), seconds, DeadChannel.DueFromGround, run);
        }

        if (cosmic is not null)
        {
            WarnOfFaults(cosmic, counts.Cosmic, seconds, DeadChannel.DueIfSteady, run);
        }

        if (counts.Upward is not null)
        {
            WarnOfFaults(upward!, counts.Upward, seconds, DeadChannel.DueIfSteady, run);
        }

        WarnIfOutOfOrder(windows, counts, run);
        return counts;
    }

    /// <summary>
    /// The channel that an option names; else one with a usual name that holds neither corrected rates nor concentrations.
    /// </summary>
    private static string? Find(Survey survey, Arguments arguments, ChannelParameter option, Role role)
    {
        if (arguments.Find(option) is { } given)
        {
            var channel = survey.RequireAs(role, given, option);
            if (!MayBeRaw(survey, channel))
            {
                throw new RefusalException($"{channel} holds corrected rates or concentrations, but {option} takes raw counts.");
            }

            return channel;
        }

        return survey.Detect(role, option: option, isEligible: name => MayBeRaw(survey, name));
    }

    private static bool MayBeRaw(Survey survey, string channel) =>
        survey.Metadata.Of(channel) is { MadeBy: not "gamma-concentrations", Unit: not ("%" or "ppm") };

    private static string RequireCosmic(Survey survey, Arguments arguments) =>
        Find(survey, arguments, Cosmic, Roles.CosmicWindow)
        ?? throw new RefusalException(
            $"{survey.Name} has no channel with a usual name for the cosmic channel. Give {Cosmic}, or make windows with gamma-spectra. "
                + "A system without one needs a calibration whose cosmic constants are 0."
        );

    private static string Require(Survey survey, Arguments arguments, ChannelParameter option, Role role) =>
        Find(survey, arguments, option, role)
        ?? throw new RefusalException(
            $"{survey.Name} has no channel with a usual name for the {option.Label.ToLowerInvariant()}. "
                + $"Give {option}, or make windows with gamma-spectra."
        );

    /// <summary>Warns of rates that no working spectrometer counts.</summary>
    /// <param name="due">The counts that must be due in a run of zeros for the channel to be dead there.</param>
    private static void WarnOfFaults(string name, IEnumerable<double> rates, double[] seconds, double due, ToolRun run)
    {
        double[] counts = [.. rates.Zip(seconds, (rate, live) => rate * live)];
        var negative = counts.Count(count => count < 0);
        run.WarnOf(negative, "record", $"with {name} negative, which raw counts never are. Is it corrected already, or a dummy?");
        run.WarnOf(
            DeadChannel.Records(counts, due),
            "record",
            $"with {name} at 0 for longer than chance explains, and taken as counts. Is the channel dead, or 0 a dummy?"
        );
    }

    private static void WarnIfOutOfOrder(string[] windows, CountRates counts, ToolRun run)
    {
        if (windows.Distinct().Count() < windows.Length || RateChecks.ExceedTotal(counts.Rates))
        {
            run.Report.Warn(
                $"{Phrases.List(windows)} cannot be the total count, K, U and Th: those are four channels, "
                    + "of which the first holds the other three. Check their order."
            );
        }
    }

    /// <summary>Warns of a channel in cps that is taken as the counts of samples far from one second long.</summary>
    private static void WarnIfPerSecond(Survey survey, string channel, double[] seconds, ToolRun run)
    {
        if (run.Arguments.Get(PerSecond) || survey.UnitOf(channel) != "cps")
        {
            return;
        }

        var usual = seconds.Where(double.IsFinite).Median();
        if (usual is < ShortestSecond or > LongestSecond)
        {
            run.Report.Warn(
                $"{channel} is said to be in cps, but is taken as the counts of {usual:0.###} s. "
                    + $"If it is per second, give {PerSecond} and {LiveTimeChannels.SampleTime}."
            );
        }
    }
}
