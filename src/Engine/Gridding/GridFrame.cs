using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>Square cells in rows from north to south. A value belongs to the centre of its cell.</summary>
/// <param name="West">The outer edge of the first column.</param>
/// <param name="North">The outer edge of the first row.</param>
/// <param name="Cell">The side of a cell, in the unit of the coordinates.</param>
internal readonly record struct GridFrame(double West, double North, double Cell, int Columns, int Rows)
{
    /// <summary>The number of spare cells on each side of the data.</summary>
    private const int Margin = 2;

    /// <summary>A position within this share of a cell from an edge lies on it, so that rounding moves none to another cell.</summary>
    private const double OnEdge = 1e-6;

    public int Count => Columns * Rows;

    /// <summary>How many columns and rows <see cref="Around"/> would make.</summary>
    /// <returns>Doubles, since a slip in the cell size overflows anything else.</returns>
    public static (double Columns, double Rows) SizeAround(Extent data, double cell)
    {
        var columns = EdgeWestOf(data.East, cell) - EdgeWestOf(data.West, cell) + 1 + (2 * Margin);
        var rows = EdgeNorthOf(data.North, cell) - EdgeNorthOf(data.South, cell) + 1 + (2 * Margin);
        return (columns, rows);
    }

    /// <summary>The frame with two spare cells around the data.</summary>
    /// <remarks>Edges lie on multiples of the cell, so that grids of one cell size align.</remarks>
    public static GridFrame Around(Extent data, double cell)
    {
        var (columns, rows) = SizeAround(data, cell);
        var west = (EdgeWestOf(data.West, cell) - Margin) * cell;
        var north = (EdgeNorthOf(data.North, cell) + Margin) * cell;
        return new(west, north, cell, (int)columns, (int)rows);
    }

    /// <summary>A coarser grid, each cell of which is the mean of the finite values in a square of cells; NaN without any.</summary>
    /// <param name="factor">The side of the squares, in cells.</param>
    public (GridFrame Frame, float[] Cells) Averaged(float[] cells, int factor)
    {
        var coarse = new GridFrame(West, North, factor * Cell, (Columns + factor - 1) / factor, (Rows + factor - 1) / factor);
        var sums = new double[coarse.Count];
        var counts = new int[coarse.Count];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            if (float.IsFinite(cells[cell]))
            {
                var (row, column) = Math.DivRem(cell, Columns);
                var square = (row / factor * coarse.Columns) + (column / factor);
                sums[square] += cells[cell];
                counts[square]++;
            }
        }

        return (coarse, [.. sums.Zip(counts, (sum, count) => (float)(sum / count))]);
    }

    /// <summary>The position in cells, counted from the centre of the first.</summary>
    public (double Column, double Row) Locate(double x, double y) => (((x - West) / Cell) - 0.5, ((North - y) / Cell) - 0.5);

    /// <summary>The index of the cell that holds a position; −1 outside, and for NaN.</summary>
    public int IndexOf(double x, double y)
    {
        var column = ((x - West) / Cell) + OnEdge;
        var row = ((North - y) / Cell) + OnEdge;
        return column >= 0 && column < Columns && row >= 0 && row < Rows ? ((int)row * Columns) + (int)column : -1;
    }

    /// <summary>The western edge of a position's cell, in cells from the origin.</summary>
    private static double EdgeWestOf(double x, double cell) => Math.Floor((x / cell) + OnEdge);

    /// <summary>The northern edge of a position's cell, in cells from the origin.</summary>
    private static double EdgeNorthOf(double y, double cell) => Math.Ceiling((y / cell) - OnEdge);
}
