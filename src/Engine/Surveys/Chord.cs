namespace AeroGeo.Engine.Surveys;

/// <summary>A line as the straight segment from its first position (X, Y) to its last (X + East, Y + North), in metres.</summary>
internal readonly record struct Chord(double X, double Y, double East, double North)
{
    /// <summary>A crossing may lie this share of a chord's length from its middle: up to a tenth beyond either end.</summary>
    private const double ReachFromMiddle = 0.6;

    public double Length => double.Hypot(East, North);

    /// <summary>The direction flown, in radians anticlockwise from east.</summary>
    public double Angle => Math.Atan2(North, East);

    /// <summary>Whether it lies within some degrees of a direction in radians from east, flown either way.</summary>
    public bool Follows(double direction, double degrees) =>
        Length > 0 && Math.Abs(Math.Cos(Angle - direction)) > double.CosPi(degrees / 180);

    /// <summary>Whether the two cross, or would if each were a tenth longer at both ends.</summary>
    public bool Meets(Chord other)
    {
        var cross = (East * other.North) - (North * other.East);
        var eastToOther = other.X - X;
        var northToOther = other.Y - Y;
        var shareOfThis = ((eastToOther * other.North) - (northToOther * other.East)) / cross;
        var shareOfOther = ((eastToOther * North) - (northToOther * East)) / cross;
        return Math.Abs(shareOfThis - 0.5) <= ReachFromMiddle && Math.Abs(shareOfOther - 0.5) <= ReachFromMiddle;
    }
}
