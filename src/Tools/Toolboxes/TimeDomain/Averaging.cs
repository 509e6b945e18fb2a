using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The soundings into which raw decays are averaged, at even times along each production line, and the options for that.</summary>
internal sealed class Averaging
{
    private static readonly NumberParameter Interval = new("interval", "Time between soundings", "2 s are 25 m at 45 km/h.")
    {
        Unit = "s",
        Default = "2",
        Minimum = 0.05,
        Maximum = 600,
    };
    private static readonly NumbersParameter LowWidths = new(
        "low-widths",
        "Widths for the low moment",
        "The stretches that are averaged for gates at 10 µs, 100 µs and 1 ms."
    )
    {
        Unit = "s",
        Default = "3,6,12",
        Minimum = 0.05,
        Maximum = 600,
    };
    private static readonly NumbersParameter HighWidths = new(
        "high-widths",
        "Widths for the high moment",
        "The same for gates at 100 µs, 1 ms and 10 ms."
    )
    {
        Unit = "s",
        Default = "6,12,36",
        Minimum = 0.05,
        Maximum = 600,
    };
    private static readonly NumberParameter Trimmed = new(
        "spike-factor",
        "Spike factor",
        "The share of each stack that is dropped, half from either end."
    )
    {
        Unit = "%",
        Default = "25",
        Minimum = 0,
        Maximum = 90,
        Advanced = true,
    };
    private static readonly NumberParameter MaxError = new(
        "max-error",
        "Greatest relative error",
        "An average is cut off at its first gate with more."
    )
    {
        Default = "0.2",
        Minimum = 0.001,
        Maximum = 100,
    };
    private static readonly NumbersParameter Fewest = new(
        "min-gates",
        "Fewest gates",
        "A moment with fewer left is culled; 7 for the low and 5 for the high one if left out."
    )
    {
        Minimum = 1,
        Maximum = 999,
        Advanced = true,
    };

    private readonly List<(int[] Records, double[] Clock, double[] Times)> lines = [];
    private readonly double[] clock;
    private readonly ToolRun run;

    public Averaging(Survey survey, double[] clock, ToolRun run)
    {
        var (track, interval, labels) = (survey.Track, run.Arguments.Get(Interval), new List<FlightLine>());
        (this.clock, this.run) = (clock, run);
        foreach (var line in track.Lines.Where(line => line.Label.Type != LineType.Other))
        {
            int[] records = [.. track.Placed(line).Where(record => double.IsFinite(clock[record])).OrderBy(record => clock[record])];

            // Only times next to a record are taken, so that a pause or a wrong time makes no run of empty soundings.
            double[] times =
            [
                .. records
                    .Select(record => Math.Round(Math.Round(clock[record] / interval) * interval, 3))
                    .Distinct()
                    .Where(time => time >= clock[records[0]] && time <= clock[records[^1]]),
            ];
            labels.AddRange(times is [] ? [] : [line with { Records = new(lines.Sum(earlier => earlier.Times.Length), times.Length) }]);
            lines.Add((records, Array.ConvertAll(records, record => clock[record]), times));
        }

        double[] Placed(double[] values) =>
            [
                .. lines.SelectMany(line =>
                    Interpolation.Linear(line.Clock, Array.ConvertAll(line.Records, record => values[record]), line.Times)
                ),
            ];
        Track = labels is []
            ? throw new RefusalException($"{survey.Name} has no traverse or tie with positions that lasts {interval} s.")
            : new(Placed(track.X), Placed(track.Y), labels);
        Times = [.. lines.SelectMany(line => line.Times)];
    }

    public static Parameter[] Options => [Interval, LowWidths, HighWidths, Trimmed, MaxError, Fewest];

    public Track Track { get; }

    public double[] Times { get; }

    /// <summary>A channel's mean over the narrowest stretch.</summary>
    public double[] Mean(double[] values) =>
        [
            .. lines.SelectMany(
                line => line.Times,
                (line, time) =>
                    Runs.Within(line.Clock, time, Math.Max(run.Arguments.Get(LowWidths)[0], run.Arguments.Get(Interval)))
                        .All.Select(i => values[line.Records[i]])
                        .Where(double.IsFinite)
                        .Mean()
            ),
        ];

    /// <param name="present">Whether a raw record had this moment before it was culled.</param>
    /// <returns>The means, their standard deviations, and where each sounding is cut off.</returns>
    public (double[][] Means, double[][] Errors, Cull[] Culls) Of(RawDecays raw, int index, bool[] present)
    {
        var (arguments, (channel, _, values)) = (run.Arguments, raw.Moments[index]);
        var trapezoid = new Trapezoid(
            channel.IsHigh() ? 1e-4 : 1e-5,
            arguments.Each(channel.IsHigh() ? HighWidths : LowWidths, 3, "gate times", _ => 0),
            arguments.Get(Trimmed) / 100,
            channel.IsHigh()
        );
        var own = lines.ConvertAll(line => Array.FindAll(line.Records, record => present[record]));
        var gates = run.Workers.Map(values.Length, g => lines
                .Zip(own)
                .SelectMany(line =>
                {
                    var (times, readings) = (
                        Array.ConvertAll(line.Second, record => clock[record]),
                        Array.ConvertAll(line.Second, record => values[g][record])
                    );
                    return line.First.Times.Select(time => trapezoid.Average(times, readings, time, channel.Gates[g].Centre()));
                })
                .ToArray());
        double[][] means = [.. gates.Select(gate => Array.ConvertAll(gate, stack => stack.Mean))],
            errors =
            [.. gates.Select((gate, g) => Array.ConvertAll(gate, stack => double.Hypot(stack.Error, channel.Gates[g].Error * stack.Mean)))];
        var (filter, fewest) = (
            Couplings.FilterOf(raw, index, arguments),
            Math.Min(values.Length, arguments.Each(Fewest, raw.Moments.Count, "moments", _ => channel.IsHigh() ? 5 : 7)[index])
        );
        return (
            means,
            errors,
            [
                .. Times.Select(
                    (_, sounding) =>
                    {
                        var decay = Array.ConvertAll(means, gate => gate[sounding]);
                        var noisy = Enumerable
                            .Range(0, decay.Length)
                            .FirstOrDefault(
                                g =>
                                    filter.Gates[g].Centre() >= filter.Start
                                    && errors[g][sounding] > arguments.Get(MaxError) * Math.Abs(decay[g]),
                                -1
                            );
                        var fault =
                            channel.Component == 'z'
                                ? filter.Find(noisy < 0 ? decay : decay[..noisy], [.. gates.Select(gate => gate[sounding].Error)])
                                : (Index: -1, Reason: CullReason.None);
                        var cull = filter
                            .Before(fault, fault.Reason == CullReason.Sign ? 1 : 0)
                            .Or(filter.Before((noisy, CullReason.Noise), 0));
                        return decay.Where((value, g) => double.IsFinite(value) && cull.Keeps(filter.Gates[g].Number)).Count() < fewest
                            ? new(1, CullReason.FewGates)
                            : cull;
                    }
                ),
            ]
        );
    }
}
