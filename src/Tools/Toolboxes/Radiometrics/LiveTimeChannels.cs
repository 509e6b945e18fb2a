using System.Text.RegularExpressions;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Reads for how long a spectrometer counted in each sample, with the options that say so.</summary>
internal static class LiveTimeChannels
{
    /// <summary>Live times without a stated unit are taken to be in these if their median is greater.</summary>
    private const double LeastMicroseconds = 20_000;
    private const double LeastMilliseconds = 20;

    /// <summary>No spectrometer counts for longer than its sample lasts; this allows for a coarse clock.</summary>
    private const double LongestShareOfSample = 1.3;

    /// <summary>A live time may exceed the nominal sample time by this factor, as the instrument's clock differs.</summary>
    private const double LongestShareOfNominal = 1.05;

    /// <summary>At 10 µs a pulse, it takes 50,000 counts a second to leave only this share live; rock gives a few thousand.</summary>
    private const double ShortestShareOfSample = 0.5;

    public static readonly NumberParameter SampleTime = new(
        "sample-time",
        "Sample time",
        "How long each sample counts, for a survey without live times or with --per-second."
    )
    {
        Unit = "s",
        Default = "1",
        Minimum = 0.001,
        Maximum = 1e5,
        Advanced = true,
    };

    private static readonly ChannelsParameter LiveTime = new(
        "live-time",
        "Live time",
        "The channel with each sample's live time, or one for each crystal, whose mean is taken; detected if it has a usual name."
    )
    {
        Advanced = true,
    };

    private static readonly ChoiceParameter<TimeUnit> LiveUnit = new(
        "live-time-unit",
        "Unit of the live time",
        "Whether the live time is in seconds, milliseconds or microseconds; auto goes by its stated unit, or else by its size."
    )
    {
        Default = "auto",
        Advanced = true,
    };

    private enum TimeUnit
    {
        Auto,
        S,
        Ms,
        Us,
    }

    public static Parameter[] Options => [LiveTime, LiveUnit, SampleTime];

    /// <summary>Each record's live time in seconds; NaN where that is junk.</summary>
    /// <param name="totalCounts">The raw counts in the widest window.</param>
    public static double[] ReadSeconds(Survey survey, double[] totalCounts, ToolRun run)
    {
        var names = Choose(survey, run.Arguments);
        if (names is [])
        {
            var sampleTime = run.Arguments.Get(SampleTime);
            run.Report.Warn(
                $"{survey.Name} has no live time, so each sample is taken to count for {sampleTime} s. Give {LiveTime} if it has one."
            );
            return [.. Enumerable.Repeat(sampleTime, survey.Count)];
        }

        var live = LiveTimes.OfCrystals(names.ConvertAll(name => survey.ReadNumbers(name)));
        if (!(live.Median > 0))
        {
            throw new RefusalException(
                $"{survey.Name} has no positive live time in {Phrases.List(names)}. Name another channel with {LiveTime}."
            );
        }

        var given = run.Arguments.Get(LiveUnit);
        var unit = given == TimeUnit.Auto ? Detect(survey.UnitOf(names[0]), live.Median) : given;
        var (symbol, secondsPerUnit) = unit switch
        {
            TimeUnit.Us => ("µs", 1e-6),
            TimeUnit.Ms => ("ms", 1e-3),
            _ => ("s", 1.0),
        };
        run.Report.Note($"Live time: {Phrases.List(names)} in {symbol}, usually {live.Median * secondsPerUnit:0.####} s");
        WarnIfLongerThanSample(survey, live.Median * secondsPerUnit, run);
        if (SignOfDeadTime(survey, names[0], live, secondsPerUnit, totalCounts, run.Arguments) is { } sign)
        {
            run.Report.Warn(
                $"{names[0]} is taken as the live time, but {sign}, so it seems to be the dead time, and all rates too high. "
                    + $"Give {LiveTime} a channel with the sample time less the dead time."
            );
        }

        var seconds = live.InSeconds(secondsPerUnit);
        run.WarnOf(seconds.Count(double.IsNaN), "record", "with a missing or impossible live time left out.");
        return seconds;
    }

