using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Levelling;

/// <summary>What a levelling found to be wrong at each record, and the correction that follows from it.</summary>
/// <param name="Values">What to subtract from each value, or from its natural logarithm.</param>
internal sealed record LevelErrors(double[] Values, bool Logarithmic = false)
{
    /// <summary>Corrections are rounded before they are applied, so that the stored ones give the stored results.</summary>
    private const int CorrectionDigits = 7;
    private const int ResultDigits = 12;

    /// <summary>
    /// The natural logarithms of a channel, in which errors that are factors become offsets; NaN where it is not positive.
    /// </summary>
    public static double[] Logarithms(double[] channel) => Array.ConvertAll(channel, value => value > 0 ? Math.Log(value) : double.NaN);

    /// <summary>Each value less its error, without any rounding.</summary>
    public static double[] Subtract(double[] channel, double[] errors) => [.. channel.Zip(errors, (value, error) => value - error)];

    /// <summary>What to add to each value, −error; or for logarithms what to multiply it by, exp(−error).</summary>
    /// <remarks>An error is taken from zero and not negated, so that no correction is −0.</remarks>
    public double[] Corrections() =>
        Array.ConvertAll(Values, error => RoundNumbers.Significant(Logarithmic ? Math.Exp(-error) : 0 - error, CorrectionDigits));

    /// <summary>A channel with the <see cref="Corrections"/> applied.</summary>
    public double[] Corrected(double[] channel, double[] corrections) =>
        [
            .. channel.Zip(corrections, (value, correction) =>
                RoundNumbers.Significant(Logarithmic ? value * correction : value + correction, ResultDigits)
            ),
        ];
}
