namespace AeroGeo.Engine.Levelling;

/// <summary>What tie-line levelling found. Lines and flights are given by the numbers of their groups.</summary>
/// <param name="Errors">What to subtract from each record; 0 in groups without a crossover.</param>
/// <param name="Limit">How far an error may lie from the usual one without being confirmed, in the unit of the values.</param>
/// <param name="Limited">The groups whose error was lessened, with how far from the usual one it would have been.</param>
/// <param name="BarelyConfirmed">The groups whose error is over the limit, and which have just the two crossovers that confirm it.</param>
/// <param name="Outliers">The crossovers that still disagree far more than their gradient and heights explain, the worst first.</param>
internal sealed record TieAdjustment(
    double[] Errors,
    double Limit,
    IReadOnlyList<(int Group, double Excess)> Limited,
    IReadOnlyList<int> BarelyConfirmed,
    IReadOnlyList<(Crossover Crossover, bool IsGross)> Outliers
);
