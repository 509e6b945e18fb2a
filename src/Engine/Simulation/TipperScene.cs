using System.Numerics;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Signals;
using CSparse;
using CSparse.Complex.Factorization;
using CSparse.Storage;

namespace AeroGeo.Engine.Simulation;

/// <summary>A gravel channel and a conductive fault zone in 100 Ω·m, with the electric field along them, by finite differences.</summary>
internal sealed class TipperScene
{
    public const double Frequency = 20_000;

    private const double Cell = 3;
    private const int Padding = 14;

    private readonly double[] across = Nodes(-100, 100);
    private readonly Complex[] tippers,
        impedances;

    public TipperScene()
    {
        var (down, omegaMu) = (Nodes(-1, 25), Induction.OmegaMu(Frequency));
        var (columns, surface) = (across.Length, Array.IndexOf(down, 0));
        var (matrix, source) = (
            new CoordinateStorage<Complex>(columns * down.Length, columns * down.Length, 5 * columns * down.Length),
            new Complex[columns * down.Length]
        );
        static double Width(double[] nodes, int i) => (nodes[Math.Min(i + 1, nodes.Length - 1)] - nodes[Math.Max(i - 1, 0)]) / 2;
        for (var node = 0; node < source.Length; node++)
        {
            // No field leaves by the sides or the bottom, and a sheet of current feeds the top.
            var (row, column) = Math.DivRem(node, columns);
            Complex diagonal = new(
                0,
                omegaMu
                    * Width(across, column)
                    * Width(down, row)
                    * (row < surface ? 0 : (row == surface ? 0.5 : 1) / Resistivity(across[column], down[row]))
            );
            foreach (
                var (r, c) in new[] { (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1) }.Where(at =>
                    at.Item1 >= 0 && at.Item1 < down.Length && at.Item2 >= 0 && at.Item2 < columns
                )
            )
            {
                var link =
                    r == row
                        ? Width(down, row) / Math.Abs(across[c] - across[column])
                        : Width(across, column) / Math.Abs(down[r] - down[row]);
                matrix.At(node, (r * columns) + c, -link);
                diagonal += link;
            }

            matrix.At(node, node, diagonal);
            source[node] = row == 0 ? Width(across, column) : 0;
        }

        var field = new Complex[source.Length];
        SparseLU.Create(CompressedColumnStorage<Complex>.OfIndexed(matrix), ColumnOrdering.MinimumDegreeAtPlusA, 1).Solve(source, field);
        Complex At(int column, int up) => field[((surface - up) * columns) + Math.Clamp(column, 0, columns - 1)];
        Complex Along(int i) => (At(i + 1, 0) - At(i - 1, 0)) / (2 * Width(across, i));
        Complex Up(int i) =>
            ((At(i, 1) - At(i, 0)) / Cell)
            + (Cell / 2 * (Along(Math.Min(i + 1, columns - 1)) - Along(Math.Max(i - 1, 0))) / (2 * Width(across, i)));
        (tippers, impedances) = (
            [.. across.Select((_, i) => Along(i) / Up(i))],
            [.. across.Select((_, i) => new Complex(0, omegaMu) * At(i, 0) / Up(i))]
        );
    }

    /// <param name="place">Metres across the strike, from the scene's middle.</param>
    public (Complex Tipper, double Resistivity) At(double place)
    {
        double Of(IEnumerable<double> values) => Interpolation.At(across, [.. values], place);
        return (
            new(Of(tippers.Select(value => value.Real)), Of(tippers.Select(value => value.Imaginary))),
            Math.Pow(Of(impedances.Select(value => value.Magnitude)), 2) / Induction.OmegaMu(Frequency)
        );
    }

    private static double Resistivity(double x, double depth) =>
        x is > -120 and < -30 && depth < 20 ? 600
        : Math.Abs(x - 70) < 10 && depth is > 8 and < 70 ? 10
        : 100;

    /// <summary>Even cells between two counts, and growing ones beyond.</summary>
    private static double[] Nodes(int first, int last)
    {
        double[] beyond = [.. Enumerable.Range(1, Padding).Select(i => Cell * (Math.Pow(1.5, i) - 1) / 0.5)];
        return
        [
            .. beyond.Reverse().Select(far => (first * Cell) - far),
            .. Enumerable.Range(first, last - first + 1).Select(i => i * Cell),
            .. beyond.Select(far => (last * Cell) + far),
        ];
    }
}