    /// <summary>For counts per second, which the sample time scales. It must lie between the live time and the records' interval.</summary>
    /// <param name="seconds">Each record's live time.</param>
    public static void WarnOfSampleTime(Survey survey, double[] seconds, ToolRun run)
    {
        var sampleTime = run.Arguments.Get(SampleTime);
        var live = seconds.Where(double.IsFinite).Median();
        var interval = IntervalOf(survey);
        if (live > LongestShareOfNominal * sampleTime)
        {
            run.Report.Warn(
                $"The live time is usually {live:0.###} s, which is more than the {SampleTime} of {sampleTime} s, so all rates come out "
                    + $"too low. Give {SampleTime} the length of a sample, or 1 if the live time is per second too."
            );
        }
        else if (sampleTime > LongestShareOfSample * Math.Max(interval, live))
        {
            run.Report.Warn(
                $"{SampleTime} is {sampleTime} s, but the records are {interval:0.###} s apart and live for {live:0.###} s, "
                    + $"so all rates come out too high. Give {SampleTime} the length of a sample."
            );
        }
    }

    /// <returns>The words for what gives a dead time away; null if nothing does.</returns>
    private static string? SignOfDeadTime(
        Survey survey,
        string channel,
        LiveTimes live,
        double secondsPerUnit,
        double[] totalCounts,
        Arguments arguments
    )
    {
        if (live.GrowWith(totalCounts, survey.ReadTime()))
        {
            return "grows with the counts";
        }

        // The records' interval alone would mistake a survey that was thinned out, and the sample time alone one at 10 Hz.
        var share = live.Median * secondsPerUnit / Math.Min(IntervalOf(survey), arguments.Get(SampleTime));
        if (share < ShortestShareOfSample)
        {
            return $"is only {100 * share:0.#} % of a sample";
        }

        return channel.Contains("dead", StringComparison.OrdinalIgnoreCase) ? "is named otherwise" : null;
    }

    /// <summary>The usual seconds from one record to the next; NaN without times.</summary>
    private static double IntervalOf(Survey survey)
    {
        var time = survey.ReadTime() ?? [];
        return time.Zip(time.Skip(1), (one, next) => next - one).Where(step => step > 0).Median();
    }

    private static void WarnIfLongerThanSample(Survey survey, double liveSeconds, ToolRun run)
    {
        var interval = IntervalOf(survey);
        if (liveSeconds > LongestShareOfSample * interval)
        {
            run.Report.Warn(
                $"The live time is usually {liveSeconds:0.###} s, but the records are {interval:0.###} s apart. "
                    + $"If it is the sum over several crystals, divide it by their number, or give {LiveTime} a channel for each."
            );
        }
    }

    /// <summary>The channels that the option names; else the one with a usual name, and those that differ from it in digits only.</summary>
    private static List<string> Choose(Survey survey, Arguments arguments)
    {
        if (arguments.Find(LiveTime) is { } given)
        {
            return [.. given.Select(name => survey.Require(name, LiveTime))];
        }

        static string Pattern(string name) => Regex.Replace(name, "[0-9]", "0");
        var usual = Roles.LiveTime.In(survey.Names);
        return usual is null ? [] : [.. survey.Newest([.. survey.Names.Where(name => Pattern(name) == Pattern(usual))])];
    }

    private static TimeUnit Detect(string? statedUnit, double median) =>
        statedUnit switch
        {
            "µs" => TimeUnit.Us,
            "ms" => TimeUnit.Ms,
            "s" => TimeUnit.S,
            _ when median > LeastMicroseconds => TimeUnit.Us,
            _ when median > LeastMilliseconds => TimeUnit.Ms,
            _ => TimeUnit.S,
        };
}
