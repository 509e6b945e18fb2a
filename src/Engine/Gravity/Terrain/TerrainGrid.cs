using System.Numerics;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>The terrain correction on top of every cell of a DEM, mostly by FFT (after Forsberg 1985).</summary>
/// <remarks>
/// A far cell's effect is a polynomial in the difference of heights, whose terms are convolutions. It is fitted to the
/// differences that occur at each distance, since the usual power series diverges on slopes above 45°. Near cells are summed as prisms.
/// </remarks>
internal sealed class TerrainGrid(GridFrame frame, float[] heights, double radius, bool flatEarth, Workers workers)
{
    /// <summary>About what is held per cell of the padded grid.</summary>
    public const int BytesPerCell = 230;

    private const int Degree = 6;
    private const int TableSteps = 400;

    /// <summary>The cells beyond which no neighbour counts.</summary>
    private int Reach => (int)Math.Min(radius / frame.Cell, Math.Max(frame.Columns, frame.Rows));

    public (int Columns, int Rows) Padded =>
        (Fourier.Padded(frame.Columns + Math.Min(Reach, frame.Columns)), Fourier.Padded(frame.Rows + Math.Min(Reach, frame.Rows)));

    /// <returns>For a density of 1; NaN where the DEM is empty.</returns>
    public double[] Compute(Action<double> progress)
    {
        var (lowest, highest) = (heights.Where(float.IsFinite).Min(), heights.Where(float.IsFinite).Max());
        double middle = (lowest + highest) / 2.0,
            relief = Math.Max(highest - lowest, 1);

        // The powers of heights cancel, so no difference that is fitted may be much below the relief.
        var (least, near) = (relief / 30, (int)Math.Clamp(relief / 30 / frame.Cell, 6, 20));
        var (result, kernels) = (NearZone(near, relief), Kernels(near, least, relief));
        var sums = new Complex[Degree + 1][][];
        for (var power = 0; power <= Degree; power++)
        {
            progress(0.5 * power / Degree);
            var waves = Forward(
                (column, row) =>
                    column < frame.Columns
                    && row < frame.Rows
                    && heights[(row * frame.Columns) + column] is var height
                    && float.IsFinite(height)
                        ? Math.Pow(height - middle, power)
                        : 0
            );
            foreach (var (order, kernel) in kernels.Where(kernel => kernel.Key >= power))
            {
                var (sum, factor) = (
                    sums[order - power] ??= Array.ConvertAll(waves, row => new Complex[row.Length]),
                    SpecialFunctions.Binomial(order, power)
                );
                workers.Each(waves.Length, row =>
                {
                    for (var i = 0; i < waves[row].Length; i++)
                    {
                        sum[row][i] += factor * kernel[row][i] * waves[row][i];
                    }
                });
            }
        }

        for (var power = 0; power <= Degree; power++)
        {
            progress(0.5 + (0.5 * power / Degree));
            var rows = Fourier.Both(sums[power], forward: false, frame.Rows, workers);
            for (var cell = 0; cell < result.Length; cell++)
            {
                result[cell] += Math.Pow(middle - heights[cell], power) * rows[cell / frame.Columns][cell % frame.Columns].Real;
            }
        }

        return Array.ConvertAll(result, value => Newton.G * value);
    }

    private Complex[][] Forward(Func<int, int, double> value) =>
        Fourier.Both(
            [
                .. workers.Map(Padded.Rows, row =>
                    Enumerable.Range(0, Padded.Columns).Select(column => (Complex)value(column, row)).ToArray()
                ),
            ],
            forward: true,
            Padded.Columns,
            workers
        );

