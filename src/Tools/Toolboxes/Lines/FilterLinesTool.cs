using AeroGeo.Engine;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class FilterLinesTool : ITool
{
    /// <summary>Smoothed values keep this many significant digits; the rest is the rounding of the arithmetic.</summary>
    private const int SmoothedDigits = 12;

    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelsParameter Channels = new(
        "channel",
        "Channels",
        "The channels to filter. Only decimation can do without."
    );
    private static readonly ChoiceParameter<LineFilterKind> Filter = new("filter", "Filter", "The filter to apply along each line.")
    {
        Default = "low-pass",
    };
    private static readonly NumberParameter Length = new(
        "length",
        "Length",
        "The filter's length in --unit: the wavelength that is halved (low-pass, spline), the window (median, adaptive), "
            + "the widest feature to remove (non-linear), how late the readings were logged (lag), the longest gap to fill (fill-gaps) "
            + "or the interval between the records kept (decimate). Despiking needs none."
    )
    {
        Minimum = -1e9,
        Maximum = 1e9,
    };
    private static readonly ChoiceParameter<AxisUnit> Unit = new(
        "unit",
        "Unit of lengths",
        "The unit of --length, --guide-length and --max-gap."
    )
    {
        Default = "samples",
    };

    private static readonly NumberParameter Tolerance = new(
        "tolerance",
        "Tolerance",
        "For despike and non-linear: the least height of what is removed, in the channel's unit; six times the noise if left out."
    )
    {
        Minimum = 0,
    };

    private static readonly ChannelParameter Guide = new(
        "guide",
        "Guide",
        "For the adaptive filter: a less noisy channel with the same anomalies, such as the total count."
    );
    private static readonly NumberParameter GuideLength = new(
        "guide-length",
        "Low pass of the guide",
        "For the adaptive filter: the wavelength in --unit at which the guide is low-passed first; not at all if left out."
    )
    {
        Minimum = 0,
        Advanced = true,
    };
    private static readonly NumberParameter MaxGap = new(
        "max-gap",
        "Longest gap to bridge",
        $"The longest gap that a filter reaches across, in --unit; {LineAxis.LongGapSamples} samples if left out. "
            + "Fill-gaps goes by this or --length, whichever is shorter."
    )
    {
        Minimum = 0,
        Advanced = true,
    };

    private static readonly TextParameter Suffix = new(
        "suffix",
        "Suffix",
        "What is added to a channel's name to name its filtered copy; the filter's name, as in mag_lowpass, if left out."
    )
    {
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Filtered survey",
        "The input plus a filtered copy of each channel."
    );

    public ToolDescription Description { get; } =
        new(
            "filter-lines",
            "Filter along lines",
            Toolbox.Lines,
            """
            Smooths, despikes, shifts, fills or thins channels along each line.

            The length is, for low-pass and spline, the wavelength that is halved; for median and adaptive, the window; for non-linear,
            the widest feature to remove; for lag, how late the readings were logged; for fill-gaps, the longest gap to fill;
            and for decimate, the interval between the records kept.

            No filter runs across a line's end or a long gap, and only fill-gaps gives a value to a record that had none.
            Decimation keeps fewer records; channels named with it are first low-passed at twice the interval. The adaptive filter,
            for gamma-ray data, smooths noise but keeps the edges that its guide shows.
            """,
            [.. Input, Channels, Filter, Length, Unit, Tolerance, Guide, GuideLength, MaxGap, Suffix, Output]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        var filter = SettingsOf(arguments);
        using var survey = Input.Open(run);
        var names = ChannelsOf(survey, arguments);
        var longestGap = filter.Kind == LineFilterKind.FillGaps ? filter.Length : arguments.Find(MaxGap);
        var axes = new LineAxes(survey, arguments.Get(Unit), longestGap, run.Workers);
        WarnIfTooShort(filter, axes.Step, run);

        var guide = filter.Kind == LineFilterKind.Adaptive ? GuideOf(survey, axes, arguments) : null;
        var suffix = arguments.Find(Suffix) ?? $"_{filter.Kind}".ToLowerInvariant();
        var results = new ChannelSet(survey);
        foreach (var name in names)
        {
            var values = survey.ReadNumbers(name);
            var progress = run.Begin($"Filtering {name}");
            var filtered = guide is null ? axes.Apply(values, filter.Apply, progress) : axes.Adaptive(values, guide, filter.Length);
            ReportChanges(name, values, filtered, filter.Kind, run);
            var description = $"{name} after the filter {arguments.Texts[Filter.Name]}";
            results.AddCopy(name, name + suffix, description, RoundedIfSmoothed(filtered, filter.Kind));
        }

        var kept = filter.Kind == LineFilterKind.Decimate ? Decimated(survey, axes, filter.Length, run) : null;
        results.Write(run, Output, kept);
    }

    private static LineFilterSettings SettingsOf(Arguments arguments)
    {
        var kind = arguments.Get(Filter);
        if (kind == LineFilterKind.FillGaps && arguments.Find(MaxGap) is { } longest)
        {
            return new(kind, Math.Min(longest, arguments.Find(Length) ?? longest), arguments.Find(Tolerance));
        }

        var length = kind == LineFilterKind.Despike ? 0 : RequiredLength(arguments, mustBePositive: kind != LineFilterKind.Lag);
        return new(kind, length, arguments.Find(Tolerance));
    }

    private static double RequiredLength(Arguments arguments, bool mustBePositive)
    {
        if (arguments.Find(Length) is { } length && (length > 0 || !mustBePositive))
        {
            return length;
        }

        var needed = mustBePositive ? $"a positive {Length}" : $"a {Length}";
        throw new RefusalException($"The filter {arguments.Texts[Filter.Name]} needs {needed}, in the unit that {Unit} gives.");
    }

    private static List<string> ChannelsOf(Survey survey, Arguments arguments)
    {
        var given = arguments.Find(Channels);
        if (given is null && arguments.Get(Filter) != LineFilterKind.Decimate)
        {
            throw new RefusalException($"filter-lines needs {Channels}. {Channels.Help}");
        }

        return [.. (given ?? []).Select(name => survey.Require(name, Channels)).Distinct()];
    }

    private static double[] GuideOf(Survey survey, LineAxes axes, Arguments arguments)
    {
        if (survey.ReadNumbers(arguments, Guide) is not { } guide)
        {
            throw new RefusalException($"The filter adaptive needs {Guide}, such as the total count.");
        }

        return arguments.Find(GuideLength) is { } length ? axes.Apply(guide, (axis, values) => axis.LowPass(values, length)) : guide;
    }

    private static void WarnIfTooShort(LineFilterSettings filter, double step, ToolRun run)
    {
        if (filter.IsTooShortFor(step))
        {
            var unit = run.Arguments.Texts[Unit.Name];
            run.Report.Warn($"{Length} {filter.Length} is too short to change records that are {step:0.###} {unit} apart.");
        }
    }

    private static void ReportChanges(string name, double[] before, double[] after, LineFilterKind kind, ToolRun run)
    {
        var records = Enumerable.Range(0, before.Length);
        var lost = records.Count(i => double.IsFinite(before[i]) && double.IsNaN(after[i]));
        var whyLost = kind switch
        {
            LineFilterKind.Lag => $"at the ends of lines and gaps left NULL in the shifted {name}.",
            LineFilterKind.Adaptive => $"without a place along the line or a guide left NULL in the filtered {name}.",
            _ => $"without a place along the line left NULL in the filtered {name}.",
        };
        run.WarnOf(lost, "record", whyLost);
        if (kind is LineFilterKind.Despike or LineFilterKind.NonLinear or LineFilterKind.FillGaps)
        {
            var changed = records.Count(i => !before[i].Equals(after[i]) && !double.IsNaN(after[i]));
            run.Report.Note($"{name}: {Phrases.Count(changed, "value")} {(kind == LineFilterKind.FillGaps ? "filled" : "replaced")}");
        }
    }

    /// <summary>Filters that pass values on as they are must not round them.</summary>
    private static double[] RoundedIfSmoothed(double[] filtered, LineFilterKind kind) =>
        kind is LineFilterKind.LowPass or LineFilterKind.Spline or LineFilterKind.Decimate or LineFilterKind.Adaptive
            ? Array.ConvertAll(filtered, value => RoundNumbers.Significant(value, SmoothedDigits))
            : filtered;

    /// <summary>The records that decimation keeps; refused if there are none.</summary>
    private static int[] Decimated(Survey survey, LineAxes axes, double interval, ToolRun run)
    {
        IEnumerable<int> KeptOf(RecordRange line) => axes.Of(line).Decimate(interval).Select(i => line.Start + i);
        int[] kept = [.. survey.Track.Lines.SelectMany(line => KeptOf(line.Records))];
        run.Report.Note($"Keeping {kept.Length:N0} of {Phrases.Count(survey.Count, "record")}");
        if (kept.Length == 0)
        {
            throw new RefusalException($"{survey.Name} has no record with a place in {run.Arguments.Texts[Unit.Name]}.");
        }

        return kept;
    }
}
