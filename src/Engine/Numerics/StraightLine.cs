using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Numerics;

/// <summary>The least-squares line y = intercept + slope · x through pairs of values.</summary>
/// <remarks>With Sxx = Σ(x − x̄)², the slope is Σ(x − x̄)(y − ȳ) / Sxx, and its variance is Σ residual² / ((n − 2) Sxx).</remarks>
/// <param name="SlopeError">The slope's standard error from the scatter; NaN for two pairs.</param>
internal readonly record struct StraightLine(double Intercept, double Slope, double SlopeError)
{
    /// <summary>Places whose Sxx is no more than this share of x̄² differ only by rounding.</summary>
    private const double LeastRelativeSpread = 1e-20;

    /// <returns>NaN throughout if the places do not differ.</returns>
    public static StraightLine Through(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        var meanX = x.Mean();
        var meanY = y.Mean();
        var spread = x.Sum(place => (place - meanX) * (place - meanX));
        var covariation = x.Zip(y, (place, value) => (place - meanX) * (value - meanY)).Sum();
        var slope = spread > LeastRelativeSpread * meanX * meanX ? covariation / spread : double.NaN;
        var scatter = x.Zip(y, (place, value) => Math.Pow(value - meanY - (slope * (place - meanX)), 2)).Sum();
        var slopeError = x.Count > 2 ? Math.Sqrt(scatter / (x.Count - 2) / spread) : double.NaN;
        return new(meanY - (slope * meanX), slope, slopeError);
    }

    public double At(double x) => Intercept + (Slope * x);
}
