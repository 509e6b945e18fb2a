namespace AeroGeo.Engine.Signals;

/// <summary>The filters of <see cref="LineFilters"/> that a user can choose. Their names are those of options and channels.</summary>
internal enum LineFilterKind
{
    LowPass,
    Median,
    Spline,
    Despike,
    NonLinear,
    Lag,
    FillGaps,
    Decimate,
    Adaptive,
}

/// <summary>A filter along lines, with its settings.</summary>
/// <param name="Length">The cut-off, window, width, lag, gap or interval that the kind takes, in the unit of the axis.</param>
/// <param name="Tolerance">The least height of what despiking and the non-linear filter remove; null to take it from the noise.</param>
internal sealed record LineFilterSettings(LineFilterKind Kind, double Length, double? Tolerance = null)
{
    /// <summary>The share by which rounding may make a length fall short of a whole number of steps.</summary>
    private const double LengthRounding = 1e-6;

    /// <summary>The least length, in steps from record to record, at which the filter changes anything; 0 if any will do.</summary>
    private double LeastSteps =>
        Kind switch
        {
            LineFilterKind.LowPass => 2.01,
            LineFilterKind.Median or LineFilterKind.Adaptive => 2,
            LineFilterKind.NonLinear or LineFilterKind.FillGaps => 1,
            LineFilterKind.Decimate => 1.01,
            _ => 0,
        };

    /// <summary>Whether the filter is too short to change records that are a step apart.</summary>
    public bool IsTooShortFor(double step)
    {
        var leastLength = LeastSteps * step;
        return leastLength > 0 && Length < leastLength * (1 - LengthRounding);
    }

    /// <summary>Filters one line. For decimation this is the anti-alias filter; gaps are filled up to the axis's longest.</summary>
    public double[] Apply(LineAxis axis, double[] values) =>
        Kind switch
        {
            LineFilterKind.LowPass => axis.LowPass(values, Length),
            LineFilterKind.Median => axis.Median(values, Length),
            LineFilterKind.Spline => axis.Spline(values, Length),
            LineFilterKind.Despike => axis.Despike(values, Tolerance),
            LineFilterKind.NonLinear => axis.NonLinear(values, Length, Tolerance),
            LineFilterKind.Lag => axis.Lag(values, Length),
            LineFilterKind.FillGaps => axis.FillGaps(values),
            LineFilterKind.Decimate => axis.AntiAlias(values, Length),
            _ => throw new InvalidOperationException("The adaptive filter needs a guide; call LineFilters.Adaptive."),
        };
}
