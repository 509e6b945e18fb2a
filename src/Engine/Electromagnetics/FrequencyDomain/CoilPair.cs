namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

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
/// <param name="Frequency">Hz.</param>
/// <param name="Separation">Metres.</param>
internal readonly record struct CoilPair(CoilGeometry Geometry, double Frequency, double Separation)
{
    public const double HighestHeight = 3000;

    /// <summary>Below a tenth of the separation the integrand oscillates too much for <see cref="WavenumberRule"/>.</summary>
    public double LowestHeight => Separation / 10;

    /// <summary>Whether the response can be computed at a height in metres. False for NaN.</summary>
    public bool Reaches(double height) => height >= LowestHeight && height <= HighestHeight;
}
