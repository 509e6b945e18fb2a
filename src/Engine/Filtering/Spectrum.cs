using System.Numerics;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Filtering;

/// <summary>A grid in the wavenumber domain, ready for any number of filters. Holes and edges need no care from the caller.</summary>
/// <remarks>
/// A plane through the grid's rim is set aside, and holes are filled by minimum curvature. The grid then continues
/// beyond each edge with the slope that it has there, and fades to zero, so that the periodic transform sees no step.
/// </remarks>
internal sealed class Spectrum
{
    /// <summary>About what is held per cell of the grid, padding included.</summary>
    public const int BytesPerCell = 400;

    /// <summary>An edge's slope dies away within about this many cells.</summary>
    private const double SlopeReach = 2;

    private const double FillTension = 0.1;

    private readonly GridFrame frame;
    private readonly float[] cells;
    private readonly Workers workers;
    private readonly TrendPlane trend;
    private readonly Complex[][] waves;

    /// <param name="cells">NaN where empty; at least one has a value.</param>
    public Spectrum(GridFrame frame, float[] cells, Workers workers)
    {
        (this.frame, this.cells, this.workers) = (frame, cells, workers);
        trend = TrendPlane.Through([
            .. Enumerable.Range(0, cells.Length).Where(IsOnRim).Select(cell => MeanOf(cell, frame, 0, cells[cell])),
        ]);
        var residual = Filled([.. cells.Select((value, cell) => value - trend.At(cell % frame.Columns, cell / frame.Columns))]);

        var rows = residual.Chunk(frame.Columns).Select(Extended).ToArray();
        waves = Fourier.Both(
            [
                .. Enumerable
                    .Range(0, rows[0].Length)
                    .Select(column => Array.ConvertAll(Extended(Array.ConvertAll(rows, row => row[column])), value => (Complex)value)),
            ],
            forward: true,
            Extended(new double[frame.Rows]).Length,
            workers
        );
    }

    /// <summary>The filtered grid, empty where the original is.</summary>
    public float[] Filtered(GridFilter filter)
    {
        double Wavenumber(int index, int count) => Fourier.Wavenumber(index, count, frame.Cell);
        var product = workers.Map(waves.Length, row => waves[row]
                .Select(
                    (wave, column) =>
                    {
                        // Rows run toward the south.
                        double east = Wavenumber(column, waves[row].Length),
                            north = -Wavenumber(row, waves.Length);
                        return wave
                            * (row + column == 0 ? filter.Trend : filter.Response(east, north, Math.Sqrt((east * east) + (north * north))));
                    }
                )
                .ToArray());
        var columns = Fourier.Both([.. product], forward: false, frame.Columns, workers);
        var slope = ((filter.TrendSlope.East * trend.SlopeByColumn) - (filter.TrendSlope.North * trend.SlopeByRow)) / frame.Cell;
        return
        [
            .. cells.Select(
                (value, cell) =>
                {
                    var (row, column) = Math.DivRem(cell, frame.Columns);
                    return float.IsNaN(value) ? value : (float)(columns[column][row].Real + (filter.Trend * trend.At(column, row)) + slope);
                }
            ),
        ];
    }

    /// <summary>The first derivatives per metre: toward east, toward north, and downward.</summary>
    public (float[] East, float[] North, float[] Down) Gradient() =>
        (Filtered(GridFilter.EastDerivative), Filtered(GridFilter.NorthDerivative), Filtered(GridFilter.VerticalDerivative(1)));

    /// <summary>A function of the horizontal gradient's size and the vertical derivative, at each cell.</summary>
    public float[] OfGradient(Func<double, double, double> function)
    {
        var (east, north, down) = Gradient();
        return [.. down.Select((vertical, cell) => (float)function(double.Hypot(east[cell], north[cell]), vertical))];
    }

    /// <summary>A cell as a datum in a frame that is wider by a margin all round.</summary>
    private static CellMean MeanOf(int cell, GridFrame frame, int margin, double value)
    {
        int row = (cell / frame.Columns) + margin,
            column = (cell % frame.Columns) + margin;
        return new((row * (frame.Columns + (2 * margin))) + column, 1, column, row, value);
    }

    /// <summary>A row or column, continued to a power of two: from its end down to zero, and up again to its start.</summary>
    private static double[] Extended(double[] line)
    {
        var extended = new double[Fourier.Padded(Math.Min(2 * line.Length, (1.4 * line.Length) + 300) + 16)];
        line.CopyTo(extended, 0);
        var reach = (extended.Length - line.Length) / 2;
        for (var distance = 1; distance <= reach; distance++)
        {
            double fade = Math.Pow(double.CosPi(0.5 * distance / (reach + 1)), 2),
                run = SlopeReach * (1 - Math.Exp(-distance / SlopeReach));
            double Beyond(double edge, double inside) => (edge + ((edge - inside) * run)) * fade;
            extended[line.Length - 1 + distance] = Beyond(line[^1], line[Math.Max(line.Length - 2, 0)]);
            extended[^distance] = Beyond(line[0], line[Math.Min(1, line.Length - 1)]);
        }

        return extended;
    }

    private bool IsOnRim(int cell)
    {
        var (row, column) = Math.DivRem(cell, frame.Columns);
        return !float.IsNaN(cells[cell])
            && (
                row == 0
                || column == 0
                || row == frame.Rows - 1
                || column == frame.Columns - 1
                || float.IsNaN(cells[cell - 1] + cells[cell + 1] + cells[cell - frame.Columns] + cells[cell + frame.Columns])
            );
    }

    private double[] Filled(double[] values)
    {
        if (!values.Any(double.IsNaN))
        {
            return values;
        }

        // The solver wants a spare cell around its data.
        var wider = frame with { Columns = frame.Columns + 2, Rows = frame.Rows + 2 };
        CellMean[] known =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(cell => !double.IsNaN(values[cell]))
                .Select(cell => MeanOf(cell, frame, 1, values[cell])),
        ];
        var surface = new MinimumCurvature(FillTension) { FollowsTrend = false }
            .Through(wider, known, workers)
            .Values;
        return [.. values.Select((value, cell) => double.IsNaN(value) ? surface[MeanOf(cell, frame, 1, 0).Cell] : value)];
    }
}
