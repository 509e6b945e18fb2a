namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>Filters that turn a tipper's crossovers into peaks, which are positive over conductors.</summary>
internal static class VlfFilters
{
    /// <summary>Fraser (1969).</summary>
    public static double Fraser(Func<double, double> tipper, double place, double step) => Apply([1, 1], tipper, place, step);

    /// <summary>The density of the currents at a depth of one step that would give the field, by Karous and Hjelt (1983).</summary>
    public static double KarousHjelt(Func<double, double> tipper, double place, double step) =>
        Apply([1.446, -0.323, 0.205], tipper, place, step);

    /// <param name="weights">At half a step ahead, one and a half and so on; those behind are their negatives.</param>
    private static double Apply(double[] weights, Func<double, double> tipper, double place, double step) =>
        weights.Select((weight, i) => weight * (tipper(place + ((i + 0.5) * step)) - tipper(place - ((i + 0.5) * step)))).Sum();
}
