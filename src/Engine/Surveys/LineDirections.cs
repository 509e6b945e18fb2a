namespace AeroGeo.Engine.Surveys;

/// <summary>A line as the straight segment from its first position to its last, in metres.</summary>
internal readonly record struct Chord(double X, double Y, double East, double North)
{
    public double Length => double.Hypot(East, North);

    /// <summary>Radians from east.</summary>
    public double Angle => Math.Atan2(North, East);

    /// <summary>Whether it lies within some degrees of a direction, flown either way.</summary>
    public bool Follows(double direction, double degrees) =>
        Length > 0 && Math.Abs(Math.Cos(Angle - direction)) > double.CosPi(degrees / 180);

    /// <summary>Whether the two cross, or would if each were a tenth longer at both ends.</summary>
    public bool Meets(Chord other)
    {
        double cross = (East * other.North) - (North * other.East),
            east = other.X - X,
            north = other.Y - Y;
        return Math.Abs((((east * other.North) - (north * other.East)) / cross) - 0.5) <= 0.6
            && Math.Abs((((east * North) - (north * East)) / cross) - 0.5) <= 0.6;
    }
}

/// <summary>Which way a survey was flown.</summary>
internal static class LineDirections
{
    /// <summary>Lines within this many degrees of each other count as parallel.</summary>
    public const double Parallel = 20;

    private const double Crosswise = 40;

    /// <summary>The direction in which the greatest length was flown, in radians from east.</summary>
    public static double Prevailing(IReadOnlyList<Chord> chords)
    {
        var rough = Enumerable
            .Range(0, 36)
            .Select(step => step * Math.PI / 36)
            .MaxBy(direction => chords.Where(chord => chord.Follows(direction, Parallel)).Sum(chord => chord.Length));
        var along = chords.Where(chord => chord.Follows(rough, Parallel)).ToList();
        return Math.Atan2(
                along.Sum(chord => chord.Length * Math.Sin(2 * chord.Angle)),
                along.Sum(chord => chord.Length * Math.Cos(2 * chord.Angle))
            ) / 2;
    }

    /// <summary>The same for the traverses of a track in metres.</summary>
    public static double Prevailing(Track track) =>
        Prevailing([.. track.Lines.Where(line => line.Label.Type == LineType.Traverse).Select(track.ChordOf)]);

    /// <summary>Ties run across the prevailing direction and meet its lines, which a neighbouring block flown another way does not.</summary>
    public static bool[] AreTies(IReadOnlyList<Chord> chords)
    {
        var direction = Prevailing(chords);
        var traverses = chords.Where(chord => chord.Follows(direction, Parallel)).ToList();
        return
        [
            .. chords.Select(chord =>
                traverses.Count > 1 && chord.Length > 0 && !chord.Follows(direction, Crosswise) && traverses.Exists(chord.Meets)
            ),
        ];
    }
}
