namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>How the axes of a transmitter and its receiver lie.</summary>
internal enum CoilGeometry
{
    /// <summary>Horizontal coplanar: both axes vertical.</summary>
    Hcp,

    /// <summary>Vertical coaxial: both axes along the line from transmitter to receiver.</summary>
    Vcx,

    /// <summary>Vertical coplanar: both axes horizontal and across that line.</summary>
    Vcp,
}

/// <summary>A transmitter and a receiver at one height, both taken as magnetic dipoles.</summary>
/// <param name="Frequency">The transmitter's frequency in Hz.</param>
/// <param name="Separation">The distance between the two coils in metres.</param>
internal readonly record struct CoilPair(CoilGeometry Geometry, double Frequency, double Separation)
{
    // The systems that can be modelled, in Hz and in metres.
    public const double LowestFrequency = 1;
    public const double HighestFrequency = 500_000;
    public const double LeastSeparation = 0.1;
    public const double GreatestSeparation = 200;

    /// <summary>The greatest height in metres at which the response can be computed.</summary>
    public const double HighestHeight = 3000;

    /// <summary>The least height in metres; below it the integrand oscillates too much for <see cref="WavenumberRule"/>.</summary>
    public double LowestHeight => Separation / 10;

    /// <summary>Whether the response can be computed at a height in metres. False for NaN.</summary>
    public bool Reaches(double height) => height >= LowestHeight && height <= HighestHeight;
}
