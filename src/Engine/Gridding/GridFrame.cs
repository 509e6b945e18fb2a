using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>Square cells in rows from north to south. A value belongs to the centre of its cell.</summary>
/// <param name="West">The outer edge of the first column.</param>
/// <param name="North">The outer edge of the first row.</param>
internal readonly record struct GridFrame(double West, double North, double Cell, int Columns, int Rows)
{
    private const int Margin = 2;

    public int Count => Columns * Rows;

    /// <summary>How many columns and rows <see cref="Around"/> would make; as doubles, since a slip in the cell size overflows anything else.</summary>
    public static (double Columns, double Rows) SizeAround(Extent data, double cell) =>
        (
            Math.Floor(data.East / cell) - Math.Floor(data.West / cell) + 1 + (2 * Margin),
            Math.Ceiling(data.North / cell) - Math.Ceiling(data.South / cell) + 1 + (2 * Margin)
        );

    /// <summary>The frame with two spare cells around the data. Edges lie on multiples of the cell, so that grids of one cell size align.</summary>
    public static GridFrame Around(Extent data, double cell)
    {
        var (columns, rows) = SizeAround(data, cell);
        return new(
            (Math.Floor(data.West / cell) - Margin) * cell,
            (Math.Ceiling(data.North / cell) + Margin) * cell,
            cell,
            (int)columns,
            (int)rows
        );
    }

    /// <summary>The means of squares of cells, as a coarser grid.</summary>
    public (GridFrame Frame, float[] Cells) Averaged(float[] cells, int factor)
    {
        var coarse = new GridFrame(West, North, factor * Cell, (Columns + factor - 1) / factor, (Rows + factor - 1) / factor);
        var (sums, counts) = (new double[coarse.Count], new int[coarse.Count]);
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var square = (cell / Columns / factor * coarse.Columns) + (cell % Columns / factor);
            (sums[square], counts[square]) = float.IsFinite(cells[cell])
                ? (sums[square] + cells[cell], counts[square] + 1)
                : (sums[square], counts[square]);
        }

        return (coarse, [.. sums.Zip(counts, (sum, count) => (float)(sum / count))]);
    }

    /// <summary>The position in cells, counted from the centre of the first.</summary>
    public (double Column, double Row) Locate(double x, double y) => (((x - West) / Cell) - 0.5, ((North - y) / Cell) - 0.5);

    /// <summary>The index of the cell that holds a position; −1 outside, and for NaN.</summary>
    public int IndexOf(double x, double y)
    {
        double column = (x - West) / Cell,
            row = (North - y) / Cell;
        return column >= 0 && column < Columns && row >= 0 && row < Rows ? ((int)row * Columns) + (int)column : -1;
    }
}
