using System.Numerics.Tensors;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

internal sealed class FdemCorrectTool : ITool
{
    private const int MeanWindow = 75,
        MonitorMargin = 5;

    private static readonly SurveyInput Input = new("Raw survey", "Whole flights, with their climbs to high altitude.");
    private static readonly NumberParameter Lag = new("lag", "Lag", "How late the readings were logged; 0.8 for BGR's birds.")
    {
        Unit = "s",
        Default = "0",
        Minimum = -60,
        Maximum = 60,
    };
    private static readonly NumberParameter Decay = new(
        "sferic-decay",
        "Decay of a sferic",
        "The receiver's time constant, in samples; 0 looks for no sferics."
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
        "Readings are removed where the monitor is farther than this from its median; eight times its noise if left out."
    )
    {
        Minimum = 0,
        Advanced = true,
    };
    private static readonly NumbersParameter MaxError = new(
        "max-error",
        "Greatest relative standard error",
        "Noisier readings are removed: one value or one per pair; 0.15 below 1 kHz, 0.1 below 3.5 kHz and 0.05 above if left out."
    )
    {
        Minimum = 0,
        Advanced = true,
    };
    private static readonly NumbersParameter Width = new(
        "non-linear",
        "Non-linear filter",
        "The widest spike to remove, in samples, or 0 for none; 20 below 3.5 kHz and 10 above if left out."
    )
    {
        Minimum = 0,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly NumbersParameter LowPass = new(
        "low-pass",
        "Low pass",
        "The wavelength that is halved, in samples, or 0 for none."
    )
    {
        Default = "30",
        Minimum = 0,
        Maximum = 10_000,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Corrected survey",
        "The input plus a channel NAME_cor for each raw one, and flag_<Hz> and noise_<Hz> for each pair."
    );

    public ToolDescription Description { get; } =
        new(
            "fdem-correct",
            "Correct raw flights",
            Toolbox.FrequencyDomain,
            """
            Takes lag, zero-level drift, calibration errors, sferics, power lines and noise out of raw readings.

            Raw channels stay, and later tools use the corrected ones. Each flag is the sum of 1 for a sferic that was bridged, and
            for readings removed 2 at a power line, 4 for noise and 8 where mask-lines has set its mask.
            """,
            [
                .. Input,
                .. Soundings.Channel,
                Lag,
                .. ZeroLevels.Options,
                .. CoilCalibration.Options,
                Decay,
                Monitor,
                MonitorLimit,
                MaxError,
                Width,
                LowPass,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (arguments, raw, results) = (run.Arguments, Soundings.ReadAll(survey, run), new ChannelSet(survey));
        var soundings = raw with { Readings = ZeroLevels.Remove(survey, raw, run) };
        if (arguments.Get(Lag) is not 0 and var lag)
        {
            var seconds = new LineAxes(survey, AxisUnit.Seconds, null, run.Workers);
            soundings = soundings with
            {
                Readings = Array.ConvertAll(soundings.Readings, values => seconds.Apply(values, (axis, line) => axis.Lag(line, lag))),
            };
        }

        CoilCalibration.Apply(survey, soundings, run);
        var (axes, disturbed, progress) = (
            new LineAxes(survey, AxisUnit.Samples, null, run.Workers),
            Disturbed(survey, run),
            run.Begin("Filtering")
        );
        foreach (var (pair, coil) in soundings.Coils.Index())
        {
            var (parts, flags) = (soundings.Readings[(2 * pair)..((2 * pair) + 2)], (ReadingFlags[])disturbed.Clone());
            var noise = Clean(parts, flags, axes, SettingsOf(arguments, soundings, pair), soundings.Heights);
            parts.CopyTo(soundings.Readings, 2 * pair);
            results.Add(
                soundings.FlagChannel(coil),
                null,
                "1 sferic, 2 power line, 4 noisy, 8 masked, 16 filled",
                Array.ConvertAll(flags, flag => (double)(int)flag)
            );
            results.Add(
                soundings.NoiseChannel(coil),
                null,
                "Relative standard errors of both parts, summed",
                Array.ConvertAll(noise, value => RoundNumbers.Significant(value, 3))
            );
            run.Report.Note(
                $"{coil}: {string.Join(", ", Enum.GetValues<ReadingFlags>()[1..^1].Select(kind => $"{kind} {flags.Count(flag => flag.HasFlag(kind)):N0}")).ToLowerInvariant()}"
            );
            progress((pair + 1.0) / soundings.Coils.Count);
        }

        soundings.AddTo(results, "_cor", "corrected");
        results.Theme = new(soundings.FlagChannel(soundings.Coils[0]), _ => Qml.Flags(soundings.FlagChannel(soundings.Coils[0])));
        results.Write(run, Output);
    }

    /// <summary>The defaults are those of Ullmann et al. (2017), table 14.</summary>
    private static Filters SettingsOf(Arguments arguments, Soundings soundings, int pair)
    {
        var usual = soundings.Coils[pair].Frequency switch
        {
            < 1000 => (25, 0.15, 20, 3),
            < 3500 => (25, 0.1, 20, 2),
            < 7000 => (20, 0.05, 10, 2),
            _ => (15, 0.05, 10, 2),
        };
        double Of(NumbersParameter option, double otherwise) =>
            arguments.Each(option, soundings.Coils.Count, "coil pairs", _ => otherwise)[pair];
        return new(arguments.Get(Decay), usual.Item1, Of(MaxError, usual.Item2), Of(Width, usual.Item3), usual.Item4, Of(LowPass, 0));
    }

    /// <summary>Replaces both parts by their filtered values, and adds to the flags.</summary>
    /// <returns>The noise that the filters took out.</returns>
    private static double[] Clean(double[][] parts, ReadingFlags[] flags, LineAxes axes, Filters filters, double[] heights)
    {
        void Flag(ReadingFlags reason, double[] marks) =>
            Enumerable.Range(0, flags.Length).Where(i => marks[i] > 0).ToList().ForEach(i => flags[i] |= reason);
        double[] Without(double[] values, ReadingFlags reasons) =>
            [.. values.Select((value, i) => (flags[i] & reasons) == 0 ? value : double.NaN)];
        for (var part = 0; part < 2; part++)
        {
            var kept = Without(parts[part], ReadingFlags.PowerLine | ReadingFlags.Masked);
            var pulses =
                filters.Decay > 0
                    ? axes.Apply(kept, (axis, line) =>
                        axis.Apply(line, (_, values) => new Sferics(filters.Decay).Find(values), tooShort: 0)
                    )
                    : new double[kept.Length];
            Flag(ReadingFlags.Sferic, pulses);
            parts[part] =
            [
                .. axes.Apply([.. kept.Select((value, i) => pulses[i] > 0 ? double.NaN : value)], (_, line) => Interpolation.Bridged(line))
                    .Select((value, i) => double.IsNaN(kept[i]) ? double.NaN : value),
            ];
        }

        // High up there is no signal to compare the noise with.
        var amplitude = axes.Apply([.. parts[0].Zip(parts[1], double.Hypot)], (_, line) => Runs.Mean(line, MeanWindow / 2));
        foreach (var part in parts)
        {
            Flag(
                ReadingFlags.Noisy,
                [
                    .. axes.Apply(part, (_, line) => DataQuality.StandardErrors(line, filters.Window))
                        .Select((error, i) => heights[i] < 200 ? error - (filters.MaxError * amplitude[i]) : 0),
                ]
            );
        }

        var noise = new double[flags.Length];
        for (var part = 0; part < 2; part++)
        {
            var kept = Without(parts[part], ReadingFlags.Noisy);
            parts[part] = axes.Apply(kept, (axis, line) =>
            {
                var tolerance = Math.Max(filters.Tolerance, 4 * Spikes.Noise(line));
                return axis.LowPass(filters.Width > 0 ? axis.NonLinear(line, filters.Width, tolerance) : line, filters.LowPass);
            });
            TensorPrimitives.Add<double>(noise, FdemQualityTool.RelativeErrors(axes, kept, parts[part]), noise);
        }

        return noise;
    }

    private static ReadingFlags[] Disturbed(Survey survey, ToolRun run)
    {
        var flags = survey.Find(SurveyFormat.Mask) is { } mask
            ? Array.ConvertAll(survey.Read(mask), value => value > 0 ? ReadingFlags.Masked : default)
            : new ReadingFlags[survey.Count];
        if (survey.Choose(run.Arguments, Monitor, null, new("plm powerline(?:monitor)? c[px]pl pwrl(?:ine)?")) is not { } channel)
        {
            return flags;
        }

        var values = survey.ReadNumbers(channel);
        var median = values.Where(double.IsFinite).Median();
        var limit = run.Arguments.Find(MonitorLimit)
            ?? (8 * Spikes.DeviationsPerMedian * values.Where(double.IsFinite).Select(value => Math.Abs(value - median)).Median());
        run.Report.Note($"Power-line monitor: {channel}, beyond {median:G3} ± {limit:G3}");
        var near = survey.Track.PerLine(line =>
            Runs.Mean([.. line.All.Select(i => Math.Abs(values[i] - median) > limit ? 1.0 : 0)], MonitorMargin)
        );
        return [.. flags.Select((flag, i) => near[i] > 0 ? flag | ReadingFlags.PowerLine : flag)];
    }

    /// <summary>Lengths are in samples, and the tolerance in ppm.</summary>
    private sealed record Filters(double Decay, int Window, double MaxError, double Width, double Tolerance, double LowPass);
}
