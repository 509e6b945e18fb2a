namespace AeroGeo.Engine.Levelling;

/// <summary>One of the two lines at a crossover: its group, and the terms whose sum is the group's level error there.</summary>
internal readonly record struct CrossingSide(int Group, LevelTerm[] Terms);

/// <summary>The misclosure at one crossover, which the traverse's error less the tie line's is to explain.</summary>
internal sealed record Misclosure(double Value, CrossingSide Traverse, CrossingSide Tie, double PriorWeight)
{
    /// <summary>The terms whose sum is the traverse's error less the tie line's.</summary>
    public LevelTerm[] Terms { get; } = [.. Traverse.Terms, .. Tie.Terms.Select(term => term with { Factor = -term.Factor })];

    /// <summary>What a solution leaves of the misclosure.</summary>
    public double Residual(double[] solution) => Value - LevelTerm.Sum(Terms, solution);
}
