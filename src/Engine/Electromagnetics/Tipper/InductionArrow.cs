using System.Numerics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>Which way induction arrows point.</summary>
internal enum ArrowConvention
{
    /// <summary>The arrows are (Tx, Ty), so that the real one points away from conductors.</summary>
    Schmucker,

    /// <summary>The arrows are (Tx, Ty), as Schmucker's are.</summary>
    Wiese,

    /// <summary>Both arrows are reversed, so that the real one points toward conductors.</summary>
    Parkinson,
}

/// <summary>The real or the imaginary part of a tipper as an arrow on the map.</summary>
/// <param name="Foot">The station, as east + i·north in metres.</param>
/// <param name="Vector">The part of the tipper, as east + i·north.</param>
internal readonly record struct InductionArrow(Complex Foot, Complex Vector)
{
    /// <summary>Degrees clockwise from grid north, to a tenth, from 0 to under 360.</summary>
    public double Azimuth => Math.Round(90 + 360 - double.RadiansToDegrees(Vector.Phase), 1) % 360;

    /// <summary>The arrows of a line's records that have a position and a tipper.</summary>
    /// <param name="track">In metres.</param>
    /// <param name="spacing">A record is passed over if it is nearer than this to the last one with arrows, in metres.</param>
    public static IEnumerable<(InductionArrow Real, InductionArrow Imaginary)> Along(
        MeasuredTipper tipper,
        Track track,
        FlightLine line,
        ArrowConvention convention,
        double spacing
    )
    {
        var sign = convention == ArrowConvention.Parkinson ? -1 : 1;
        var profile = StraightProfile.Of(track, line);
        var lastFoot = Complex.Infinity;
        foreach (var record in track.PlacedRecords(line))
        {
            var foot = new Complex(track.X[record], track.Y[record]);
            var (east, north) = tipper.Vector(profile, record);
            if (Complex.IsFinite(east + north) && (foot - lastFoot).Magnitude >= spacing)
            {
                lastFoot = foot;
                var real = new InductionArrow(foot, sign * new Complex(east.Real, north.Real));
                var imaginary = new InductionArrow(foot, sign * new Complex(east.Imaginary, north.Imaginary));
                yield return (real, imaginary);
            }
        }
    }
}
