namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

internal enum CullReason
{
    None,
    Sign,
    Slope,
    OtherMoment,
    Tilt,
    Infrastructure,
    Noise,
    FewGates,
    User,
}

/// <summary>Which of a decay's gates are not to be used.</summary>
/// <param name="FromGate">The number of the first gate that is culled, with all later ones; 0 if none is.</param>
internal readonly record struct Cull(int FromGate, CullReason Reason)
{
    /// <summary>Culls all gates.</summary>
    public static Cull Whole(CullReason reason) => new(1, reason);

    public bool Keeps(int gateNumber) => FromGate <= 0 || gateNumber < FromGate;

    /// <summary>Of two culls, the one that takes more gates; this one if they take the same.</summary>
    public Cull Or(Cull other) => other.FromGate > 0 && Keeps(other.FromGate) ? other : this;
}
