using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using PlainPair = AeroGeo.Engine.Electromagnetics.FrequencyDomain.CoilPair;

namespace AeroGeo.Engine.Api;

/// <summary>How the axes of a transmitter and its receiver lie.</summary>
public enum CoilOrientation
{
    /// <summary>Both axes vertical (hcp).</summary>
    HorizontalCoplanar,

    /// <summary>Both axes along the line from transmitter to receiver (vcx).</summary>
    VerticalCoaxial,

    /// <summary>Both axes horizontal and across that line (vcp).</summary>
    VerticalCoplanar,
}

/// <summary>A transmitter and a receiver at one height, both taken as magnetic dipoles, and the noise of their readings.</summary>
/// <remarks>
/// In an inversion, the in-phase and the quadrature part each have the standard deviation
/// √((<see cref="RelativeError"/> · part)² + <see cref="NoiseFloor"/>²).
/// </remarks>
public sealed class CoilPair
{
    /// <summary>Describes one pair of coils.</summary>
    /// <param name="orientation">How their axes lie.</param>
    /// <param name="frequency">The transmitter's frequency, from 1 to 500,000 Hz.</param>
    /// <param name="separation">The distance between the two, from 0.1 to 200 m.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is out of range.</exception>
    public CoilPair(CoilOrientation orientation, double frequency, double separation)
    {
        var geometry = orientation switch
        {
            CoilOrientation.HorizontalCoplanar => CoilGeometry.Hcp,
            CoilOrientation.VerticalCoaxial => CoilGeometry.Vcx,
            CoilOrientation.VerticalCoplanar => CoilGeometry.Vcp,
            _ => throw new ArgumentOutOfRangeException(nameof(orientation)),
        };
        Require.Within(frequency, PlainPair.LowestFrequency, PlainPair.HighestFrequency, "Hz");
        Require.Within(separation, PlainPair.LeastSeparation, PlainPair.GreatestSeparation, "m");
        Orientation = orientation;
        Pair = new(geometry, frequency, separation);
    }

    /// <summary>How the axes lie.</summary>
    public CoilOrientation Orientation { get; }

    /// <summary>The transmitter's frequency in Hz.</summary>
    public double Frequency => Pair.Frequency;

    /// <summary>The distance between the two coils in metres.</summary>
    public double Separation => Pair.Separation;

    /// <summary>The error as a fraction of a reading, from 0 to 1; 0.05 unless set.</summary>
    public double RelativeError
    {
        get;
        init => field = Require.Within(value, 0, 1, "", nameof(RelativeError));
    } = FdemSoundings.UsualError.Relative;

    /// <summary>The error of a reading near zero, from 0 to 100,000 ppm; 5 unless set.</summary>
    public double NoiseFloor
    {
        get;
        init => field = Require.Within(value, 0, 1e5, "ppm", nameof(NoiseFloor));
    } = FdemSoundings.UsualError.Floor;

    internal PlainPair Pair { get; }
}
