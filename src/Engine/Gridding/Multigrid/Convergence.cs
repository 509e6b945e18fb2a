namespace AeroGeo.Engine.Gridding.Multigrid;

/// <summary>How many iterations a solution took, and whether it reached its tolerance with them.</summary>
internal readonly record struct Convergence(int Iterations, bool Reached)
{
    /// <summary>What a method reports that does not iterate.</summary>
    public static Convergence Immediate => new(0, Reached: true);
}
