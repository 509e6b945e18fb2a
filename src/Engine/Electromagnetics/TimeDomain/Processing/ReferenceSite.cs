using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>One moment's visits to the local reference site (HydroGeophysics Group 2011, section 3.3).</summary>
/// <param name="earth">The ground under the site; null if it is not known.</param>
internal sealed class ReferenceSite(TemChannel channel, List<TestStack> visits, LayeredEarth? earth)
{
    private const int CalibrationRounds = 4;
    private const int FewestCalibrationGates = 3;

    /// <summary>The seconds by which the gates are shifted to find the slope of the decay.</summary>
    private const double ProbeShift = 1e-7;

    /// <summary>The most seconds by which one round changes the shift.</summary>
    private const double LongestStep = 1e-5;

    public IReadOnlyList<TestStack> Visits => visits;

    public bool IsModelled => earth is not null;

    /// <summary>Each gate's mean over all visits.</summary>
    public double[] Response { get; } = MeanOfEachGate(channel, visits.ConvertAll(visit => visit.Means));

    /// <summary>The per cent by which a ratio of two decays changes the late-time apparent resistivity, ρa ∝ (dB/dt)^(−2/3).</summary>
    public static double PercentInResistivity(double ratio) => 100 * (Math.Pow(ratio, -2.0 / 3) - 1);

    /// <summary>For each visit, its gates over the model's, or over the mean response without a model; NaN where they are noisy.</summary>
    /// <remarks>Dividing by the model lets visits at different heights be compared.</remarks>
    public List<double[]> Ratios()
    {
        var expected = IsModelled ? Modelled(shift: 0) : visits.ConvertAll(_ => Response);
        return [.. visits.Zip(expected, RatiosOf)];
    }

    /// <summary>For each visit, the per cent in ρa by which its gates differ from the mean of all visits.</summary>
    public List<double[]> Repeatability(List<double[]> ratios)
    {
        var means = MeanOfEachGate(channel, ratios);
        return ratios.ConvertAll(visit => visit.Zip(means, (ratio, mean) => PercentInResistivity(ratio / mean)).ToArray());
    }

    /// <summary>The per cent in ρa by which each gate's mean over all visits differs from the model.</summary>
    public double[] Reproducibility(List<double[]> ratios) => Array.ConvertAll(MeanOfEachGate(channel, ratios), PercentInResistivity);

    /// <summary>Another test's gates in per cent of the site's response; NaN where their error is over half the clear share.</summary>
    public IEnumerable<double> PercentOfResponse(TestStack test) =>
        test.Means.Select(
            (mean, gate) =>
                test.Errors[gate] < TestStack.ClearShare / 2 * Math.Abs(Response[gate]) ? 100 * mean / Response[gate] : double.NaN
        );

    /// <summary>
    /// The time shift in seconds and the factor that bring the visits closest to the model, by Gauss-Newton steps. Each fits the
    /// straight line ln(measured / modelled) = −ln(factor) + Δshift · ∂ln(modelled)/∂t through the clear gates of all visits.
    /// </summary>
    /// <returns>NaN if fewer than three gates are clear.</returns>
    public (double Shift, double Factor) Calibrate()
    {
        var shift = 0.0;
        var factor = double.NaN;
        for (var round = 0; round < CalibrationRounds; round++)
        {
            var (slopes, residuals) = Linearise(shift);
            if (slopes.Count < FewestCalibrationGates)
            {
                return (double.NaN, double.NaN);
            }

            var (intercept, change) = Fit.Line([.. slopes], [.. residuals]);
            shift += Math.Clamp(change, -LongestStep, LongestStep);
            factor = Math.Exp(-intercept);
        }

        return (shift, factor);
    }

    private static double[] MeanOfEachGate(TemChannel channel, List<double[]> decays) =>
        [.. channel.Gates.Select((_, gate) => decays.Select(decay => decay[gate]).Mean())];

    private static double[] RatiosOf(TestStack visit, double[] expected) =>
        [.. visit.Means.Select((mean, gate) => visit.IsClear(gate) ? mean / expected[gate] : double.NaN)];

    private (List<double> Slopes, List<double> Residuals) Linearise(double shift)
    {
        var slopes = new List<double>();
        var residuals = new List<double>();
        foreach (var (visit, now, later) in visits.Zip(Modelled(shift), Modelled(shift + ProbeShift)))
        {
            foreach (var (gate, ratio) in RatiosOf(visit, now).Index())
            {
                var slope = Math.Log(later[gate] / now[gate]) / ProbeShift;
                var residual = Math.Log(ratio);
                if (double.IsFinite(slope + residual))
                {
                    slopes.Add(slope);
                    residuals.Add(residual);
                }
            }
        }

        return (slopes, residuals);
    }

    /// <summary>The model's decay at the height of each visit; NaN where the system cannot be modelled at that height.</summary>
    private List<double[]> Modelled(double shift)
    {
        var forward = new TemForwardModel(new([channel.Shifted(shift)]));
        return visits.ConvertAll(visit =>
        {
            var decay = Array.ConvertAll(channel.Gates, _ => double.NaN);
            if (forward.TryFlyAt(visit.Height))
            {
                forward.Predict(earth!.Value, decay, []);
            }

            return decay;
        });
    }
}
