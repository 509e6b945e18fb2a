using AeroGeo.Engine.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity;

/// <summary>The density of the rock that forms a relief, in kg/m³, from the free-air anomalies over it.</summary>
/// <param name="Heights">The stations' heights in metres.</param>
/// <param name="FreeAir">The stations' free-air anomalies in mGal.</param>
/// <param name="PerDensity">Each station's Bouguer plate less its terrain correction, for a density of 1: x = 2πGh − T / ρ.</param>
internal sealed record ReliefDensity(double[] Heights, double[] FreeAir, double[] PerDensity)
{
    public int Count => Heights.Length;

    /// <summary>Takes the stations that have all three values.</summary>
    /// <param name="terrain">The terrain corrections T in mGal.</param>
    /// <param name="terrainDensity">The density for which they were computed.</param>
    public static ReliefDensity Of(double[] heights, double[] freeAir, double[] terrain, double terrainDensity)
    {
        var usable = Enumerable.Range(0, heights.Length).Where(i => double.IsFinite(freeAir[i] + heights[i] + terrain[i])).ToArray();
        return new(
            Array.ConvertAll(usable, i => heights[i]),
            Array.ConvertAll(usable, i => freeAir[i]),
            Array.ConvertAll(usable, i => (Newton.Plate * heights[i]) - (terrain[i] / terrainDensity))
        );
    }

    /// <summary>The density at which the Bouguer anomaly does not correlate with height (Nettleton 1939, Jung 1953).</summary>
    /// <returns>cov(h, free air) / cov(h, x); NaN if the heights do not differ.</returns>
    public double Nettleton() => StraightLine.Through(Heights, FreeAir).Slope / StraightLine.Through(Heights, PerDensity).Slope;

    /// <summary>The regression of the free-air anomaly on x, whose slope is the density (Parasnis 1952).</summary>
    public StraightLine Parasnis() => StraightLine.Through(PerDensity, FreeAir);

    /// <summary>Each station's Bouguer anomaly for a trial density, free air − ρx, in mGal.</summary>
    public double[] Bouguer(double density) => [.. FreeAir.Zip(PerDensity, (anomaly, perDensity) => anomaly - (density * perDensity))];

    /// <summary>Pearson's correlation of the Bouguer anomaly for a trial density with the heights.</summary>
    public double CorrelationAt(double density) => Correlation.Pearson(Bouguer(density), Heights);

    /// <summary>Each station's height less the thickness of a plate that attracts as much as its terrain: x / 2πG, in metres.</summary>
    public double[] EquivalentHeights() => Array.ConvertAll(PerDensity, perDensity => perDensity / Newton.Plate);
}
