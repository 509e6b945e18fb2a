using System.Numerics;
using AeroGeo.Engine;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Providers.FourierTransform;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace AeroGeo.Benchmarks;

/// <summary>The two jobs that Math.NET could do and does not, beside its managed providers on one thread.</summary>
internal static class MathNetBenchmark
{
    public static void Run()
    {
        Control.UseSingleThread();
        CompareFourier(length: 2048);
        CompareCholesky(size: 20, times: 100_000);
    }

    private static void CompareFourier(int length)
    {
        Complex[] Row(int row) => [.. Enumerable.Range(0, length).Select(column => new Complex(Math.Sin(row + (0.1 * column)), 0))];
        Complex[][] rows = [.. Enumerable.Range(0, length).Select(Row)];
        var provider = FourierTransformControl.Provider;

        void Ours() => Fourier.EachRow(Fourier.EachRow(rows, forward: true, Workers.One), forward: false, Workers.One);
        void Peer()
        {
            foreach (var row in rows)
            {
                provider.Forward(row, FourierTransformScaling.NoScaling);
                provider.Backward(row, FourierTransformScaling.BackwardScaling);
            }
        }

        SideBySide.Compare($"{length} FFTs of {length} values, there and back", Ours, Peer);
    }

    /// <summary>A system of the size of one sounding's normal equations. Neither side allocates its matrix.</summary>
    private static void CompareCholesky(int size, int times)
    {
        double[] matrix = [.. Enumerable.Range(0, size * size).Select(cell => 1.0 / (1 + Math.Abs((cell / size) - (cell % size))))];
        var factor = new double[matrix.Length];
        var values = new double[size];
        var provider = LinearAlgebraControl.Provider;

        void Repeat(Action solve)
        {
            for (var time = 0; time < times; time++)
            {
                matrix.CopyTo(factor, 0);
                Array.Fill(values, 1);
                solve();
            }
        }

        void Ours()
        {
            Cholesky.Factor(factor, size, size);
            Cholesky.Solve(factor, size, values);
        }

        void Peer()
        {
            provider.CholeskyFactor(factor, size);
            provider.CholeskySolveFactored(factor, size, values, 1);
        }

        SideBySide.Compare($"{times:N0} Cholesky solutions of {size} unknowns", () => Repeat(Ours), () => Repeat(Peer));
    }
}
