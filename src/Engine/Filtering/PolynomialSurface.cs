using AeroGeo.Engine.Gridding;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Filtering;

/// <summary>The least-squares polynomial in x and y through a grid, mixed terms included.</summary>
internal static class PolynomialSurface
{
    /// <returns>The surface at each cell that has a value.</returns>
    public static float[] Fit(GridFrame frame, float[] cells, int order)
    {
        // Chebyshev polynomials span the same surfaces as powers do, and keep the equations well conditioned.
        double[][] Chebyshev(int count) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i =>
                        Enumerable.Range(0, order + 1).Select(n => Math.Cos(n * Math.Acos(((2.0 * i) + 1 - count) / count))).ToArray()
                    ),
            ];
        var (across, down) = (Chebyshev(frame.Columns), Chebyshev(frame.Rows));
        var terms = (from x in Enumerable.Range(0, order + 1) from y in Enumerable.Range(0, order + 1 - x) select (X: x, Y: y)).ToArray();
        var (normal, load) = (Matrix<double>.Build.Dense(terms.Length, terms.Length), Vector<double>.Build.Dense(terms.Length));
        for (var row = 0; row < frame.Rows; row++)
        {
            // Within a row the factor in y is fixed, so only the sums over x are taken cell by cell.
            var (products, sums) = (new double[order + 1, order + 1], new double[order + 1]);
            foreach (var column in Enumerable.Range(0, frame.Columns).Where(column => !float.IsNaN(cells[(row * frame.Columns) + column])))
            {
                for (var a = 0; a <= order; a++)
                {
                    sums[a] += across[column][a] * cells[(row * frame.Columns) + column];
                    for (var b = 0; b <= order; b++)
                    {
                        products[a, b] += across[column][a] * across[column][b];
                    }
                }
            }

            var y = down[row];
            normal.MapIndexedInplace(
                (i, k, sum) => sum + (products[terms[i].X, terms[k].X] * y[terms[i].Y] * y[terms[k].Y]),
                Zeros.Include
            );
            load.MapIndexedInplace((i, sum) => sum + (sums[terms[i].X] * y[terms[i].Y]), Zeros.Include);
        }

        var weights = (normal.PseudoInverse() * load).ToArray();
        return
        [
            .. cells.Select(
                (value, cell) =>
                    float.IsNaN(value)
                        ? value
                        : (float)
                            terms
                                .Select((term, i) => weights[i] * across[cell % frame.Columns][term.X] * down[cell / frame.Columns][term.Y])
                                .Sum()
            ),
        ];
    }
}
