using System.Text.RegularExpressions;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>A survey's window counts as rates per second of live time, and the options that find them.</summary>
/// <param name="Seconds">Each record's live time; NaN where that is junk.</param>
internal sealed record CountRates(Windows[] Rates, double[] Cosmic, double[]? Upward, double[] Seconds)
{
    public static readonly ChannelParameter UpwardChannel = new(
        "upward",
        "Upward uranium window",
        "The uranium window of the upward-looking detector."
    )
    {
        Advanced = true,
    };

    private static readonly ChannelParameter[] WindowChannels =
    [
        new("total", "Total-count window", "The raw total count. This and the other channels are detected if they have usual names."),
        new("potassium", "Potassium window", "The raw counts of the potassium window."),
        new("uranium", "Uranium window", "The raw counts of the uranium window."),
        new("thorium", "Thorium window", "The raw counts of the thorium window."),
    ];

    private static readonly ChannelParameter CosmicChannel = new("cosmic", "Cosmic channel", "The counts above 3 MeV.");
    private static readonly ChannelsParameter LiveTime = new(
        "live-time",
        "Live time",
        "The live time of each sample; of several crystals, their mean is taken."
    )
    {
        Advanced = true,
    };
    private static readonly ChoiceParameter<TimeUnit> LiveUnit = new(
        "live-time-unit",
        "Unit of the live time",
        "Seconds, milliseconds or microseconds; auto tells by the size."
    )
    {
        Default = "auto",
        Advanced = true,
    };
    private static readonly NumberParameter SampleTime = new(
        "sample-time",
        "Sample time",
        "How long each sample counts, for a survey without live times."
    )
    {
        Unit = "s",
        Default = "1",
        Minimum = 0.001,
        Maximum = 1e5,
        Advanced = true,
    };
    private static readonly FlagParameter PerSecond = new(
        "per-second",
        "Counts are per second",
        "The channels hold counts already divided by --sample-time, rather than the counts of a sample."
    )
    {
        Advanced = true,
    };

    private enum TimeUnit
    {
        Auto,
        S,
        Ms,
        Us,
    }

    /// <summary>The usual names of the windows: those of gamma-spectra first.</summary>
    public static Role[] Roles { get; } =
    [RoleOf("tc|tot|total|totalcounts?"), RoleOf("k|pot|potassium"), RoleOf("u|ura|uranium"), RoleOf("th|tho|thorium")];

    public static Role CosmicRole { get; } = new("(?:cos|cosmic)d?(?:raw|cps)? rawcosmic cosmicwindow");

    public static Role LiveRole { get; } = new("live(?:t|time)?(?:m?s|us|msec)? ltime lt tl[0-9]{4,}.?s");

    public static Parameter[] Options => [.. WindowChannels, CosmicChannel, UpwardChannel, LiveTime, LiveUnit, SampleTime, PerSecond];

    public static CountRates Read(Survey survey, ToolRun run)
    {
        var arguments = run.Arguments;
        var raw = survey
            .Names.Where(name => survey.Metadata.Of(name) is { MadeBy: not "gamma-concentrations", Unit: not ("%" or "ppm") })
            .ToList();
        string? Find(ChannelParameter option, Role role) =>
            arguments.Find(option) is { } given ? survey.Require(given, option) : role.In(raw);
        string Need(ChannelParameter option, Role role) =>
            Find(option, role)
            ?? throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the {option.Label.ToLowerInvariant()}. Give {option}, or make windows with gamma-spectra."
            );
        string[] names =
        [
            .. WindowChannels.Zip(Roles, Need),
            Need(CosmicChannel, CosmicRole),
            .. new[] { Find(UpwardChannel, RoleOf("uup|uraup|upu|uu|upuranium|uraniumup")) }.OfType<string>(),
        ];
        run.Report.Note(
            $"{Path.GetFileName(survey.Name)}: windows {string.Join(", ", names[..4])}; cosmic {names[4]}{(names.Length > 5 ? $"; upward {names[5]}" : "")}"
        );