    /// <summary>The spectrum of each power's factor. They are even, so their spectra are real.</summary>
    private Dictionary<int, double[][]> Kernels(int near, double least, double relief)
    {
        var (ranges, (columns, rows)) = (Ranges(relief), Padded);
        double[] nodes = [.. Enumerable.Range(0, 3).Select(i => (1 - double.CosPi((i + 0.5) / 3)) / 2)];
        var interpolation = Matrix<double>.Build.Dense(3, 3, (node, power) => Math.Pow(nodes[node], power)).Inverse().ToArray();
        double Factor(int order, int column, int row)
        {
            int east = Math.Min(column, columns - column),
                north = Math.Min(row, rows - row);
            var distance = frame.Cell * double.Hypot(east, north);
            if (Math.Max(east, north) <= near || distance > radius)
            {
                return 0;
            }

            var range = Math.Max(least, ranges[(int)Math.Ceiling(2 * Math.Log2(distance / frame.Cell))]);
            double sum = 0;
            for (var node = 0; node < 3 && order > 1; node++)
            {
                var squared = nodes[node] * range * range;
                sum += interpolation[(order / 2) - 1, node] * ((1 / distance) - (1 / Math.Sqrt((distance * distance) + squared))) / squared;
            }

            return frame.Cell * frame.Cell * (order == 1 ? -1 / (2 * Newton.EarthRadius * distance) : sum / Math.Pow(range, order - 2));
        }

        return Enumerable.ToDictionary<int, int, double[][]>(
            flatEarth ? [2, 4, 6] : [1, 2, 4, 6],
            order => order,
            order => Array.ConvertAll(Forward((column, row) => Factor(order, column, row)), row => Array.ConvertAll(row, wave => wave.Real))
        );
    }

    /// <summary>The greatest difference of heights up to distances of 1, √2, 2… cells, along rows, columns and diagonals.</summary>
    private double[] Ranges(double relief)
    {
        var steps = workers.Map((int)(2 * Math.Log2(Reach + 2)) + 4, step =>
        {
            double greatest = 0;
            foreach (var (east, south) in new[] { (1, 0), (0, 1), (0.71, 0.71), (-0.71, 0.71) })
            {
                int across = (int)Math.Round(east * Math.Pow(2, step / 2.0)),
                    down = (int)Math.Round(south * Math.Pow(2, step / 2.0));
                for (var cell = 0; cell < heights.Length - ((long)down * frame.Columns); cell++)
                {
                    var difference =
                        (uint)((cell % frame.Columns) + across) < frame.Columns
                            ? Math.Abs(heights[cell] - heights[cell + across + (down * frame.Columns)])
                            : 0;
                    greatest = difference > greatest ? difference : greatest;
                }
            }

            return greatest;
        });
        return [.. steps.Select((_, step) => Math.Min(relief, steps.Take(step + 1).Max()))];
    }

    /// <summary>Prisms, from a table for each offset that is even in the root of the height difference.</summary>
    private double[] NearZone(int near, double relief)
    {
        var offsets = Enumerable
            .Range(0, (int)Math.Pow((2 * near) + 1, 2))
            .Select(i => (East: (i % ((2 * near) + 1)) - near, South: (i / ((2 * near) + 1)) - near))
            .Where(offset => frame.Cell * double.Hypot(offset.East, offset.South) <= radius)
            .Select(offset =>
            {
                double Sheet(double z) =>
                    Bodies.Rectangle(
                        (offset.East - 0.5) * frame.Cell,
                        (offset.East + 0.5) * frame.Cell,
                        (offset.South - 0.5) * frame.Cell,
                        (offset.South + 0.5) * frame.Cell,
                        z
                    );
                return (
                    offset.East,
                    offset.South,
                    Table: Enumerable
                        .Range(0, TableSteps + 2)
                        .Select(step => Sheet(0) - Sheet(relief * Math.Pow((double)step / TableSteps, 2)))
                        .ToArray()
                );
            })
            .ToArray();
        var sums = new double[heights.Length];
        workers.Each(frame.Rows, row =>
        {
            foreach (var (east, south, table) in offsets.Where(offset => (uint)(row + offset.South) < frame.Rows))
            {
                for (var cell = (row * frame.Columns) + Math.Max(0, -east); cell < ((row + 1) * frame.Columns) - Math.Max(0, east); cell++)
                {
                    var place = TableSteps * Math.Sqrt(Math.Abs(heights[cell] - heights[cell + east + (south * frame.Columns)]) / relief);
                    sums[cell] += double.IsFinite(place) ? double.Lerp(table[(int)place], table[(int)place + 1], place - (int)place) : 0;
                }
            }
        });
        return sums;
    }
}
