using AeroGeo.Engine.Gridding;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Filtering;

/// <summary>The least-squares trend surface of a grid: Σ w_mn·T_m(x)·T_n(y) over all m + n up to an order.</summary>
/// <remarks>The Chebyshev polynomials T span the same surfaces as powers do, and keep the equations well conditioned.</remarks>
internal sealed class PolynomialSurface
{
    private readonly int order;
    private readonly Term[] terms;

    /// <summary>For each column, T_m(x) of every degree.</summary>
    private readonly double[][] byColumn;

    /// <summary>For each row, T_n(y) of every degree.</summary>
    private readonly double[][] byRow;

    private PolynomialSurface(GridFrame frame, int order)
    {
        this.order = order;
        terms = [.. from x in Enumerable.Range(0, order + 1) from y in Enumerable.Range(0, order + 1 - x) select new Term(x, y)];
        byColumn = Chebyshev(frame.Columns, order);
        byRow = Chebyshev(frame.Rows, order);
    }

    /// <returns>The surface at each cell that has a value.</returns>
    public static float[] Fit(GridFrame frame, float[] cells, int order)
    {
        var surface = new PolynomialSurface(frame, order);
        var weights = surface.FitWeights(cells);
        var fitted = new float[cells.Length];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, frame.Columns);
            fitted[cell] = float.IsNaN(cells[cell]) ? cells[cell] : (float)surface.At(weights, column, row);
        }

        return fitted;
    }

    /// <summary>T_n(x) = cos(n·arccos x) of every degree n, at the centres of cells that fill the interval from −1 to 1.</summary>
    private static double[][] Chebyshev(int cells, int order)
    {
        var polynomials = new double[cells][];
        for (var cell = 0; cell < cells; cell++)
        {
            var angle = Math.Acos(((2.0 * cell) + 1 - cells) / cells);
            polynomials[cell] = [.. Enumerable.Range(0, order + 1).Select(degree => Math.Cos(degree * angle))];
        }

        return polynomials;
    }

    private double[] FitWeights(float[] cells)
    {
        var normal = Matrix<double>.Build.Dense(terms.Length, terms.Length);
        var load = Vector<double>.Build.Dense(terms.Length);
        for (var row = 0; row < byRow.Length; row++)
        {
            // Within a row the factor in y is fixed, so only the sums over x are taken cell by cell.
            var (products, moments) = SumsAlong(cells.AsSpan(row * byColumn.Length, byColumn.Length));
            var y = byRow[row];
            for (var i = 0; i < terms.Length; i++)
            {
                load[i] += moments[terms[i].DegreeX] * y[terms[i].DegreeY];
                for (var k = 0; k < terms.Length; k++)
                {
                    normal[i, k] += products[terms[i].DegreeX, terms[k].DegreeX] * y[terms[i].DegreeY] * y[terms[k].DegreeY];
                }
            }
        }

        return (normal.PseudoInverse() * load).ToArray();
    }

    /// <summary>The sums of T_a(x)·T_b(x), and of T_a(x) times the value, over the cells of a row that have values.</summary>
    private (double[,] Products, double[] Moments) SumsAlong(ReadOnlySpan<float> row)
    {
        var products = new double[order + 1, order + 1];
        var moments = new double[order + 1];
        for (var column = 0; column < row.Length; column++)
        {
            if (float.IsNaN(row[column]))
            {
                continue;
            }

            var x = byColumn[column];
            for (var a = 0; a <= order; a++)
            {
                moments[a] += x[a] * row[column];
                for (var b = 0; b <= order; b++)
                {
                    products[a, b] += x[a] * x[b];
                }
            }
        }

        return (products, moments);
    }

    private double At(double[] weights, int column, int row)
    {
        double sum = 0;
        for (var i = 0; i < terms.Length; i++)
        {
            sum += weights[i] * byColumn[column][terms[i].DegreeX] * byRow[row][terms[i].DegreeY];
        }

        return sum;
    }

    private readonly record struct Term(int DegreeX, int DegreeY);
}
