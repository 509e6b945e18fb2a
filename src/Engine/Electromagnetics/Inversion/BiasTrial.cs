using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What takes away a bias that an inversion has left, found by fitting a sample again. The rules are our own.</summary>
/// <param name="HeightShift">The median of fitted less measured height in metres, if a free height does; else null.</param>
/// <param name="IsStiff">Whether a model with sharper steps does, at the measured height.</param>
internal sealed record BiasTrial(double? HeightShift, bool IsStiff)
{
    private const int MostSoundings = 40;

    /// <summary>A height error in metres, and a vertical factor, that hardly constrain a fit.</summary>
    private const double FreeHeightError = 20;
    private const double LooseVerticalFactor = 30;

    /// <summary>A bias is gone if no datum's median is over this many standard deviations.</summary>
    private const double MostLeft = 0.75;

    /// <summary>An altimeter is good to about this many metres.</summary>
    private const double LeastShift = 1;

    /// <param name="records">Those that the inversion has fitted.</param>
    public static BiasTrial Run(ISoundings soundings, ModelSettings settings, IReadOnlyList<int> records)
    {
        var stride = ((records.Count - 1) / MostSoundings) + 1;
        var sample = records.Where((_, i) => i % stride == 0).ToList();
        var plain = new ModelSettings(settings.Tops, ModelSettings.DefaultVerticalFactor);
        var shift = ShiftIfUnbiased(soundings, plain with { HeightError = FreeHeightError }, sample);
        var isStiff = ShiftIfUnbiased(soundings, plain with { VerticalFactor = LooseVerticalFactor }, sample) is not null;
        return new(Math.Abs(shift ?? 0) > LeastShift ? shift : null, isStiff);
    }

    /// <returns>The median of fitted less measured height in metres; null if a bias is left.</returns>
    private static double? ShiftIfUnbiased(ISoundings soundings, ModelSettings settings, List<int> sample)
    {
        var inversion = new SoundingInversion(soundings, settings);
        var tally = new ResidualTally(soundings);
        var shifts = new List<double>();
        foreach (var record in sample)
        {
            if (inversion.Invert(record) is { } fit)
            {
                tally.Add(record, fit.Predicted);
                shifts.Add(fit.Height - tally.MeasuredHeight(record));
            }
        }

        return shifts is [] || tally.Residuals.Any(datum => Math.Abs(datum.Deviations) > MostLeft) ? null : shifts.Median();
    }
}
