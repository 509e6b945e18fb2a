using System.Numerics;
using AeroGeo.Engine.Electromagnetics;
using CSparse;
using CSparse.Complex.Factorization;
using CSparse.Storage;

namespace AeroGeo.Engine.Simulation;

/// <summary>
/// A plane wave over two-dimensional ground, with its electric field E along the strike (the TE mode), by finite differences:
/// ∇²E = iωμ₀σE, which is Maxwell's equations without displacement currents. Each node balances the flux through its own cell.
/// </summary>
/// <param name="across">The nodes' places across the strike, ascending, in metres.</param>
/// <param name="depths">The nodes' depths, ascending from high in the air, in metres. One of them is 0.</param>
/// <param name="frequency">In Hz.</param>
internal sealed class TransverseElectricMesh(double[] across, double[] depths, double frequency)
{
    private readonly int surfaceRow = Array.IndexOf(depths, 0.0);
    private readonly double omegaMu = Induction.OmegaMu(frequency);

    /// <summary>At each node of the surface, the tipper (∂E/∂x) / (∂E/∂h) and the impedance iωμ₀E / (∂E/∂h) in Ω; h is up.</summary>
    /// <param name="resistivity">The ground's, in Ω·m, at a place across the strike and a depth.</param>
    public (Complex[] Tippers, Complex[] Impedances) Solve(Func<double, double, double> resistivity)
    {
        var field = Field(resistivity);
        var surface = field[Node(surfaceRow, 0)..Node(surfaceRow + 1, 0)];
        var airStep = depths[surfaceRow] - depths[surfaceRow - 1];
        var slopes = Derivative(surface);
        var tippers = new Complex[across.Length];
        var impedances = new Complex[across.Length];
        for (var column = 0; column < across.Length; column++)
        {
            // In the air ∂²E/∂h² = −∂²E/∂x², which takes the difference from half a step up back to the surface.
            var curvatureTerm = airStep / 2 * Difference(slopes, column) / (2 * CellWidth(across, column));
            var upward = ((field[Node(surfaceRow - 1, column)] - surface[column]) / airStep) + curvatureTerm;
            tippers[column] = slopes[column] / upward;
            impedances[column] = new Complex(0, omegaMu) * surface[column] / upward;
        }

        return (tippers, impedances);
    }

    private static double CellWidth(double[] nodes, int i) => (nodes[Math.Min(i + 1, nodes.Length - 1)] - nodes[Math.Max(i - 1, 0)]) / 2;

    private static Complex Difference(Complex[] values, int i) => values[Math.Min(i + 1, values.Length - 1)] - values[Math.Max(i - 1, 0)];

    private Complex[] Derivative(Complex[] values) => [.. values.Select((_, i) => Difference(values, i) / (2 * CellWidth(across, i)))];

    private int Node(int row, int column) => (row * across.Length) + column;

    /// <summary>No field leaves by the sides or the bottom, and a sheet of current feeds the top.</summary>
    private Complex[] Field(Func<double, double, double> resistivity)
    {
        var nodes = across.Length * depths.Length;
        var matrix = new CoordinateStorage<Complex>(nodes, nodes, 5 * nodes);
        var source = new Complex[nodes];
        for (var node = 0; node < nodes; node++)
        {
            var (row, column) = Math.DivRem(node, across.Length);
            var shareInGround = row == surfaceRow ? 0.5 : 1;
            var conductivity = row < surfaceRow ? 0 : shareInGround / resistivity(across[column], depths[row]);
            AddEquation(matrix, row, column, conductivity);
            source[node] = row == 0 ? CellWidth(across, column) : 0;
        }

        var field = new Complex[nodes];
        SparseLU.Create(CompressedColumnStorage<Complex>.OfIndexed(matrix), ColumnOrdering.MinimumDegreeAtPlusA, 1).Solve(source, field);
        return field;
    }

    private void AddEquation(CoordinateStorage<Complex> matrix, int row, int column, double conductivity)
    {
        var width = CellWidth(across, column);
        var height = CellWidth(depths, row);
        var diagonal = new Complex(0, omegaMu * width * height * conductivity);
        (int Row, int Column)[] neighbours = [(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)];
        foreach (var other in neighbours)
        {
            if (other.Row < 0 || other.Row >= depths.Length || other.Column < 0 || other.Column >= across.Length)
            {
                continue;
            }

            var link =
                other.Row == row
                    ? height / Math.Abs(across[other.Column] - across[column])
                    : width / Math.Abs(depths[other.Row] - depths[row]);
            matrix.At(Node(row, column), Node(other.Row, other.Column), -link);
            diagonal += link;
        }

        matrix.At(Node(row, column), Node(row, column), diagonal);
    }
}
