using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Makes whole soundings of a survey that has a record per moment, as Aarhus Workbench writes it.</summary>
internal static class MomentRows
{
    /// <summary>Where consecutive records share a place and no moment, gives all their gates to the first. Works in place.</summary>
    /// <param name="moments">For each moment, the readings of each of its gates, with a value per record; NaN where missing.</param>
    /// <param name="errors">Further columns whose values go with the readings.</param>
    /// <param name="heights">Becomes NaN at each record that was joined to an earlier one, so that an inversion leaves it out.</param>
    /// <returns>The number of records that were joined to an earlier one.</returns>
    public static int Join(Track track, IReadOnlyList<double[][]> moments, double[][] errors, double[] heights)
    {
        double[][] columns = [.. moments.SelectMany(gates => gates), .. errors];
        var joined = 0;
        var first = 0;
        for (var next = 1; next < track.Count; next++)
        {
            var sharePlace = track.X[first] == track.X[next] && track.Y[first] == track.Y[next];
            if (!sharePlace || ShareAMoment(moments, first, next))
            {
                first = next;
                continue;
            }

            foreach (var column in columns)
            {
                if (double.IsNaN(column[first]))
                {
                    column[first] = column[next];
                }
            }

            heights[next] = double.NaN;
            joined++;
        }

        return joined;
    }

    private static bool ShareAMoment(IReadOnlyList<double[][]> moments, int one, int other) =>
        moments.Any(gates => HasReading(gates, one) && HasReading(gates, other));

    private static bool HasReading(double[][] gates, int record) => Array.Exists(gates, gate => double.IsFinite(gate[record]));
}
