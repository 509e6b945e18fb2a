using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;

namespace AeroGeo.Engine.Levelling;

/// <summary>The sparse normal equations AᵀWA x = AᵀW d of weighted least squares, gathered one observation at a time.</summary>
/// <param name="observations">About how many will be added, to reserve memory.</param>
internal sealed class LevelEquations(int unknowns, int observations)
{
    private const int EntriesPerRow = 8;

    private readonly CoordinateStorage<double> matrix = new(unknowns, unknowns, EntriesPerRow * (unknowns + observations));
    private readonly double[] rightSide = new double[unknowns];

    /// <summary>Adds the observation that a sum of terms has a value.</summary>
    public void Add(double weight, double value, params ReadOnlySpan<LevelTerm> terms)
    {
        foreach (var row in terms)
        {
            rightSide[row.Unknown] += weight * row.Factor * value;
            foreach (var column in terms)
            {
                matrix.At(row.Unknown, column.Unknown, weight * row.Factor * column.Factor);
            }
        }
    }

    public double[] Solve()
    {
        var solution = new double[rightSide.Length];
        SparseCholesky.Create(SparseMatrix.OfIndexed(matrix), ColumnOrdering.MinimumDegreeAtPlusA).Solve(rightSide, solution);
        return solution;
    }
}
