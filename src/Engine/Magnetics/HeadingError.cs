using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Magnetics;

/// <summary>What a magnetometer reads too high in each direction of flight, from a table that is interpolated round the compass.</summary>
internal static class HeadingError
{
    /// <summary>The course is taken over this many records on either side.</summary>
    private const int Reach = 15;

    /// <param name="table">Degrees clockwise from north, and the error there; no heading twice.</param>
    public static double At(IReadOnlyList<(double Heading, double Error)> table, double heading)
    {
        var around = table
            .Select(row => (Offset: (((row.Heading - heading) % 360) + 360) % 360, row.Error))
            .OrderBy(row => row.Offset)
            .ToList();
        return Interpolation.Linear([around[^1].Offset - 360, around[0].Offset], [around[^1].Error, around[0].Error], [0])[0];
    }

    /// <summary>The course over ground at each record, in degrees clockwise from grid north; NaN where the track stands still.</summary>
    public static double[] Courses(Track track) =>
        track.PerLine(records =>
        {
            var (placed, courses) = (track.Placed(new(new(""), records)), new double[records.Count]);
            Array.Fill(courses, double.NaN);
            for (var i = 0; i < placed.Length; i++)
            {
                int from = placed[Math.Max(i - Reach, 0)],
                    to = placed[Math.Min(i + Reach, placed.Length - 1)];
                double east = track.X[to] - track.X[from],
                    north = track.Y[to] - track.Y[from];
                courses[placed[i] - records.Start] =
                    (east, north) == (0, 0) ? double.NaN : double.RadiansToDegrees(Math.Atan2(east, north));
            }

            return courses;
        });
}
