using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>
/// The transform from frequency to time. It folds waveform, repetition, filters, front gate and gate average into weights on a few
/// frequencies.
/// </summary>
/// <remarks>
/// Any earth's response F(ω) is a sum of modes iω / (iω + κ), each of which has a gate value in closed form (<see cref="DecayMode"/>). The
/// weights a and b are fitted by least squares so that Σ (a Re F + b Im F) over the frequencies gives that value for every κ, and so they
/// hold for every earth. The method and its constants are our own.
/// </remarks>
internal static class GateWeights
{
    private const double FrequenciesPerDecade = 4.5;

    /// <summary>The frequencies run from this ω · delay at the latest gate to <see cref="HighestPhase"/> at the earliest.</summary>
    private const double LowestPhase = 0.1;
    private const double HighestPhase = 12;
    private const double ShortestDelaySeconds = 1e-6;

    /// <summary>The decay rates κ in 1/s that are fitted.</summary>
    private const double SlowestRate = 1;
    private const double FastestRate = 1e9;
    private const double ModesPerDecade = 10;

    /// <summary>Modes whose κ · delay is below this all count alike in the fit.</summary>
    private const double SlowModeLimit = 1e-4;

    /// <summary>Damping by this times (offset + ω · delay) keeps the weights so small that single precision does not show.</summary>
    private const double Ridge = 2e-6 * 100;
    private const double RidgeOffset = 0.3;

    /// <summary>Angular frequencies in rad/s that serve all gates of some channels.</summary>
    public static double[] Frequencies(IEnumerable<TemChannel> channels)
    {
        var delays = channels.SelectMany(channel => channel.Gates, DelayOf).ToList();
        return LogSpaced(LowestPhase / delays.Max(), HighestPhase / delays.Min(), FrequenciesPerDecade);
    }

    /// <summary>One gate's weights in 1/s, on the real and the imaginary part at each angular frequency in turn.</summary>
    public static double[] For(TemChannel channel, TemGate gate, double[] frequencies)
    {
        var delay = DelayOf(channel, gate);
        var rates = LogSpaced(SlowestRate, FastestRate, ModesPerDecade);
        var unknowns = 2 * frequencies.Length;

        // There is an equation per mode, and then one per weight for the ridge. The unknowns are the weights times the delay.
        var matrix = CreateMatrix.Dense<double>(rates.Length + unknowns, unknowns);
        var wanted = CreateVector.Dense<double>(matrix.RowCount);
        foreach (var (row, rate) in rates.Index())
        {
            // A mode counts by how much of it a half-space can have, beside those that make the gate's value.
            var importance = Math.Pow(1 + (rate * delay), 2) / Math.Sqrt((rate * delay) + SlowModeLimit);
            wanted[row] = importance * delay * DecayMode.GateValue(channel, gate, rate);
            for (var f = 0; f < frequencies.Length; f++)
            {
                var response = importance * new Complex(0, frequencies[f]) / new Complex(rate, frequencies[f]);
                matrix[row, 2 * f] = response.Real;
                matrix[row, (2 * f) + 1] = response.Imaginary;
            }
        }

        for (var column = 0; column < unknowns; column++)
        {
            matrix[rates.Length + column, column] = Ridge * (RidgeOffset + (frequencies[column / 2] * delay));
        }

        return [.. matrix.QR().Solve(wanted).Select(weight => weight / delay)];
    }

    /// <summary>The time scale in seconds that a gate resolves: its time after the turn-off, but at least half its width.</summary>
    private static double DelayOf(TemChannel channel, TemGate gate)
    {
        var sinceTurnOff = gate.Centre() - channel.Waveform!.Times[^1];
        var halfWidth = (gate.Close - gate.Open) / 2;
        return Math.Max(Math.Max(sinceTurnOff, halfWidth), ShortestDelaySeconds);
    }

    /// <summary>Values from a low one up to a high one or just beyond, evenly spaced in their logarithm.</summary>
    private static double[] LogSpaced(double low, double high, double perDecade)
    {
        var steps = (int)Math.Ceiling(perDecade * Math.Log10(high / low));
        return [.. Enumerable.Range(0, steps + 1).Select(step => low * Math.Pow(10, step / perDecade))];
    }
}
