namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>A station whose gravity is known from elsewhere, with the standard deviation of that value.</summary>
internal readonly record struct KnownStation(string Name, double Gravity, double Error = double.NaN)
{
    // These errors are in mGal, and our own choice.
    private const double UsualError = 0.01;
    private const double LeastError = 1e-4;

    /// <summary>The station that is held at zero where no gravity is known.</summary>
    public static KnownStation Datum(string name) => new(name, 0, LeastError);

    /// <summary>Converts gravity and error from any one unit, and supplies an error that is missing.</summary>
    /// <returns>A gravity of NaN if the value is not absolute gravity.</returns>
    public KnownStation InMilligals()
    {
        var milligals = AbsoluteGravity.InMilligals(Gravity);
        return new(Name, milligals, Error > 0 ? Math.Max(LeastError, Error * milligals / Gravity) : UsualError);
    }
}
