using System.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>Where an instrument's x axis pointed. If neither is stated: to grid north with Ty, and else along each profile's x.</summary>
/// <param name="Azimuth">Degrees clockwise from grid north; null if not stated.</param>
/// <param name="TurnsWithWalk">Whether x pointed the way in which each line was walked.</param>
internal readonly record struct InstrumentHeading(double? Azimuth, bool TurnsWithWalk);

/// <summary>A survey's tipper at one frequency, in the axes of the instrument.</summary>
/// <param name="Tx">For each record; not finite where it is missing.</param>
/// <param name="Ty">The component 90° clockwise from x; null if it was not measured.</param>
internal sealed record MeasuredTipper(Complex[] Tx, Complex[]? Ty, InstrumentHeading Heading)
{
    /// <summary>Readings are at the same place if they agree to this many decimals of a metre.</summary>
    private const int PlaceDecimals = 3;

    private const double DegreesPerHalfTurn = 180;

    private static readonly (double East, double North) GridNorth = (0, 1);

    /// <summary>The median of |Tx|; NaN if there is no reading.</summary>
    public double TypicalSize() => Tx.Where(Complex.IsFinite).Select(value => value.Magnitude).Median();

    /// <summary>A record's tipper as a vector. Without Ty it is taken to lie along the line.</summary>
    /// <param name="profile">The record's line; null if that has no length.</param>
    public (Complex East, Complex North) Vector(StraightProfile? profile, int record)
    {
        var (east, north) = DirectionOfX(profile);
        var tx = Tx[record];
        if (Ty is not null)
        {
            return ((tx * east) + (Ty[record] * north), (tx * north) - (Ty[record] * east));
        }

        if (profile is null)
        {
            return (tx * east, tx * north);
        }

        var line = profile.Axis;
        var sign = (east * line.East) + (north * line.North) < 0 ? -1 : 1;
        return (sign * tx * line.East, sign * tx * line.North);
    }

    /// <summary>The component along a profile, where it is known. Readings at one place are averaged.</summary>
    public ProfileCurve Along(StraightProfile profile)
    {
        (double Place, Complex Value) ReadingAt(int record)
        {
            var (east, north) = Vector(profile, record);
            return (Math.Round(profile.PlaceOf(record), PlaceDecimals), (east * profile.Axis.East) + (north * profile.Axis.North));
        }

        return ProfileCurve.Through(profile.Records.Select(ReadingAt).Where(reading => Complex.IsFinite(reading.Value)));
    }

    /// <summary>The unit vector of the instrument's x axis on a line.</summary>
    private (double East, double North) DirectionOfX(StraightProfile? profile)
    {
        var line = profile?.Axis ?? GridNorth;
        if (Heading.TurnsWithWalk)
        {
            return profile is { RunsBackward: true } ? (-line.East, -line.North) : line;
        }

        if (Heading.Azimuth is { } azimuth)
        {
            return double.SinCosPi(azimuth / DegreesPerHalfTurn);
        }

        return Ty is null ? line : GridNorth;
    }
}
