using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>Where the cells of any grid lie, be they oblong or turned: its outer corner, and the step of a column and of a row.</summary>
internal readonly record struct Placement(int Columns, int Rows, double X, double Y, (double X, double Y) Column, (double X, double Y) Row)
{
    /// <summary>Cells count as square if taking them so shifts the last row by less than this share of a cell.</summary>
    private const double SquareTolerance = 0.01;

    /// <summary>A window over an area has this many cells to spare on each side, which interpolation needs.</summary>
    private const int WindowMargin = 2;

    /// <summary>The same cells as a frame; null unless they are square and north is up.</summary>
    public GridFrame? Frame
    {
        get
        {
            var isUpright = Column.X > 0 && Column.Y == 0 && Row.X == 0;
            var isSquare = Math.Abs(Column.X + Row.Y) * Rows < SquareTolerance * Column.X;
            return isUpright && isSquare ? new(X, Y, Column.X, Columns, Rows) : null;
        }
    }

    public static Placement Of(GridFrame frame) =>
        new(frame.Columns, frame.Rows, frame.West, frame.North, (frame.Cell, 0), (0, -frame.Cell));

    /// <summary>The position of a place that is counted in cells from the outer corner.</summary>
    public (double X, double Y) At(double column, double row) =>
        (X + (column * Column.X) + (row * Row.X), Y + (column * Column.Y) + (row * Row.Y));

    /// <summary>The inverse of <see cref="At"/>.</summary>
    public (double Column, double Row) Locate(double x, double y)
    {
        var east = x - X;
        var north = y - Y;
        var area = (Column.X * Row.Y) - (Column.Y * Row.X);
        var column = ((east * Row.Y) - (north * Row.X)) / area;
        var row = ((north * Column.X) - (east * Column.Y)) / area;
        return (column, row);
    }

    /// <summary>The placement of a rectangle of the cells.</summary>
    public Placement Window(int column, int row, int columns, int rows)
    {
        var (x, y) = At(column, row);
        return new(columns, rows, x, y, Column, Row);
    }

    /// <summary>The rectangle of cells that covers an area with a margin. It stays within the grid, and has at least one cell.</summary>
    public (int Column, int Row, int Columns, int Rows) WindowOver(Extent area)
    {
        (double Column, double Row)[] corners =
        [
            Locate(area.West, area.South),
            Locate(area.West, area.North),
            Locate(area.East, area.South),
            Locate(area.East, area.North),
        ];
        var columns = CellsOver(corners.Select(corner => corner.Column), Columns);
        var rows = CellsOver(corners.Select(corner => corner.Row), Rows);
        return (columns.First, rows.First, columns.Count, rows.Count);
    }

    /// <summary>The values of a rectangle of the cells.</summary>
    public float[] Cut(float[] cells, (int Column, int Row, int Columns, int Rows) window)
    {
        var part = new float[window.Columns * window.Rows];
        for (var row = 0; row < window.Rows; row++)
        {
            Array.Copy(cells, ((window.Row + row) * Columns) + window.Column, part, row * window.Columns, window.Columns);
        }

        return part;
    }

    /// <summary>The value at each of some positions, NaN outside the grid and in its empty cells.</summary>
    public double[] Sample(float[] cells, double[] x, double[] y, bool bilinear)
    {
        var grid = this;
        return [.. x.Select((east, i) => grid.Sample(cells, east, y[i], bilinear))];
    }

    /// <summary>The value at a position, NaN outside the grid and in its empty cells.</summary>
    /// <param name="bilinear">
    /// Interpolates between the four nearest centres, or those of them that have values. Otherwise the cell's own value is taken.
    /// </param>
    public double Sample(float[] cells, double x, double y, bool bilinear)
    {
        var (column, row) = Locate(x, y);
        var own = column >= 0 && column < Columns && row >= 0 && row < Rows ? cells[((int)row * Columns) + (int)column] : double.NaN;
        if (!bilinear || double.IsNaN(own))
        {
            return own;
        }

        double weightedSum = 0;
        double totalWeight = 0;
        for (var corner = 0; corner < 4; corner++)
        {
            var cornerColumn = (int)Math.Floor(column - 0.5) + (corner % 2);
            var cornerRow = (int)Math.Floor(row - 0.5) + (corner / 2);
            if (cornerColumn < 0 || cornerColumn >= Columns || cornerRow < 0 || cornerRow >= Rows)
            {
                continue;
            }

            var value = cells[(cornerRow * Columns) + cornerColumn];
            if (!float.IsNaN(value))
            {
                var weight = (1 - Math.Abs(cornerColumn + 0.5 - column)) * (1 - Math.Abs(cornerRow + 0.5 - row));
                weightedSum += weight * value;
                totalWeight += weight;
            }
        }

        return weightedSum / totalWeight;
    }

    private static (int First, int Count) CellsOver(IEnumerable<double> places, int size)
    {
        var first = (int)Math.Clamp(places.Min() - WindowMargin, 0, size - 1);
        var last = (int)Math.Clamp(places.Max() + WindowMargin, first, size - 1);
        return (first, last - first + 1);
    }
}
