using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>What a gate reads, in closed form, of one mode of the ground: the response s / (s + κ), which decays as e^(−κt).</summary>
/// <remarks>
/// The mode and the receiver's low-pass filters together are a product of simple poles p. By partial fractions, the current that has
/// passed through them is a sum over the poles of the waveform's <see cref="Waveform.Memory"/>. A gate's mean of its derivative is the
/// difference between the gate's ends, divided by the gate's width.
/// </remarks>
internal static class DecayMode
{
    /// <summary>Equal poles are parted by this share of their size, so that partial fractions hold.</summary>
    private const double PoleParting = 0.003;

    /// <summary>The gate's mean of d/dt of the current, passed through one mode and the receiver, in peak currents per second.</summary>
    /// <param name="rate">The mode's κ in 1/s. A rate of 0 gives the value for the current itself, and so for the primary field.</param>
    public static double GateValue(TemChannel channel, TemGate gate, double rate)
    {
        var waveform = channel.Waveform!;
        var poles = Parted([.. channel.Filters.Concat(channel.FiltersAfterGate).SelectMany(filter => filter.Poles())]);
        var frontGate = channel.FrontGate ?? double.NegativeInfinity;
        var open = Math.Max(gate.Open, frontGate);
        var close = Math.Max(gate.Close, frontGate);
        var integral = Filtered(waveform, rate, poles, close) - Filtered(waveform, rate, poles, open);
        if (channel.FrontGate is not null)
        {
            // What the later filters would have stored before the front gate opened is not there.
            var countBefore = channel.Filters.Sum(filter => filter.Poles().Length);
            var before = poles[..countBefore];
            var after = poles[countBefore..];
            foreach (var (i, pole) in after.Index())
            {
                var share = Product(after) * Residue(after, i) / pole;
                var stored = Filtered(waveform, rate, [.. before, pole], frontGate, asDerivative: true);
                var decayInGate = Complex.Exp(-pole * (open - frontGate)) - Complex.Exp(-pole * (close - frontGate));
                integral -= share * stored * decayInGate / pole;
            }
        }

        return integral.Real / (gate.Close - gate.Open);
    }

    /// <summary>The current at a time, after one mode and some filters; or its derivative by time.</summary>
    private static Complex Filtered(Waveform waveform, double rate, Complex[] filterPoles, double time, bool asDerivative = false)
    {
        Complex[] poles = [rate, .. filterPoles];
        var gain = Product(filterPoles);
        Complex TermOf(Complex pole, int index)
        {
            var factor = asDerivative ? -pole : Complex.One;
            return factor * gain * Residue(poles, index) * waveform.Memory(pole, time);
        }

        return poles.Select(TermOf).Aggregate(Complex.Add);
    }

    /// <summary>Spreads each set of equal poles evenly about its value.</summary>
    private static Complex[] Parted(Complex[] poles)
    {
        var parted = new Complex[poles.Length];
        foreach (var (i, pole) in poles.Index())
        {
            var placeAmongEquals = poles.Take(i).Count(pole.Equals);
            var middlePlace = (poles.Count(pole.Equals) - 1) / 2.0;
            parted[i] = pole * (1 + (PoleParting * (placeAmongEquals - middlePlace)));
        }

        return parted;
    }

    private static Complex Product(Complex[] poles) => poles.Aggregate(Complex.One, Complex.Multiply);

    /// <summary>The coefficient of 1 / (s + pᵢ) in the partial fractions of Π 1 / (s + p): Π 1 / (p − pᵢ) over the other poles.</summary>
    private static Complex Residue(Complex[] poles, int index)
    {
        var residue = Complex.One;
        for (var other = 0; other < poles.Length; other++)
        {
            if (other != index)
            {
                residue /= poles[other] - poles[index];
            }
        }

        return residue;
    }
}
