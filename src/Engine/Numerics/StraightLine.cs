using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Numerics;

/// <summary>A least-squares line through pairs of values.</summary>
/// <param name="SlopeError">The slope's standard error from the scatter; NaN for two pairs.</param>
internal readonly record struct StraightLine(double Intercept, double Slope, double SlopeError)
{
    /// <returns>NaN throughout if the places do not differ.</returns>
    public static StraightLine Through(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        double meanX = x.Mean(),
            meanY = y.Mean(),
            spread = x.Sum(place => (place - meanX) * (place - meanX));
        var slope =
            spread > 1e-20 * meanX * meanX ? x.Zip(y, (place, value) => (place - meanX) * (value - meanY)).Sum() / spread : double.NaN;
        var scatter = x.Zip(y, (place, value) => Math.Pow(value - meanY - (slope * (place - meanX)), 2)).Sum();
        return new(meanY - (slope * meanX), slope, x.Count > 2 ? Math.Sqrt(scatter / (x.Count - 2) / spread) : double.NaN);
    }

    public double At(double x) => Intercept + (Slope * x);
}
