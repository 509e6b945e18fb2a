namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

internal enum CullReason
{
    None,
    Sign,
    Slope,
    OtherMoment,
    Tilt,
    Infrastructure,
    Noise,
    FewGates,
    User,
}

/// <summary>Which of a decay's gates are not to be used: the one with this number, and all later ones.</summary>
internal readonly record struct Cull(int From, CullReason Reason)
{
    public bool Keeps(int gate) => From <= 0 || gate < From;

    /// <summary>The one that takes more.</summary>
    public Cull Or(Cull other) => other.From > 0 && Keeps(other.From) ? other : this;
}

/// <summary>Finds where a decay changes sign or bends too sharply, as it does near a wire or a fence (Auken et al. 2009).</summary>
/// <param name="Start">Earlier gates are not judged; in seconds.</param>
/// <param name="Noise">Nor are those below this level at 1 ms, which falls with the root of time.</param>
/// <param name="Bend">The greatest change of the slope of ln dB/dt against ln t from gate to gate.</param>
/// <param name="Origin">The end of the turn-off, from which time counts for the slopes. A long ramp would else bend the first gates.</param>
internal sealed record DecayFilter(TemGate[] Gates, double Start, double Noise, double Bend, double Origin)
{
    /// <param name="errors">The gates' standard errors, if known. A bend must exceed the limit by twice what they could cause.</param>
    /// <returns>The first faulty gate's index, or −1.</returns>
    public (int Index, CullReason Reason) Find(double[] decay, double[]? errors = null)
    {
        double Step(int i) => Math.Log((Gates[i].Centre() - Origin) / (Gates[i - 1].Centre() - Origin));
        double Slope(int i) => Math.Log(decay[i] / decay[i - 1]) / Step(i);
        double Scatter(int i) =>
            errors is null
                ? 0
                : double.Hypot(double.Hypot(errors[i] / decay[i], errors[i - 2] / decay[i - 2]), 2 * errors[i - 1] / decay[i - 1])
                    / Step(i);
        for (int i = 0, judged = 0; i < decay.Length; i++)
        {
            judged = Gates[i].Centre() >= Start && Math.Abs(decay[i]) > Noise / Math.Sqrt(Gates[i].Centre() / 1e-3) ? judged + 1 : 0;
            if (judged > 0 && (decay[i] < 0 || (judged > 2 && Math.Abs(Slope(i) - Slope(i - 1)) > Bend + (2 * Scatter(i)))))
            {
                return (i, decay[i] < 0 ? CullReason.Sign : CullReason.Slope);
            }
        }

        return (-1, CullReason.None);
    }

    /// <summary>From some gates before a fault on.</summary>
    public Cull Before((int Index, CullReason Reason) fault, int backStep) =>
        fault.Index < 0 ? default : new(Gates[Math.Max(0, fault.Index - backStep)].Number, fault.Reason);
}
