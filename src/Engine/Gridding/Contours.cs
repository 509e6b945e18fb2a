namespace AeroGeo.Engine.Gridding;

/// <summary>Lines of equal value through the cells' centres, by marching squares.</summary>
internal static class Contours
{
    /// <summary>Each line has the higher ground on its left. One that closes ends where it starts.</summary>
    public static IEnumerable<(double X, double Y)[]> Trace(GridFrame frame, float[] cells, double level)
    {
        // An edge is known by its two cells, the high one first.
        var next = new Dictionary<(int High, int Low), (int High, int Low)>();
        Span<int> corners = stackalloc int[4];
        for (var cell = 0; cell < cells.Length - frame.Columns - 1; cell++)
        {
            (corners[0], corners[1], corners[2], corners[3]) = (cell, cell + frame.Columns, cell + frame.Columns + 1, cell + 1);
            var mean = (cells[corners[0]] + cells[corners[1]] + cells[corners[2]] + cells[corners[3]]) / 4;
            for (var side = 0; side < 4 && (cell + 1) % frame.Columns != 0 && !float.IsNaN(mean); side++)
            {
                if (cells[corners[side]] > level && cells[corners[(side + 1) % 4]] <= level)
                {
                    // In a saddle the mean decides which way the line turns.
                    var (turn, exit) = (mean > level ? 1 : 3, side);
                    do
                    {
                        exit = (exit + turn) % 4;
                    } while (!(cells[corners[exit]] <= level && cells[corners[(exit + 1) % 4]] > level));
                    next[(corners[side], corners[(side + 1) % 4])] = (corners[(exit + 1) % 4], corners[exit]);
                }
            }
        }

        return Joined(next)
            .Select(edges =>
                edges
                    .Select(edge =>
                    {
                        var share = (level - cells[edge.High]) / (cells[edge.Low] - cells[edge.High]);
                        return Placement
                            .Of(frame)
                            .At(
                                double.Lerp(edge.High % frame.Columns, edge.Low % frame.Columns, share) + 0.5,
                                double.Lerp(edge.High / frame.Columns, edge.Low / frame.Columns, share) + 0.5
                            );
                    })
                    .ToArray()
            );
    }

    private static IEnumerable<List<(int High, int Low)>> Joined(Dictionary<(int High, int Low), (int High, int Low)> next)
    {
        foreach (var start in next.Keys.Except(next.Values).Concat(next.Keys).ToList().Where(next.ContainsKey))
        {
            List<(int High, int Low)> edges = [start];
            while (next.Remove(edges[^1], out var edge))
            {
                edges.Add(edge);
            }

            yield return edges;
        }
    }
}
