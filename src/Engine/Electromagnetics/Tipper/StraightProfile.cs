using System.Numerics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>A line as a straight profile, whose x axis points east, or north if the line runs nearer to that.</summary>
/// <param name="Track">The whole survey's, in metres.</param>
/// <param name="Records">Those with a position, in the order in which they were measured.</param>
/// <param name="Origin">The mean position of the records.</param>
/// <param name="Axis">The unit vector of x, as east and north.</param>
internal sealed record StraightProfile(
    Track Track,
    LineLabel Label,
    int[] Records,
    (double X, double Y) Origin,
    (double East, double North) Axis
)
{
    /// <summary>A line is crooked if it strays from its axis by more than this share of half its length.</summary>
    private const double GreatestStraying = 0.3;

    /// <summary>Whether the line was measured against the direction of x.</summary>
    public bool RunsBackward => PlaceOf(Records[^1]) < PlaceOf(Records[0]);

    /// <summary>Fits the principal axis of the positions: with each offset as z = east + i·north, its angle is half that of Σ z².</summary>
    /// <returns>Null for a line without length.</returns>
    public static StraightProfile? Of(Track track, FlightLine line)
    {
        var records = track.PlacedRecords(line);
        if (records.Length < 2)
        {
            return null;
        }

        var meanX = records.Average(record => track.X[record]);
        var meanY = records.Average(record => track.Y[record]);
        var sumOfSquares = Complex.Zero;
        foreach (var record in records)
        {
            var offset = new Complex(track.X[record] - meanX, track.Y[record] - meanY);
            sumOfSquares += offset * offset;
        }

        if (sumOfSquares == 0)
        {
            return null;
        }

        var (north, east) = Math.SinCos(sumOfSquares.Phase / 2);
        var axis = north < -east ? (-east, -north) : (east, north);
        return new(track, line.Label, records, (meanX, meanY), axis);
    }

    /// <summary>Where a record lies along x, in metres from the origin.</summary>
    public double PlaceOf(int record) => Along(Track.X[record], Track.Y[record]);

    /// <summary>Where a point lies along x, in metres from the origin.</summary>
    public double Along(double x, double y) => ((x - Origin.X) * Axis.East) + ((y - Origin.Y) * Axis.North);

    /// <summary>How far a point lies from the axis on either side, in metres.</summary>
    public double Aside(double x, double y) => Math.Abs(((x - Origin.X) * Axis.North) - ((y - Origin.Y) * Axis.East));

    public bool IsCrooked() => Records.Max(record => Aside(Track.X[record], Track.Y[record])) > GreatestStraying * Records.Max(PlaceOf);
}
