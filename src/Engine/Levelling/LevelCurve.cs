namespace AeroGeo.Engine.Levelling;

/// <summary>How a level error may change along a line or a flight.</summary>
internal enum LevelModel
{
    Constant,
    Drift,
    Spline,
}

/// <summary>The level error of one line or flight as a weighted sum of unknowns, which together make 1 everywhere.</summary>
/// <param name="First">The index of its first unknown.</param>
/// <param name="Count">1 for a constant, 2 for a drift between its ends, and from 4 for a cubic B-spline.</param>
/// <param name="From">The time or distance at which it starts.</param>
internal readonly record struct LevelCurve(int First, int Count, double From, double To)
{
    public (int Unknown, double Weight)[] At(double place)
    {
        var along = To > From ? Math.Clamp((place - From) / (To - From), 0, 1) : 0;
        if (Count < 4)
        {
            return Count == 1 ? [(First, 1)] : [(First, 1 - along), (First + 1, along)];
        }

        var span = Math.Min((int)(along * (Count - 3)), Count - 4);
        double t = (along * (Count - 3)) - span,
            s = 1 - t;
        return
        [
            (First + span, s * s * s / 6),
            (First + span + 1, (4 - (3 * t * t * (2 - t))) / 6),
            (First + span + 2, (4 - (3 * s * s * (2 - s))) / 6),
            (First + span + 3, t * t * t / 6),
        ];
    }
}
