using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>A loop whose fitted drift is more likely a wrong reading than the meter's own. The limits are ours.</summary>
/// <remarks>A loop that is only closed at its base fits any closing reading without a residual, so only its drift can show that.</remarks>
/// <param name="At">The occupation at which the drift is greatest.</param>
/// <param name="Milligals">The drift from the loop's start up to there.</param>
internal sealed record SuspectDrift(Occupation At, double Milligals)
{
    /// <summary>Spring meters drift by up to some 2 mGal a day; this is in mGal per hour.</summary>
    private const double FastestDrift = 0.1;

    /// <summary>What noise and a jolt may add in a loop however short, in mGal.</summary>
    private const double Jolt = 0.1;

    /// <summary>How many mGal a loop may be off its meter's usual drift, which allows for a tide that was not corrected.</summary>
    private const double UsualDeparture = 0.3;

    /// <summary>A loop may further depart by this many median deviations of the rates of its meter's loops.</summary>
    private const double Deviations = 5;

    /// <summary>Fewer loops do not show a meter's usual drift.</summary>
    private const int FewestLoops = 4;

    /// <summary>The loops that drift faster than any meter does, or quite unlike the other loops of their meter.</summary>
    public static List<SuspectDrift> In(Campaign campaign)
    {
        var loops = campaign
            .Occupations.Select((occupation, index) => new SuspectDrift(occupation, campaign.DriftOf(index)))
            .GroupBy(drift => drift.At.Loop)
            .Select(loop => loop.MaxBy(drift => Math.Abs(drift.Milligals))!)
            .Where(drift => drift.At.Hours > 0 && drift.Milligals != 0);
        return [.. loops.GroupBy(drift => drift.At.Meter).SelectMany(meter => Among([.. meter]))];
    }

    private static List<SuspectDrift> Among(List<SuspectDrift> loops)
    {
        var rates = loops.ConvertAll(loop => loop.Milligals / loop.At.Hours);
        var usual = rates.Median();
        var spread = Deviations * rates.Select(rate => Math.Abs(rate - usual)).Median();
        bool IsTooFast(SuspectDrift loop) => Math.Abs(loop.Milligals) > Jolt + (FastestDrift * loop.At.Hours);
        bool IsUnusual(SuspectDrift loop) => Math.Abs(loop.Milligals - (usual * loop.At.Hours)) > UsualDeparture + (spread * loop.At.Hours);
        return loops.FindAll(loop => IsTooFast(loop) || (loops.Count >= FewestLoops && IsUnusual(loop)));
    }
}
