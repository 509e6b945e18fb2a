namespace AeroGeo.Engine.Levelling;

/// <summary>A place on a line, some way from one record to the next that has a value.</summary>
/// <param name="Line">An index into the track's lines.</param>
/// <param name="Share">How far it lies from the record before to the record after, from 0 to 1.</param>
/// <param name="Slope">The size of the value's gradient along the line there, per metre.</param>
internal readonly record struct LinePlace(int Line, int Before, int After, double Share, double Slope)
{
    /// <summary>A channel's value at this place, by linear interpolation.</summary>
    public double Of(double[] values) => double.Lerp(values[Before], values[After], Share);
}

/// <summary>Where a traverse crosses a tie line.</summary>
internal readonly record struct Crossover(LinePlace Traverse, LinePlace Tie)
{
    /// <summary>The horizontal gradient per metre, from the two slopes taken as at right angles.</summary>
    public double Gradient => double.Hypot(Traverse.Slope, Tie.Slope);

    /// <summary>The traverse's value less the tie line's, which for the channel to be levelled is the misclosure.</summary>
    public double Difference(double[] values) => Traverse.Of(values) - Tie.Of(values);
}
