using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Folds waveform, repetition, filters, front gate and gate average into weights on a few frequencies.</summary>
/// <remarks>
/// Any earth's response is a sum of modes s / (s + κ), each of which decays as e^(−κt) and has a gate value in closed form.
/// The weights are fitted to give that value for every κ, and so they hold for every earth.
/// </remarks>
internal static class GateWeights
{
    private const double FrequenciesPerDecade = 4.5,
        ModesPerDecade = 10;

    /// <summary>Keeps the weights so small that single precision does not show in the result.</summary>
    private const double Ridge = 2e-6;

    /// <summary>Angular frequencies that serve all gates of some channels.</summary>
    public static double[] Frequencies(IEnumerable<TemChannel> channels)
    {
        var delays = channels.SelectMany(channel => channel.Gates, Delay).ToList();
        return Ladder(0.1 / delays.Max(), 12 / delays.Min(), FrequenciesPerDecade);
    }

    /// <summary>The weights on the real and the imaginary part at each frequency in turn.</summary>
    public static double[] For(TemChannel channel, TemGate gate, double[] frequencies)
    {
        var (delay, modes) = (Delay(channel, gate), Ladder(1, 1e9, ModesPerDecade));
        var (matrix, wanted) = (
            CreateMatrix.Dense<double>(modes.Length + (2 * frequencies.Length), 2 * frequencies.Length),
            new double[modes.Length + (2 * frequencies.Length)]
        );
        foreach (var (row, rate) in modes.Index())
        {
            // As much of each mode as a half-space can have, beside those that make the gate's value.
            var weight = Math.Pow(1 + (rate * delay), 2) / Math.Sqrt((rate * delay) + 1e-4);
            wanted[row] = weight * delay * OfMode(channel, gate, rate);
            for (var f = 0; f < frequencies.Length; f++)
            {
                var mode = weight * new Complex(0, frequencies[f]) / new Complex(rate, frequencies[f]);
                (matrix[row, 2 * f], matrix[row, (2 * f) + 1]) = (mode.Real, mode.Imaginary);
            }
        }

        for (var column = 0; column < matrix.ColumnCount; column++)
        {
            matrix[modes.Length + column, column] = Ridge * 100 * (0.3 + (frequencies[column / 2] * delay));
        }

        return [.. matrix.QR().Solve(CreateVector.Dense(wanted)).Select(weight => weight / delay)];
    }

    /// <summary>The gate's mean of d/dt of the current, passed through one mode and the receiver. A rate of 0 gives that of the current itself.</summary>
    public static double OfMode(TemChannel channel, TemGate gate, double rate)
    {
        // Equal poles are parted a little, so that partial fractions hold.
        Complex[] all = [.. channel.Filters.Concat(channel.FiltersAfterGate).SelectMany(filter => filter.Poles())];
        all = [.. all.Select((pole, i) => pole * (1 + (0.003 * (all[..i].Count(pole.Equals) - ((all.Count(pole.Equals) - 1) / 2.0)))))];
        var (before, shut) = (channel.Filters.Sum(filter => filter.Poles().Length), channel.FrontGate ?? double.NegativeInfinity);
        double open = Math.Max(gate.Open, shut),
            close = Math.Max(gate.Close, shut);
        Complex Passed(Complex[] filters, double time, bool slope)
        {
            Complex[] poles = [rate, .. filters];
            var gain = filters.Aggregate(Complex.One, (product, pole) => product * pole);
            return poles
                .Select((pole, i) => (slope ? -pole : 1) * gain * Residue(poles, i) * channel.Waveform!.Memory(pole, time))
                .Aggregate(Complex.Add);
        }

        // What the later filters would have stored before the front gate opened is not there.
        var (integral, after) = (Passed(all, close, false) - Passed(all, open, false), all[before..]);
        for (var i = 0; channel.FrontGate is not null && i < after.Length; i++)
        {
            var share = after.Aggregate(Complex.One, (product, pole) => product * pole) * Residue(after, i) / after[i];
            integral -=
                share
                * Passed([.. all[..before], after[i]], shut, true)
                * (Complex.Exp(-after[i] * (open - shut)) - Complex.Exp(-after[i] * (close - shut)))
                / after[i];
        }

        return integral.Real / (gate.Close - gate.Open);
    }

    private static Complex Residue(Complex[] poles, int index) =>
        poles.Where((_, i) => i != index).Aggregate(Complex.One, (product, other) => product / (other - poles[index]));

    /// <summary>The time scale that a gate resolves.</summary>
    private static double Delay(TemChannel channel, TemGate gate) =>
        Math.Max(Math.Max(gate.Centre() - channel.Waveform!.Times[^1], (gate.Close - gate.Open) / 2), 1e-6);

    private static double[] Ladder(double low, double high, double perDecade) =>
        [.. Enumerable.Range(0, (int)Math.Ceiling(perDecade * Math.Log10(high / low)) + 1).Select(i => low * Math.Pow(10, i / perDecade))];
}
