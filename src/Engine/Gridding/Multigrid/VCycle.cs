using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding.Multigrid;

/// <summary>The multigrid V-cycle of one grid: it smooths, corrects by the cycle of the next coarser grid, and smooths again.</summary>
/// <remarks>The coarsest grid has at most four by four nodes, and is solved exactly.</remarks>
internal sealed class VCycle
{
    private readonly StencilMatrix matrix;
    private readonly LineSmoother smoother;

    /// <summary>The next coarser grid; null on the coarsest.</summary>
    private readonly CoarseGrid? coarse;

    /// <summary>The Cholesky factor of the matrix on the coarsest grid; empty on the others.</summary>
    private readonly double[] denseFactor = [];

    public VCycle(StencilMatrix matrix, Workers workers)
    {
        this.matrix = matrix;
        var awaitSmoother = workers.Meanwhile(() => new LineSmoother(matrix, workers));
        if (Math.Max(matrix.Columns, matrix.Rows) > Coarsening.FewestNodes)
        {
            var transfer = new Coarsening(matrix);
            var cycle = new VCycle(transfer.Coarse, workers);
            coarse = new(transfer, cycle, Load: transfer.Coarse.NewVector(), Solution: transfer.Coarse.NewVector());
        }
        else
        {
            denseFactor = FactorDensely();
        }

        smoother = awaitSmoother();
    }

    /// <summary>Approximates x in A·x = load. The cycle starts from zero and is symmetric, as conjugate gradients require.</summary>
    public void Approximate(double[] load, double[] x)
    {
        Array.Clear(x);
        if (coarse is null)
        {
            SolveDensely(load, x);
            return;
        }

        smoother.RelaxColumns(load, x);
        smoother.RelaxRows(load, x, backward: false);

        Array.Clear(coarse.Load);
        for (var row = 0; row < matrix.Rows; row++)
        {
            coarse.Transfer.Restrict(row, matrix.Row(smoother.Residual, row), coarse.Load);
        }

        coarse.Cycle.Approximate(coarse.Load, coarse.Solution);
        coarse.Transfer.Prolong(coarse.Solution, x);

        smoother.RelaxRows(load, x, backward: true);
        smoother.RelaxColumns(smoother.Residual, x);
    }

    /// <summary>The place of each node in the matrix's vectors, row by row.</summary>
    private int[] Nodes() =>
        [.. Enumerable.Range(0, matrix.Rows * matrix.Columns).Select(i => matrix.Node(i % matrix.Columns, i / matrix.Columns))];

    private double[] FactorDensely()
    {
        var nodes = Nodes();
        var dense = new double[nodes.Length * nodes.Length];
        for (var from = 0; from < nodes.Length; from++)
        {
            foreach (var (right, down) in StencilMatrix.Steps)
            {
                var to = Array.IndexOf(nodes, nodes[from] + right + (down * matrix.Stride));
                if (to >= 0)
                {
                    dense[(to * nodes.Length) + from] += matrix.Plane(right, down)[nodes[from]];
                }
            }
        }

        Cholesky.Factor(dense, nodes.Length, nodes.Length);
        return dense;
    }

    private void SolveDensely(double[] load, double[] x)
    {
        var nodes = Nodes();
        var values = Array.ConvertAll(nodes, node => load[node]);
        Cholesky.Solve(denseFactor, nodes.Length, values);
        for (var i = 0; i < nodes.Length; i++)
        {
            x[nodes[i]] = values[i];
        }
    }

    /// <summary>The way to a coarser grid, its cycle, and the two vectors with which that is called.</summary>
    private sealed record CoarseGrid(Coarsening Transfer, VCycle Cycle, double[] Load, double[] Solution);
}
