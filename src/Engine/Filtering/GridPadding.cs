using System.Numerics;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Filtering;

/// <summary>Prepares a grid for the Fourier transform, which takes no holes and joins opposite edges. The rules are our own.</summary>
/// <remarks>
/// A plane through the grid's rim is set aside, and holes are filled by minimum curvature. The grid then continues
/// beyond each edge with the slope that it has there, and fades to zero, so that the periodic transform sees no step.
/// </remarks>
internal static class GridPadding
{
    /// <summary>An edge's slope dies away within about this many cells.</summary>
    private const double SlopeReach = 2;

    private const double FillTension = 0.1;

    // A short line is at least doubled; a long one grows by a factor and some cells.
    private const double LongLineGrowth = 1.4;
    private const int LongLinePadding = 300;
    private const int LeastPadding = 16;

    /// <summary>The least-squares plane through the cells with values that touch the grid's edge or an empty cell.</summary>
    public static TrendPlane RimPlane(GridFrame frame, float[] cells)
    {
        var rim = Enumerable.Range(0, cells.Length).Where(cell => IsOnRim(frame, cells, cell));
        return TrendPlane.Through([.. rim.Select(cell => AsDatum(frame, cell, cells[cell], margin: 0))]);
    }

    /// <summary>The number of cells to which a row or column is extended, a power of two.</summary>
    public static int PaddedLength(int cells) =>
        Fourier.Padded(Math.Min(2 * cells, (LongLineGrowth * cells) + LongLinePadding) + LeastPadding);

    /// <summary>The grid less a plane, filled and extended, as an array of columns. The grid's own cells come first in each.</summary>
    public static Complex[][] PaddedColumns(GridFrame frame, float[] cells, TrendPlane plane, Workers workers)
    {
        var values = new double[cells.Length];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            values[cell] = cells[cell] - plane.At(cell % frame.Columns, cell / frame.Columns);
        }

        FillHoles(frame, values, workers);
        var rows = values.Chunk(frame.Columns).Select(Extended).ToArray();
        var columns = new Complex[rows[0].Length][];
        for (var column = 0; column < columns.Length; column++)
        {
            var extended = Extended(Array.ConvertAll(rows, row => row[column]));
            columns[column] = Array.ConvertAll(extended, value => (Complex)value);
        }

        return columns;
    }

    private static bool IsOnRim(GridFrame frame, float[] cells, int cell)
    {
        if (float.IsNaN(cells[cell]))
        {
            return false;
        }

        var (row, column) = Math.DivRem(cell, frame.Columns);
        var isOnEdge = row == 0 || column == 0 || row == frame.Rows - 1 || column == frame.Columns - 1;
        return isOnEdge || float.IsNaN(cells[cell - 1] + cells[cell + 1] + cells[cell - frame.Columns] + cells[cell + frame.Columns]);
    }

    /// <summary>A cell as a datum in a frame that is wider by a margin all round.</summary>
    private static CellMean AsDatum(GridFrame frame, int cell, double value, int margin)
    {
        var row = (cell / frame.Columns) + margin;
        var column = (cell % frame.Columns) + margin;
        return new((row * (frame.Columns + (2 * margin))) + column, Count: 1, column, row, value);
    }

    private static void FillHoles(GridFrame frame, double[] values, Workers workers)
    {
        if (!values.Any(double.IsNaN))
        {
            return;
        }

        // The solver wants a spare cell around its data.
        const int margin = 1;
        var wider = frame with { Columns = frame.Columns + (2 * margin), Rows = frame.Rows + (2 * margin) };
        var known = Enumerable
            .Range(0, values.Length)
            .Where(cell => !double.IsNaN(values[cell]))
            .Select(cell => AsDatum(frame, cell, values[cell], margin));
        var method = new MinimumCurvature(FillTension) { FollowsTrend = false };
        var surface = method.Through(wider, [.. known], workers).Values;
        for (var cell = 0; cell < values.Length; cell++)
        {
            if (double.IsNaN(values[cell]))
            {
                values[cell] = surface[AsDatum(frame, cell, values[cell], margin).Cell];
            }
        }
    }

    /// <summary>A row or column, continued with a cosine taper from its end down to zero, and up again to its start.</summary>
    private static double[] Extended(double[] line)
    {
        var extended = new double[PaddedLength(line.Length)];
        line.CopyTo(extended, 0);
        var slopePastEnd = line[^1] - line[Math.Max(line.Length - 2, 0)];
        var slopePastStart = line[0] - line[Math.Min(1, line.Length - 1)];
        var reach = (extended.Length - line.Length) / 2;
        for (var distance = 1; distance <= reach; distance++)
        {
            var taper = Math.Pow(double.CosPi(0.5 * distance / (reach + 1)), 2);
            var run = SlopeReach * (1 - Math.Exp(-distance / SlopeReach));
            extended[line.Length - 1 + distance] = (line[^1] + (slopePastEnd * run)) * taper;
            extended[^distance] = (line[0] + (slopePastStart * run)) * taper;
        }

        return extended;
    }
}
