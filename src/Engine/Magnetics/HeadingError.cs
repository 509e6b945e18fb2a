using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Magnetics;

/// <summary>What a magnetometer reads too high in each direction of flight, from a table that is interpolated round the compass.</summary>
/// <remarks>A row of the table holds a heading in degrees clockwise from north, and the error there in nT.</remarks>
internal static class HeadingError
{
    private const double FullCircle = 360;

    /// <summary>The course is taken over this many records on either side.</summary>
    private const int Reach = 15;

    public static bool RepeatsAHeading(IReadOnlyList<(double Heading, double Error)> table) =>
        table.DistinctBy(row => OnCompass(row.Heading)).Count() < table.Count;

    /// <summary>The error in nT, on the straight line between the table's headings to either side.</summary>
    /// <param name="table">It must not repeat a heading.</param>
    public static double At(IReadOnlyList<(double Heading, double Error)> table, double heading)
    {
        var clockwise = table.Select(row => (Offset: OnCompass(row.Heading - heading), row.Error)).OrderBy(row => row.Offset).ToList();
        var (left, right) = (clockwise[^1], clockwise[0]);
        return Interpolation.Linear([left.Offset - FullCircle, right.Offset], [left.Error, right.Error], [0])[0];
    }

    /// <summary>The error in nT at each record of a track in metres; NaN where there is no course.</summary>
    public static double[] Along(Track track, IReadOnlyList<(double Heading, double Error)> table) =>
        Array.ConvertAll(Courses(track), course => double.IsNaN(course) ? course : At(table, course));

    /// <summary>The course over ground at each record, in degrees clockwise from grid north; NaN where the track stands still.</summary>
    public static double[] Courses(Track track) => track.PerLine(line => CoursesOfLine(track, line));

    private static double[] CoursesOfLine(Track track, RecordRange line)
    {
        var placed = line.All.Where(track.IsPlaced).ToArray();
        var courses = new double[line.Count];
        Array.Fill(courses, double.NaN);
        for (var i = 0; i < placed.Length; i++)
        {
            var from = placed[Math.Max(i - Reach, 0)];
            var to = placed[Math.Min(i + Reach, placed.Length - 1)];
            var east = track.X[to] - track.X[from];
            var north = track.Y[to] - track.Y[from];
            if (east != 0 || north != 0)
            {
                courses[placed[i] - line.Start] = double.RadiansToDegrees(Math.Atan2(east, north));
            }
        }

        return courses;
    }

    /// <summary>An angle in degrees, brought into the range from 0 up to 360.</summary>
    private static double OnCompass(double degrees) => ((degrees % FullCircle) + FullCircle) % FullCircle;
}
