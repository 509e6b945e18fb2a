namespace AeroGeo.Engine.Gridding;

/// <summary>Lines of equal value through the cells' centres, by marching squares.</summary>
internal static class Contours
{
    private const int Sides = 4;

    /// <summary>Each line has the higher ground on its left. One that closes ends where it starts.</summary>
    public static IEnumerable<(double X, double Y)[]> Trace(GridFrame frame, float[] cells, double level)
    {
        var placement = Placement.Of(frame);
        var lines = Joined(Segments(frame, cells, level));
        return lines.Select(edges => edges.Select(edge => Crossing(placement, cells, edge, level)).ToArray());
    }

    /// <summary>For each edge by which a line enters a square of four centres, the edge by which it leaves.</summary>
    private static Dictionary<Edge, Edge> Segments(GridFrame frame, float[] cells, double level)
    {
        var exits = new Dictionary<Edge, Edge>();
        for (var cell = 0; cell < cells.Length - frame.Columns - 1; cell++)
        {
            ReadOnlySpan<int> corners = [cell, cell + frame.Columns, cell + frame.Columns + 1, cell + 1];
            var mean = (cells[corners[0]] + cells[corners[1]] + cells[corners[2]] + cells[corners[3]]) / 4;
            var isLastColumn = (cell + 1) % frame.Columns == 0;
            if (isLastColumn || float.IsNaN(mean))
            {
                continue;
            }

            for (var side = 0; side < Sides; side++)
            {
                var entry = new Edge(High: corners[side], Low: corners[(side + 1) % Sides]);
                if (cells[entry.High] > level && cells[entry.Low] <= level)
                {
                    // In a saddle the mean decides which way the line turns.
                    exits[entry] = Exit(cells, level, corners, side, turn: mean > level ? 1 : Sides - 1);
                }
            }
        }

        return exits;
    }

    /// <summary>Goes round a square from the side of entry to the first side that rises through the level.</summary>
    private static Edge Exit(float[] cells, double level, ReadOnlySpan<int> corners, int side, int turn)
    {
        while (true)
        {
            side = (side + turn) % Sides;
            var exit = new Edge(High: corners[(side + 1) % Sides], Low: corners[side]);
            if (cells[exit.High] > level && cells[exit.Low] <= level)
            {
                return exit;
            }
        }
    }

    /// <summary>Chains the segments into lines, using them up: first the lines with loose ends, and then the rings.</summary>
    private static IEnumerable<List<Edge>> Joined(Dictionary<Edge, Edge> exits)
    {
        var looseEnds = exits.Keys.Except(exits.Values);
        var starts = looseEnds.Concat(exits.Keys).ToList();
        foreach (var start in starts.Where(exits.ContainsKey))
        {
            List<Edge> edges = [start];
            while (exits.Remove(edges[^1], out var exit))
            {
                edges.Add(exit);
            }

            yield return edges;
        }
    }

    /// <summary>The position on an edge at which the values, interpolated linearly, reach the level.</summary>
    private static (double X, double Y) Crossing(Placement placement, float[] cells, Edge edge, double level)
    {
        var share = (level - cells[edge.High]) / (cells[edge.Low] - cells[edge.High]);
        var (highRow, highColumn) = Math.DivRem(edge.High, placement.Columns);
        var (lowRow, lowColumn) = Math.DivRem(edge.Low, placement.Columns);
        return placement.At(double.Lerp(highColumn, lowColumn, share) + 0.5, double.Lerp(highRow, lowRow, share) + 0.5);
    }

    /// <summary>Two neighbouring cells between which a line passes: one above its level, and one not.</summary>
    private readonly record struct Edge(int High, int Low);
}
