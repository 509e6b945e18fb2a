using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding.Multigrid;

/// <summary>Carries vectors and matrices between a grid and one of half its resolution.</summary>
/// <remarks>
/// A fine node takes ¾ and ¼ of two coarse ones along each axis. That is the refinement rule of quadratic splines:
/// smooth enough for a fourth-order equation, and the Galerkin product PᵀAP keeps the 5 × 5 stencil.
/// </remarks>
internal sealed class Coarsening
{
    /// <summary>An axis with no more nodes than this stays as it is.</summary>
    public const int FewestNodes = 4;

    private readonly StencilMatrix fine;
    private readonly Parents[] columns;
    private readonly Parents[] rows;

    /// <summary>Scratch space for one row at the coarse resolution.</summary>
    private readonly double[] line;

    public Coarsening(StencilMatrix fine)
    {
        this.fine = fine;
        columns = ParentsOf(fine.Columns);
        rows = ParentsOf(fine.Rows);
        Coarse = HalveColumns(HalveRows(fine));
        line = new double[Coarse.Stride];
    }

    /// <summary>The coarse grid's matrix, PᵀAP.</summary>
    public StencilMatrix Coarse { get; }

    /// <summary>Restriction, Pᵀ: adds one row of a fine vector to the coarse one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restrict(int row, ReadOnlySpan<double> values, double[] coarse)
    {
        Array.Clear(line);
        for (var column = 0; column < columns.Length; column++)
        {
            var (first, share) = columns[column];
            line[first] += share * values[column];
            line[first + 1] += (1 - share) * values[column];
        }

        Vectors.AddScaled(Coarse.Row(coarse, rows[row].First), rows[row].Share, line);
        Vectors.AddScaled(Coarse.Row(coarse, rows[row].First + 1), 1 - rows[row].Share, line);
    }

    /// <summary>Prolongation, P: adds the interpolated coarse vector to the fine one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prolong(double[] coarse, double[] target)
    {
        for (var row = 0; row < rows.Length; row++)
        {
            Array.Clear(line);
            Vectors.AddScaled(line, rows[row].Share, Coarse.Row(coarse, rows[row].First));
            Vectors.AddScaled(line, 1 - rows[row].Share, Coarse.Row(coarse, rows[row].First + 1));
            var values = fine.Row(target, row);
            for (var column = 0; column < columns.Length; column++)
            {
                var (first, share) = columns[column];
                values[column] += (share * line[first]) + ((1 - share) * line[first + 1]);
            }
        }
    }

    private static Parents[] ParentsOf(int nodes)
    {
        var axis = Enumerable.Range(0, nodes);
        if (nodes <= FewestNodes)
        {
            return [.. axis.Select(node => new Parents(node, 1))];
        }

        return [.. axis.Select(node => new Parents(node / 2, node % 2 == 0 ? 0.75 : 0.25))];
    }

    private static int CoarseCount(int nodes) => nodes <= FewestNodes ? nodes : ((nodes - 1) / 2) + 2;

    /// <summary>What the couplings of one fine row or column with those −2…2 away add to the coarse couplings.</summary>
    private static IEnumerable<Contribution> Contributions(Parents[] axis, int node) =>
        from step in Enumerable.Range(-2, 5)
        where node + step >= 0 && node + step < axis.Length
        from own in axis[node].Both
        from other in axis[node + step].Both
        where own.Share * other.Share > 0
        select new Contribution(step, own.Node, other.Node - own.Node, own.Share * other.Share);

    private static bool IsStored(int right, int down) => down > 0 || (down == 0 && right >= 0);

    /// <summary>Where a row's couplings over any step are found: a step back is the stored step forward of the node it leads to.</summary>
    private static Span<double> Couplings(StencilMatrix matrix, int row, int right, int down) =>
        IsStored(right, down)
            ? matrix.Row(matrix.Plane(right, down), row)
            : matrix.Plane(-right, -down).AsSpan(matrix.Node(right, row + down), matrix.Stride);

    private StencilMatrix HalveRows(StencilMatrix matrix)
    {
        var halved = new StencilMatrix(matrix.Columns, CoarseCount(matrix.Rows));
        for (var row = 0; row < matrix.Rows; row++)
        {
            foreach (var (down, coarseRow, coarseDown, weight) in Contributions(rows, row))
            {
                for (var right = -2; right <= 2; right++)
                {
                    if (IsStored(right, coarseDown))
                    {
                        var target = halved.Row(halved.Plane(right, coarseDown), coarseRow);
                        Vectors.AddScaled(target, weight, Couplings(matrix, row, right, down));
                    }
                }
            }
        }

        return halved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StencilMatrix HalveColumns(StencilMatrix matrix)
    {
        var halved = new StencilMatrix(CoarseCount(matrix.Columns), matrix.Rows);
        var groups = ColumnTerms();
        for (var row = 0; row < matrix.Rows; row++)
        {
            foreach (var (right, coarseRight, terms) in groups)
            {
                for (var down = coarseRight < 0 ? 1 : 0; down <= 2; down++)
                {
                    var source = Couplings(matrix, row, right, down);
                    var target = halved.Row(halved.Plane(coarseRight, down), row);
                    foreach (var (column, coarseColumn, weight) in terms)
                    {
                        target[coarseColumn] += weight * source[column];
                    }
                }
            }
        }

        return halved;
    }

    /// <summary>The contributions of all columns, grouped by their fine and coarse steps, which select the planes.</summary>
    private (int Step, int CoarseStep, ColumnTerm[] Terms)[] ColumnTerms() =>
        [
            .. from column in Enumerable.Range(0, columns.Length)
            from contribution in Contributions(columns, column)
            let term = new ColumnTerm(column, contribution.CoarseNode, contribution.Weight)
            group term by (contribution.Step, contribution.CoarseStep) into terms
            select (terms.Key.Step, terms.Key.CoarseStep, terms.ToArray()),
        ];

    /// <summary>A fine node's coupling over a step adds, with a weight, to a coarse node's coupling over a coarse step.</summary>
    private readonly record struct Contribution(int Step, int CoarseNode, int CoarseStep, double Weight);

    private readonly record struct ColumnTerm(int Column, int CoarseColumn, double Weight);

    /// <summary>A fine node takes <paramref name="Share"/> of coarse node <paramref name="First"/>, and the rest of the next.</summary>
    private readonly record struct Parents(int First, double Share)
    {
        public (int Node, double Share)[] Both => [(First, Share), (First + 1, 1 - Share)];
    }
}
