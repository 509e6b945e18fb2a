namespace AeroGeo.Engine.Gridding;

/// <summary>Where the cells of any grid lie, be they oblong or turned: its outer corner, and the step of a column and of a row.</summary>
internal readonly record struct Placement(int Columns, int Rows, double X, double Y, (double X, double Y) Column, (double X, double Y) Row)
{
    /// <summary>The same cells as a frame; null unless they are square and north is up.</summary>
    public GridFrame? Frame =>
        Column is { X: > 0, Y: 0 } && Row.X == 0 && Math.Abs(Column.X + Row.Y) * Rows < 0.01 * Column.X
            ? new(X, Y, Column.X, Columns, Rows)
            : null;

    public static Placement Of(GridFrame frame) =>
        new(frame.Columns, frame.Rows, frame.West, frame.North, (frame.Cell, 0), (0, -frame.Cell));

    /// <summary>The position of a place that is counted in cells from the outer corner.</summary>
    public (double X, double Y) At(double column, double row) =>
        (X + (column * Column.X) + (row * Row.X), Y + (column * Column.Y) + (row * Row.Y));

    /// <summary>The inverse of <see cref="At"/>.</summary>
    public (double Column, double Row) Locate(double x, double y)
    {
        var area = (Column.X * Row.Y) - (Column.Y * Row.X);
        return ((((x - X) * Row.Y) - ((y - Y) * Row.X)) / area, (((y - Y) * Column.X) - ((x - X) * Column.Y)) / area);
    }

    /// <summary>Some of the cells.</summary>
    public Placement Window(int column, int row, int columns, int rows) =>
        new(columns, rows, At(column, row).X, At(column, row).Y, Column, Row);

    /// <summary>The values of some of the cells.</summary>
    public float[] Cut(float[] cells, (int Column, int Row, int Columns, int Rows) window)
    {
        var part = new float[window.Columns * window.Rows];
        for (var row = 0; row < window.Rows; row++)
        {
            Array.Copy(cells, ((window.Row + row) * Columns) + window.Column, part, row * window.Columns, window.Columns);
        }

        return part;
    }

    public double[] Sample(float[] cells, double[] x, double[] y, bool bilinear)
    {
        var grid = this;
        return [.. x.Select((east, i) => grid.Sample(cells, east, y[i], bilinear))];
    }

    /// <summary>The value at a position, NaN outside the grid and in its empty cells.</summary>
    /// <param name="bilinear">Interpolates between the four nearest centres, or those of them that have values; else takes the cell's own.</param>
    public double Sample(float[] cells, double x, double y, bool bilinear)
    {
        var (column, row) = Locate(x, y);
        var own = column >= 0 && column < Columns && row >= 0 && row < Rows ? cells[((int)row * Columns) + (int)column] : double.NaN;
        if (!bilinear || double.IsNaN(own))
        {
            return own;
        }

        double sum = 0,
            total = 0;
        for (var corner = 0; corner < 4; corner++)
        {
            int c = (int)Math.Floor(column - 0.5) + (corner % 2),
                r = (int)Math.Floor(row - 0.5) + (corner / 2);
            if (c >= 0 && c < Columns && r >= 0 && r < Rows && cells[(r * Columns) + c] is var value && !float.IsNaN(value))
            {
                var weight = (1 - Math.Abs(c + 0.5 - column)) * (1 - Math.Abs(r + 0.5 - row));
                (sum, total) = (sum + (weight * value), total + weight);
            }
        }

        return sum / total;
    }
}
