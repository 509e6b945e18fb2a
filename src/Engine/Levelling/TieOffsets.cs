using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>Keeps unlevelled tie lines from standing as ridges in a grid. The traverses stay as they are.</summary>
internal static class TieOffsets
{
    /// <summary>Shifts each line that is no traverse by its median difference from the grid of the traverses.</summary>
    /// <param name="track">In the gridder's coordinates.</param>
    public static double[] Remove(Track track, double[] values, Gridder gridder, Workers workers)
    {
        var others = track.Lines.Where(line => line.Label.Type != LineType.Traverse).ToList();
        double[] ofTraverses = [.. values];
        others.ForEach(line => Array.Fill(ofTraverses, double.NaN, line.Records.Start, line.Records.Count));
        if (others.Count == 0 || !ofTraverses.Where((_, record) => track.IsPlaced(record)).Any(double.IsFinite))
        {
            return values;
        }

        var cells = gridder.Grid(track.X, track.Y, ofTraverses, null, workers).Values;
        var gridded = Placement.Of(gridder.Frame).Sample(cells, track.X, track.Y, bilinear: true);
        double[] shifted = [.. values];
        foreach (var records in others.Select(line => line.Records.All))
        {
            var offset = records.Select(record => values[record] - gridded[record]).Where(double.IsFinite).DefaultIfEmpty().Median();
            foreach (var record in records)
            {
                shifted[record] -= offset;
            }
        }

        return shifted;
    }
}
