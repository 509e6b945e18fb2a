using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>
/// The attenuation and sensitivities from passes over a range of even ground (Ullmann et al. 2017, sections 5.5.8 and 5.5.9).
/// </summary>
/// <remarks>The logarithm of each window's stripped rate is regressed on the effective height: ln N = ln N₀ − μ hₑ.</remarks>
/// <param name="Heights">The effective height of each pass, in metres.</param>
/// <param name="Fits">For each window, the stripped rates and the line through their logarithms.</param>
internal sealed record RangeCalibration(List<double> Heights, List<WindowFit> Fits)
{
    /// <summary>The passes must span this many metres of height. The limit is our own.</summary>
    public const double LeastSpan = 20;

    /// <summary>Air attenuates no window by as much as this per metre.</summary>
    private const double GreatestAttenuation = 0.1;

    /// <summary>The attenuation coefficient μ of each window, per metre.</summary>
    public Windows Attenuation => Windows.Of(window => -Fits[window].Line.Slope);

    /// <param name="overWater">Passes over water nearby, which show the day's radon. The nearest in height comes off each pass.</param>
    /// <param name="rise">The rise of the stripping ratios per metre.</param>
    /// <returns>Null unless there are passes whose heights differ enough.</returns>
    public static RangeCalibration? Of(List<CalibrationPass> passes, List<CalibrationPass> overWater, Stripping stripping, Stripping rise)
    {
        var heights = passes.ConvertAll(pass => pass.Height);
        if (passes.Count < 2 || heights.Max() - heights.Min() < LeastSpan)
        {
            return null;
        }

        var stripped = passes.ConvertAll(pass =>
        {
            var radon = overWater is [] ? default : overWater.MinBy(water => Math.Abs(water.Height - pass.Height)).Rates;
            return stripping.At(pass.Height, rise).Strip(pass.Rates - radon);
        });
        var fits = Enumerable
            .Range(0, Windows.Count)
            .Select(window => stripped.ConvertAll(rates => rates[window]))
            .Select(rates => new WindowFit(rates, StraightLine.Through(heights, rates.ConvertAll(Math.Log))));
        return new(heights, [.. fits]);
    }

    /// <summary>Whether a window's rate is positive on every pass, and falls with height as it can in air.</summary>
    public bool FallsWithHeight(int window) => Fits[window].Line.Slope is < 0 and > -GreatestAttenuation;

    /// <summary>A window's fitted rate in cps at an effective height in metres.</summary>
    public double RateAt(int window, double height) => Math.Exp(Fits[window].Line.At(height));

    /// <summary>The sensitivities S = N / C at an effective height, in cps per % or ppm, with 1 for the total count.</summary>
    /// <param name="ground">The range's concentrations C as measured on the ground.</param>
    public Windows Sensitivity(double height, Windows ground) =>
        Windows.Of(window => window == Windows.TotalIndex ? 1 : RateAt(window, height) / ground[window]);

    /// <summary>Carries sensitivities from one effective height to another: S₂ = S₁ exp(μ (h₁ − h₂)).</summary>
    public Windows Carry(Windows sensitivity, double fromHeight, double toHeight)
    {
        var ofElements = Attenuation with { Total = 0 };
        return sensitivity * (ofElements * (fromHeight - toHeight)).Map(Math.Exp);
    }
}
