namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>The first gate of a decay that cannot be trusted, by its index among the channel's gates.</summary>
internal readonly record struct DecayFault(int Index, CullReason Reason);

/// <summary>
/// The sign and slope filters, which find where a decay turns negative or bends too sharply, as it does near a wire or a fence
/// (Auken et al. 2009). The slope is s = Δ ln(dB/dt) / Δ ln(t − origin) from gate to gate.
/// </summary>
/// <param name="Start">Gates before this time are not judged; in seconds.</param>
/// <param name="NoiseLevel">Gates below the background noise are not judged. This is its level at 1 ms, in the decays' unit.</param>
/// <param name="MaxBend">The greatest change of the slope from gate to gate.</param>
/// <param name="Origin">The end of the turn-off in seconds, from which time counts. A long ramp would else bend the first gates.</param>
internal sealed record DecayFilter(TemGate[] Gates, double Start, double NoiseLevel, double MaxBend, double Origin)
{
    private const int GatesInBend = 3;

    /// <param name="errors">The gates' standard errors, if known. A bend must exceed the limit by twice what they could cause.</param>
    /// <returns>Null for a sound decay.</returns>
    public DecayFault? Find(double[] decay, double[]? errors = null)
    {
        var judgedInARow = 0;
        for (var gate = 0; gate < decay.Length; gate++)
        {
            var time = Gates[gate].Centre();
            var isJudged = time >= Start && Math.Abs(decay[gate]) > BackgroundNoise.At(NoiseLevel, time);
            judgedInARow = isJudged ? judgedInARow + 1 : 0;
            if (isJudged && decay[gate] < 0)
            {
                return new(gate, CullReason.Sign);
            }

            if (judgedInARow >= GatesInBend && BendsAt(gate, decay, errors))
            {
                return new(gate, CullReason.Slope);
            }
        }

        return null;
    }

    /// <summary>The cull that starts so many gates before a fault.</summary>
    public Cull CullFrom(DecayFault fault, int backStep) => new(Gates[Math.Max(0, fault.Index - backStep)].Number, fault.Reason);

    private bool BendsAt(int gate, double[] decay, double[]? errors)
    {
        var bend = Math.Abs(Slope(gate, decay) - Slope(gate - 1, decay));
        var scatter = errors is null ? 0 : BendError(gate, decay, errors);
        return bend > MaxBend + (2 * scatter);
    }

    private double Slope(int gate, double[] decay) => Math.Log(decay[gate] / decay[gate - 1]) / LogTimeStep(gate);

    /// <summary>The standard error of a second difference, √(r₀² + 4r₁² + r₂²) / Δ ln t, from three gates' relative errors r.</summary>
    private double BendError(int gate, double[] decay, double[] errors)
    {
        var ends = double.Hypot(errors[gate] / decay[gate], errors[gate - 2] / decay[gate - 2]);
        return double.Hypot(ends, 2 * errors[gate - 1] / decay[gate - 1]) / LogTimeStep(gate);
    }

    private double LogTimeStep(int gate) => Math.Log((Gates[gate].Centre() - Origin) / (Gates[gate - 1].Centre() - Origin));
}
