namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>What the ring about one station gives.</summary>
/// <param name="Correction">The terrain correction (Bullard C) in mGal, which is added to the simple Bouguer anomaly.</param>
/// <param name="Area">The square metres of the ring that had heights.</param>
/// <param name="Gap">The metres to the nearest place in the ring that had none; infinite if there is none.</param>
internal readonly record struct TerrainResult(double Correction, double Area, double Gap)
{
    /// <summary>A circle with a gap is never rounded up to a whole one.</summary>
    private const double MostCoverageWithGap = 0.999;

    /// <summary>This ring together with the one that lies around it.</summary>
    public TerrainResult JoinedWith(TerrainResult outer) => new(Correction + outer.Correction, Area + outer.Area, Math.Min(Gap, outer.Gap));

    /// <summary>The whole metres, up to a radius, within which the DEM has no gap.</summary>
    public double ReachWithin(double radius) => Math.Round(Math.Min(Gap, radius));

    /// <summary>The share of a circle that the DEM covers, to three decimals; 1 only if there is no gap.</summary>
    public double CoverageWithin(double radius) =>
        Gap < radius ? Math.Min(Math.Round(Area / (Math.PI * radius * radius), 3), MostCoverageWithGap) : 1;
}