        var (seconds, columns) = (LiveSeconds(survey, run), survey.Read(names));
        var perSample = arguments.Get(PerSecond) ? arguments.Get(SampleTime) : 1;
        if (
            !arguments.Get(PerSecond)
            && survey.Metadata.Of(names[0]).Unit == "cps"
            && seconds.Where(double.IsFinite).Median() is (< 0.6 or > 1.5) and var usual
        )
        {
            run.Report.Warn(
                $"{names[0]} is said to be in cps, but is taken as the counts of {usual:0.###} s. If it is per second, give {PerSecond} and {SampleTime}."
            );
        }

        var rates = Array.ConvertAll(columns, column => column.Zip(seconds, (counts, live) => counts * perSample / live).ToArray());
        return rates[..5].All(column => column.Any(double.IsFinite))
            ? new(
                [.. seconds.Select((_, i) => Windows.Of(window => rates[window][i]))],
                rates[4],
                rates.ElementAtOrDefault(5) is { } upward && upward.Any(rate => rate > 0) ? upward : null,
                seconds
            )
            : throw new RefusalException($"{survey.Name} has no number in one of {Phrases.List(names[..5])}.");
    }

    /// <summary>The windows less their background, for one record.</summary>
    public Windows Net(int record, Background background) => Rates[record] - background.At(Cosmic[record]);

    /// <summary>Each record's own, very noisy, estimate of radon's rate in the uranium window.</summary>
    public double[] Radon(Background background, RadonResponse response) =>
        [.. Upward!.Select((upward, i) => response.Estimate(Net(i, background), upward - background.UpwardAt(Cosmic[i])))];

    private static Role RoleOf(string words) => new($"(?:{words})window raw(?:{words})(?:cps)? (?:{words})(?:raw|cps2?|win) (?:{words})");

    private static double[] LiveSeconds(Survey survey, ToolRun run)
    {
        var arguments = run.Arguments;
        var usual = LiveRole.In(survey.Names);
        static string Pattern(string name) => Regex.Replace(name, "[0-9]", "0");
        var names = arguments.Find(LiveTime)?.Select(name => survey.Require(name, LiveTime)).ToList()
            ?? [.. survey.Names.Where(name => usual is not null && Pattern(name) == Pattern(usual))];
        var columns = names.ConvertAll(survey.ReadNumbers);
        if (names is [])
        {
            run.Report.Warn(
                $"{survey.Name} has no live time, so each sample is taken to count for {arguments.Get(SampleTime)} s. Give {LiveTime} if it has one."
            );
            return [.. Enumerable.Repeat(arguments.Get(SampleTime), survey.Count)];
        }

        double[] live = [.. columns[0].Select((_, i) => columns.Average(column => column[i]))];
        var median = live.Where(time => time > 0).Median();
        var (unit, scale) = (arguments.Get(LiveUnit), survey.Metadata.Of(names[0]).Unit, median) switch
        {
            (TimeUnit.Us, _, _) or (TimeUnit.Auto, "µs", _) or (TimeUnit.Auto, not ("s" or "ms"), > 20_000) => ("µs", 1e-6),
            (TimeUnit.Ms, _, _) or (TimeUnit.Auto, "ms", _) or (TimeUnit.Auto, not "s", > 20) => ("ms", 1e-3),
            _ => ("s", 1),
        };
        if (!(median > 0))
        {
            throw new RefusalException(
                $"{survey.Name} has no positive live time in {Phrases.List(names)}. Name another channel with {LiveTime}."
            );
        }

        run.Report.Note($"Live time: {Phrases.List(names)} in {unit}, usually {median * scale:0.####} s");
        var seconds = Array.ConvertAll(live, time => time > 0.02 * median && time < 2 * median ? time * scale : double.NaN);
        run.WarnOf(seconds.Count(double.IsNaN), "record", "with a missing or impossible live time left out.");
        return seconds;
    }
}
