using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.SkyTem;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>The guideline's tests of one moment: over the reference site, at the height of the bias test, and high up.</summary>
internal sealed class ReferenceChecks
{
    /// <summary>A gate counts if the standard error of its stack is below this share of the site's response.</summary>
    private const double Clear = 0.01;

    /// <summary>Only early gates show a bias: later ones still see the ground from 300 m.</summary>
    private const int BiasGates = 3;

    private readonly TemChannel channel;
    private readonly LayeredEarth? earth;
    private readonly List<Stack> stacks,
        visits;
    private readonly double[] site,
        microseconds;

    public ReferenceChecks(Survey survey, GateReadings moment, double[] heights, LayeredEarth? earth)
    {
        (channel, this.earth) = (moment.Channel, earth);
        stacks =
        [
            .. survey
                .Track.Lines.Where(line => LineNumberFile.CategoryOf(line.Label.Name) >= LineNumberFile.Reference)
                .Select(line =>
                {
                    var gates = Array.ConvertAll(moment.Values, gate =>
                        Array.FindAll(gate[line.Records.Start..line.Records.End], double.IsFinite)
                    );
                    return new Stack(
                        line.Label.Name,
                        heights[line.Records.Start..line.Records.End].Where(double.IsFinite).Mean(),
                        Array.ConvertAll(gates, gate => gate.Mean()),
                        Array.ConvertAll(gates, gate => gate.StandardDeviation() / Math.Sqrt(gate.Length))
                    );
                }),
        ];
        visits = Of(LineNumberFile.Reference);
        (site, microseconds) = (
            [.. channel.Gates.Select((_, g) => visits.Select(visit => visit.Means[g]).Mean())],
            Array.ConvertAll(channel.Gates, gate => 1e6 * gate.Centre())
        );
    }

    public Chart[] Run(Verdicts verdicts)
    {
        // Visits at different heights are compared after dividing by the model, if there is one.
        var modelled = earth is null ? null : Modelled(0);
        var ratios = visits
            .Select(
                (visit, v) =>
                    visit.Means.Select((mean, g) => IsClear(visit, g) ? mean / (modelled?[v][g] ?? site[g]) : double.NaN).ToArray()
            )
            .ToList();
        double[] mean = [.. site.Select((_, g) => ratios.Select(ratio => ratio[g]).Mean())];
        static double InResistivity(double ratio) => 100 * (Math.Pow(ratio, -2.0 / 3) - 1);
        IEnumerable<(string, double)> Gates(string line, IEnumerable<double> values) =>
            values.Select((value, g) => ($"{line}gate {channel.Gates[g].Number}", Math.Abs(value)));
        verdicts.AddWorst(
            $"{channel.Name()} repeatability in ρa",
            visits.Count < 2
                ? []
                : visits
                    .Zip(ratios)
                    .SelectMany(visit =>
                        Gates($"line {visit.First.Line}, ", visit.Second.Select((ratio, g) => InResistivity(ratio / mean[g])))
                    ),
            "%",
            5
        );
        verdicts.AddWorst(
            $"{channel.Name()} reproducibility in ρa",
            modelled is null ? [] : Gates("", mean.Select(InResistivity)),
            "%",
            10
        );
        IEnumerable<(string, double)> Shares(int category, int gates) =>
            Of(category)
                .SelectMany(stack =>
                    Gates(
                        $"line {stack.Line}, ",
                        stack
                            .Means.Take(gates)
                            .Select((value, g) => stack.Errors[g] < Clear / 2 * Math.Abs(site[g]) ? 100 * value / site[g] : double.NaN)
                    )
                );
        verdicts.AddWorst($"{channel.Name()} response high up", Shares(LineNumberFile.HighAltitude, site.Length), "%", 2);
        verdicts.AddWorst($"{channel.Name()} bias", Shares(LineNumberFile.Bias, BiasGates), "%", 2);
        if (modelled is not null)
        {
            var (shift, factor) = Calibration();
            verdicts.Add($"{channel.Name()} time shift to add", "", 1e6 * shift, "µs");
            verdicts.Add($"{channel.Name()} factor to multiply by", "", factor, "");
        }

        IEnumerable<Series> Decays(int category, string label, int hue) =>
            Of(category)
                .Select(
                    (stack, i) =>
                        new Series(microseconds, Array.ConvertAll(stack.Means, Math.Abs), Mark.Line, i == 0 ? label : null) { Hue = hue }
                );
        return
        [
            new(
                $"{channel.Name()}: tests",
                new("Time (µs)", true),
                new($"|dB/dt| ({UnitNames.NormalisedVoltage})", true),
                [
                    .. Decays(LineNumberFile.Reference, "Reference site", 0),
                    new(microseconds, Array.ConvertAll(site, value => 0.02 * Math.Abs(value)), Mark.Dashes, "2 % of it"),
                    .. Decays(LineNumberFile.Bias, "Bias test", 2),
                    .. Decays(LineNumberFile.HighAltitude, "High up", 3),
                ]
            ),
            new(
                $"{channel.Name()}: visits to the site, against {(modelled is null ? "their mean" : "the model")}",
                new("Time (µs)", true),
                new("Difference in ρa (%)"),
                [
                    .. ratios.Select(ratio => new Series(microseconds, Array.ConvertAll(ratio, InResistivity)) { Hue = 0 }),
                    .. new[] { -1, 1 }.Select(sign => new Series(
                        [microseconds[0], microseconds[^1]],
                        [.. Enumerable.Repeat(sign * (modelled is null ? 5.0 : 10), 2)],
                        Mark.Dashes
                    )
                    {
                        Hue = 1,
                    }),
                ]
            ),
        ];
    }

    private static bool IsClear(Stack stack, int gate) => stack.Errors[gate] < Clear * Math.Abs(stack.Means[gate]);

    private List<Stack> Of(int category) => stacks.FindAll(stack => LineNumberFile.CategoryOf(stack.Line) == category);

    private List<double[]> Modelled(double shift)
    {
        var forward = new TemForwardModel(new([channel.Shifted(shift)]));
        return visits.ConvertAll(visit =>
        {
            var data = Blocks.Empty(1, site.Length)[0];
            if (forward.TryFlyAt(visit.Height))
            {
                forward.Predict(earth!.Value, data, []);
            }

            return data;
        });
    }

    /// <summary>The shift and factor that bring the visits closest to the model, in logarithms.</summary>
    private (double Shift, double Factor) Calibration()
    {
        const double step = 1e-7;
        var (shift, factor) = (0.0, double.NaN);
        for (var round = 0; round < 4; round++)
        {
            var (now, later) = (Modelled(shift), Modelled(shift + step));
            var points = visits
                .SelectMany(
                    (visit, v) =>
                        site.Select(
                            (_, g) =>
                                (
                                    Slope: Math.Log(later[v][g] / now[v][g]) / step,
                                    Miss: IsClear(visit, g) ? Math.Log(visit.Means[g] / now[v][g]) : double.NaN
                                )
                        )
                )
                .Where(point => double.IsFinite(point.Slope + point.Miss))
                .ToList();
            if (points.Count < 3)
            {
                return (double.NaN, double.NaN);
            }

            var (level, change) = MathNet.Numerics.Fit.Line(
                [.. points.Select(point => point.Slope)],
                [.. points.Select(point => point.Miss)]
            );
            (shift, factor) = (shift + Math.Clamp(change, -1e-5, 1e-5), Math.Exp(-level));
        }

        return (shift, factor);
    }

    private sealed record Stack(string Line, double Height, double[] Means, double[] Errors);
}
