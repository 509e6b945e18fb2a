using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class FilterLinesTool : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelsParameter Channels = new(
        "channel",
        "Channels",
        "The channels to filter. Only decimation can do without."
    );
    private static readonly ChoiceParameter<Kind> Filter = new("filter", "Filter", "The filter to apply.") { Default = "low-pass" };
    private static readonly NumberParameter Length = new(
        "length",
        "Length",
        "The filter's length, whose meaning is given above. Despiking needs none."
    )
    {
        Minimum = -1e9,
        Maximum = 1e9,
    };
    private static readonly ChoiceParameter<AxisUnit> Unit = new("unit", "Unit of lengths", "The unit of --length and --max-gap.")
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
        "For adaptive: a less noisy channel with the same anomalies, such as the total count."
    );
    private static readonly NumberParameter GuideLength = new(
        "guide-length",
        "Low pass of the guide",
        "For adaptive: the wavelength at which the guide is low-passed first; not at all if left out."
    )
    {
        Minimum = 0,
        Advanced = true,
    };
    private static readonly NumberParameter MaxGap = new(
        "max-gap",
        "Longest gap to bridge",
        $"No filter reaches across a longer gap; {LineAxis.UsualGap} samples if left out."
    )
    {
        Minimum = 0,
        Advanced = true,
    };

    private static readonly TextParameter Suffix = new(
        "suffix",
        "Suffix",
        "What is added to each channel's name; the filter's name, as in mag_lowpass, if left out."
    )
    {
        Advanced = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Filtered survey",
        "The input plus a filtered copy of each channel."
    );

    private enum Kind
    {
        LowPass,
        Median,
        Spline,
        Despike,
        NonLinear,
        Lag,
        FillGaps,
        Decimate,
        Adaptive,
    }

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
            Decimation keeps fewer records; channels named with it are first low-passed at twice the interval. The adaptive filter, for gamma-ray data, smooths noise but keeps the
            edges that its guide shows.
            """,
            [.. Input, Channels, Filter, Length, Unit, Tolerance, Guide, GuideLength, MaxGap, Suffix, Output]
        );

    public void Run(ToolRun run)
    {
        var (arguments, kind) = (run.Arguments, run.Arguments.Get(Filter));
        var (length, tolerance, unit) = (LengthFor(kind, arguments), arguments.Find(Tolerance), arguments.Get(Unit));
        using var survey = Input.Open(run);
        var names = (
            arguments.Find(Channels)
            ?? (kind == Kind.Decimate ? [] : throw new RefusalException($"filter-lines needs {Channels}. {Channels.Help}"))
        )
            .Select(name => survey.Require(name, Channels))
            .Distinct()
            .ToList();
        var axes = new LineAxes(survey, unit, kind == Kind.FillGaps ? length : arguments.Find(MaxGap), run.Workers);
        Func<LineAxis, double[], double[]> filter = kind switch
        {
            Kind.LowPass => (axis, values) => axis.LowPass(values, length),
            Kind.Median => (axis, values) => axis.Median(values, length),
            Kind.Spline => (axis, values) => axis.Spline(values, length),
            Kind.Despike => (axis, values) => axis.Despike(values, tolerance),
            Kind.NonLinear => (axis, values) => axis.NonLinear(values, length, tolerance),
            Kind.Lag => (axis, values) => axis.Lag(values, length),
            Kind.FillGaps => LineFilters.FillGaps,
            _ => (axis, values) => axis.LowPass(values, 2 * length),
        };
        WarnIfTooShort(kind, length, axes, run);

        var (results, guide) = (new ChannelSet(survey), kind == Kind.Adaptive ? GuideOf(survey, axes, arguments) : null);
        foreach (var name in names)
        {
            var values = survey.ReadNumbers(name);
            var progress = run.Begin($"Filtering {name}");
            var filtered = guide is null ? axes.Apply(values, filter, progress) : axes.Adaptive(values, guide, length);
            Report(name, values, filtered, kind, run);
            var suffix = arguments.Find(Suffix) ?? $"_{kind}".ToLowerInvariant();
            results.Add(
                name + suffix,
                survey.Metadata.Of(name).Unit,
                $"{name} after the filter {arguments.Texts[Filter.Name]}",
                Array.ConvertAll(filtered, Tidy)
            );
            double Tidy(double value) =>
                kind is Kind.LowPass or Kind.Spline or Kind.Decimate or Kind.Adaptive ? RoundNumbers.Significant(value, 12) : value;
        }

        results.Write(run, Output, kind == Kind.Decimate ? Decimated(survey, axes, length, run) : null);
    }

    private static double[] GuideOf(Survey survey, LineAxes axes, Arguments arguments)
    {
        var guide = survey.ReadNumbers(arguments, Guide)
            ?? throw new RefusalException($"The filter adaptive needs {Guide}, such as the total count.");
        return arguments.Find(GuideLength) is { } length ? axes.Apply(guide, (axis, values) => axis.LowPass(values, length)) : guide;
    }

    private static double LengthFor(Kind kind, Arguments arguments) =>
        (kind, arguments.Find(Length)) switch
        {
            (Kind.Despike, _) => 0,
            (Kind.Lag, { } lag) => lag,
            (_, > 0 and var length) => length,
            _ => throw new RefusalException(
                $"The filter {arguments.Texts[Filter.Name]} needs a {(kind == Kind.Lag ? "" : "positive ")}{Length}, in the unit that {Unit} gives."
            ),
        };

    private static void WarnIfTooShort(Kind kind, double length, LineAxes axes, ToolRun run)
    {
        var least =
            kind switch
            {
                Kind.LowPass => 2.01,
                Kind.Median or Kind.Adaptive => 2,
                Kind.NonLinear or Kind.FillGaps => 1,
                Kind.Decimate => 1.01,
                _ => 0,
            } * axes.Step;
        if (least > 0 && length < least * (1 - 1e-6))
        {
            run.Report.Warn(
                $"{Length} {length} is too short to change records that are {axes.Step:0.###} {run.Arguments.Texts[Unit.Name]} apart."
            );
        }
    }

    private static void Report(string name, double[] before, double[] after, Kind kind, ToolRun run)
    {
        run.WarnOf(
            before.Zip(after).Count(pair => double.IsFinite(pair.First) && double.IsNaN(pair.Second)),
            "record",
            kind == Kind.Lag
                ? $"at the ends of lines and gaps left NULL in the shifted {name}."
                : $"without a place along the line{(kind == Kind.Adaptive ? " or a guide" : "")} left NULL in the filtered {name}."
        );
        if (kind is Kind.Despike or Kind.NonLinear or Kind.FillGaps)
        {
            run.Report.Note(
                $"{name}: {Phrases.Count(before.Zip(after).Count(pair => !pair.First.Equals(pair.Second) && !double.IsNaN(pair.Second)), "value")} {(kind == Kind.FillGaps ? "filled" : "replaced")}"
            );
        }
    }

    private static int[] Decimated(Survey survey, LineAxes axes, double interval, ToolRun run)
    {
        int[] kept =
        [
            .. survey.Track.Lines.SelectMany(line => axes.Of(line.Records).Decimate(interval).Select(i => line.Records.Start + i)),
        ];
        run.Report.Note($"Keeping {kept.Length:N0} of {Phrases.Count(survey.Count, "record")}");
        return kept.Length > 0
            ? kept
            : throw new RefusalException($"{survey.Name} has no record with a place in {run.Arguments.Texts[Unit.Name]}.");
    }
}
