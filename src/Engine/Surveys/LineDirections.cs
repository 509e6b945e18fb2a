namespace AeroGeo.Engine.Surveys;

/// <summary>Which way a survey was flown. The rules are our own.</summary>
internal static class LineDirections
{
    /// <summary>Lines within this many degrees of each other count as parallel.</summary>
    public const double ParallelDegrees = 20;

    /// <summary>A tie line runs at least this many degrees off the prevailing direction.</summary>
    private const double CrosswiseDegrees = 40;

    /// <summary>The directions in a half circle that are tried, 5° apart.</summary>
    private const int TrialDirections = 36;

    /// <summary>The direction in which the greatest length was flown, in radians from east.</summary>
    /// <remarks>It is the axial mean ½ atan2(Σ L sin 2θ, Σ L cos 2θ) of the chords that are parallel to the best trial direction.</remarks>
    public static double Prevailing(IReadOnlyList<Chord> chords)
    {
        IEnumerable<Chord> ParallelTo(double direction) => chords.Where(chord => chord.Follows(direction, ParallelDegrees));
        var trials = Enumerable.Range(0, TrialDirections).Select(step => step * Math.PI / TrialDirections);
        var bestTrial = trials.MaxBy(direction => ParallelTo(direction).Sum(chord => chord.Length));
        var parallel = ParallelTo(bestTrial).ToList();
        var sines = parallel.Sum(chord => chord.Length * Math.Sin(2 * chord.Angle));
        var cosines = parallel.Sum(chord => chord.Length * Math.Cos(2 * chord.Angle));
        return Math.Atan2(sines, cosines) / 2;
    }

    /// <summary>The prevailing direction of the traverses of a track in metres, in radians from east.</summary>
    public static double Prevailing(Track track) =>
        Prevailing([.. track.Lines.Where(line => line.Label.Type == LineType.Traverse).Select(track.ChordOf)]);

    /// <summary>Tie lines run across the prevailing direction and meet its lines, unlike a neighbouring block flown another way.</summary>
    public static bool[] AreTieLines(IReadOnlyList<Chord> chords)
    {
        var direction = Prevailing(chords);
        var traverses = chords.Where(chord => chord.Follows(direction, ParallelDegrees)).ToList();
        bool IsCrosswise(Chord chord) => chord.Length > 0 && !chord.Follows(direction, CrosswiseDegrees);
        return [.. chords.Select(chord => traverses.Count > 1 && IsCrosswise(chord) && traverses.Exists(chord.Meets))];
    }
}
