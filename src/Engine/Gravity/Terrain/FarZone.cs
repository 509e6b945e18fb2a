using AeroGeo.Engine.Gridding;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>The effect of a DEM's far cells, as a polynomial in the difference of heights Δh, whose factors depend on distance.</summary>
/// <remarks>
/// A cell of area A at the distance r gives A (1 / r − 1 / √(r² + Δh²)), per G and density. The usual power series diverges on slopes
/// above 45°, so by a rule of our own the terms in Δh², Δh⁴ and Δh⁶ are fitted to the differences that occur at each distance. The
/// earth's curvature adds −A Δh / 2Rr.
/// </remarks>
/// <param name="nearCells">How many columns and rows about the station belong to the near zone.</param>
/// <param name="ranges">The result of <see cref="HeightRanges"/>.</param>
/// <param name="leastRange">The smallest range of differences that is fitted, in metres.</param>
internal sealed class FarZone(double cell, double radius, int nearCells, double[] ranges, double leastRange)
{
    private const int NodeCount = 3;

    /// <summary>The Chebyshev nodes between 0 and 1 at which the polynomial in (Δh / range)² is exact.</summary>
    private static readonly double[] Nodes = [.. Enumerable.Range(0, NodeCount).Select(i => (1 - double.CosPi((i + 0.5) / NodeCount)) / 2)];

    /// <summary>The inverse of the nodes' Vandermonde matrix, which turns values at the nodes into the factors of powers.</summary>
    private static readonly double[,] FactorsFromNodes = Matrix<double>
        .Build.Dense(NodeCount, NodeCount, (node, power) => Math.Pow(Nodes[node], power))
        .Inverse()
        .ToArray();

    /// <summary>The greatest difference of heights up to distances of 1, √2, 2… cells, along rows, columns and diagonals.</summary>
    /// <param name="reach">The greatest distance that is needed, in cells.</param>
    public static double[] HeightRanges(GridFrame frame, float[] heights, int reach, double relief, Workers workers)
    {
        (double East, double South)[] directions = [(1, 0), (0, 1), (0.71, 0.71), (-0.71, 0.71)];
        double GreatestAt(int step)
        {
            var distance = Math.Pow(2, step / 2.0);
            int Cells(double share) => (int)Math.Round(share * distance);
            return directions.Max(to => GreatestDifference(frame, heights, Cells(to.East), Cells(to.South)));
        }

        var greatest = workers.Map((int)(2 * Math.Log2(reach + 2)) + 4, GreatestAt);
        return [.. greatest.Select((_, step) => Math.Min(relief, greatest.Take(step + 1).Max()))];
    }

    /// <summary>The factor of one power of Δh, for the cell that lies some columns and rows from the station.</summary>
    /// <param name="order">1 for the curvature, or 2, 4 or 6.</param>
    public double Kernel(int order, int columns, int rows)
    {
        var distance = cell * double.Hypot(columns, rows);
        if (Math.Max(columns, rows) <= nearCells || distance > radius)
        {
            return 0;
        }

        if (order == 1)
        {
            return cell * cell * (-1 / (2 * Newton.EarthRadius * distance));
        }

        var range = Math.Max(leastRange, ranges[(int)Math.Ceiling(2 * Math.Log2(distance / cell))]);
        double sum = 0;
        for (var node = 0; node < NodeCount; node++)
        {
            var squared = Nodes[node] * range * range;
            var effect = (1 / distance) - (1 / Math.Sqrt((distance * distance) + squared));
            sum += FactorsFromNodes[(order / 2) - 1, node] * effect / squared;
        }

        return cell * cell * (sum / Math.Pow(range, order - 2));
    }

    /// <summary>The greatest difference between any two heights that lie some columns and rows apart. Holes do not count.</summary>
    private static double GreatestDifference(GridFrame frame, float[] heights, int across, int down)
    {
        double greatest = 0;
        for (var i = 0; i < heights.Length - ((long)down * frame.Columns); i++)
        {
            if ((uint)((i % frame.Columns) + across) < frame.Columns)
            {
                var difference = Math.Abs(heights[i] - heights[i + across + (down * frame.Columns)]);
                greatest = difference > greatest ? difference : greatest;
            }
        }

        return greatest;
    }
}
