namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>Filters that turn a tipper's crossovers into peaks, which are positive over conductors.</summary>
/// <remarks>Each is Σ w[k] (T(x + (k + ½) Δ) − T(x − (k + ½) Δ)) for the step Δ in metres, and has the unit of the tipper T.</remarks>
internal static class VlfFilters
{
    private static readonly double[] FraserWeights = [1, 1];
    private static readonly double[] KarousHjeltWeights = [1.446, -0.323, 0.205];

    /// <summary>The sum of the two readings ahead less that of the two behind (Fraser 1969).</summary>
    public static double Fraser(Func<double, double> tipper, double place, double step) => Apply(FraserWeights, tipper, place, step);

    /// <summary>The density of the currents at a depth of one step that would give the field (Karous and Hjelt 1983).</summary>
    public static double KarousHjelt(Func<double, double> tipper, double place, double step) =>
        Apply(KarousHjeltWeights, tipper, place, step);

    private static double Apply(double[] weights, Func<double, double> tipper, double place, double step)
    {
        double sum = 0;
        for (var k = 0; k < weights.Length; k++)
        {
            var distance = (k + 0.5) * step;
            sum += weights[k] * (tipper(place + distance) - tipper(place - distance));
        }

        return sum;
    }
}
