using AeroGeo.Engine.Gridding;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>The effect of the cells about each cell of a DEM, as prisms (Nagy et al. 2000).</summary>
/// <remarks>Each neighbour's effect is read from a table whose steps are even in the root of the difference of heights.</remarks>
/// <param name="nearCells">How many columns and rows about a cell belong to the zone.</param>
/// <param name="relief">The greatest difference of heights, in metres.</param>
internal sealed class NearZone(GridFrame frame, double radius, int nearCells, double relief)
{
    private const int TableSteps = 400;

    /// <returns>The terrain correction of each cell, per G and density.</returns>
    public double[] Sum(float[] heights, Workers workers)
    {
        var neighbours = Neighbours();
        var sums = new double[heights.Length];
        workers.Each(frame.Rows, row =>
        {
            foreach (var neighbour in neighbours.Where(neighbour => (uint)(row + neighbour.South) < frame.Rows))
            {
                AddToRow(sums, heights, row, neighbour);
            }
        });
        return sums;
    }

    private List<Neighbour> Neighbours()
    {
        var neighbours = new List<Neighbour>();
        for (var south = -nearCells; south <= nearCells; south++)
        {
            for (var east = -nearCells; east <= nearCells; east++)
            {
                if (frame.Cell * double.Hypot(east, south) <= radius)
                {
                    neighbours.Add(new(east, south, PrismTable(east, south)));
                }
            }
        }

        return neighbours;
    }

    private double[] PrismTable(int east, int south)
    {
        var cell = frame.Cell;
        double Sheet(double z) => Bodies.Rectangle((east - 0.5) * cell, (east + 0.5) * cell, (south - 0.5) * cell, (south + 0.5) * cell, z);
        var level = Sheet(0);
        return [.. Enumerable.Range(0, TableSteps + 2).Select(step => level - Sheet(relief * Math.Pow((double)step / TableSteps, 2)))];
    }

    private void AddToRow(double[] sums, float[] heights, int row, Neighbour neighbour)
    {
        var (east, south, table) = neighbour;
        var shift = east + (south * frame.Columns);
        var first = (row * frame.Columns) + Math.Max(0, -east);
        var end = ((row + 1) * frame.Columns) - Math.Max(0, east);
        for (var cell = first; cell < end; cell++)
        {
            var place = TableSteps * Math.Sqrt(Math.Abs(heights[cell] - heights[cell + shift]) / relief);
            sums[cell] += double.IsFinite(place) ? double.Lerp(table[(int)place], table[(int)place + 1], place - (int)place) : 0;
        }
    }

    /// <summary>The cell that lies some columns east and rows south of the station, with its table.</summary>
    private readonly record struct Neighbour(int East, int South, double[] Table);
}
