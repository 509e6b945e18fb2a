using AeroGeo.Engine.Gravity;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The pictures of the estimates of density.</summary>
internal static class DensityCharts
{
    private const string DensityCaption = "Density (kg/m³)";

    public static Chart[] OverRelief(ReliefDensity relief, double nettleton, StraightLine parasnis, Arguments arguments) =>
        [Correlations(relief, nettleton), TrialAnomalies(relief, nettleton, arguments), Regression(relief, parasnis, arguments)];

    public static Chart InBorehole(List<DensityInterval> intervals)
    {
        double[] densities = [.. intervals.SelectMany(interval => new[] { interval.Density, interval.Density })];
        double[] depths = [.. intervals.SelectMany(interval => new[] { interval.Top, interval.Bottom })];
        return new("Interval densities", new(DensityCaption), new("Depth (m)") { Reversed = true }, new Series(densities, depths));
    }

    public static Chart FromVelocity(double[] velocities, double[] densities) =>
        new("Density from velocity", new("P-wave velocity (m/s)"), new(DensityCaption), new Series(velocities, densities, Mark.Dots));

    private static Chart Correlations(ReliefDensity relief, double nettleton)
    {
        const int stepsEachWay = 50;
        const double densityStep = 20;

        // At Nettleton's density itself the anomaly may be constant, and then has no correlation.
        const double nudge = 0.01;
        var steps = Enumerable.Range(-stepsEachWay, (2 * stepsEachWay) + 1);
        double[] trials = [.. steps.Select(step => nettleton + (densityStep * step) + nudge)];
        var curve = new Series(trials, Array.ConvertAll(trials, relief.CorrelationAt));
        return new($"Nettleton: {nettleton:0} kg/m³", new(DensityCaption), new("Correlation of Bouguer anomaly and height"), curve);
    }

    /// <summary>The Bouguer anomalies for Nettleton's density, and for a lower and a higher one.</summary>
    private static Chart TrialAnomalies(ReliefDensity relief, double nettleton, Arguments arguments)
    {
        const double densityStep = 400;
        double[] trials = [Math.Round(nettleton - densityStep), Math.Round(nettleton), Math.Round(nettleton + densityStep)];
        Series Dots(double density) =>
            new(relief.Heights, GravityUnits.Shown(arguments, relief.Bouguer(density)), Mark.Dots, $"{density} kg/m³");
        return new("Bouguer anomalies", new("Height (m)"), new(GravityUnits.Name(arguments)), Array.ConvertAll(trials, Dots));
    }

    private static Chart Regression(ReliefDensity relief, StraightLine parasnis, Arguments arguments)
    {
        var heights = relief.EquivalentHeights();
        double[] ends = [parasnis.At(relief.PerDensity.Min()), parasnis.At(relief.PerDensity.Max())];
        return new(
            $"Parasnis: {parasnis.Slope:0} kg/m³",
            new("Height less the terrain's equivalent (m)"),
            new($"Free-air anomaly ({GravityUnits.Name(arguments)})"),
            new(heights, GravityUnits.Shown(arguments, relief.FreeAir), Mark.Dots),
            new([heights.Min(), heights.Max()], GravityUnits.Shown(arguments, ends))
        );
    }
}
