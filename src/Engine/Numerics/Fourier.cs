using System.Numerics;
using FftFlat;

namespace AeroGeo.Engine.Numerics;

/// <summary>The discrete Fourier transform of grids that are held as rows. All lengths are powers of two.</summary>
internal static class Fourier
{
    public static int Padded(double length) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(length, 2));

    /// <summary>Radians per unit of length, negative in the second half.</summary>
    public static double Wavenumber(int index, int count, double step) =>
        Math.Tau * (index <= count / 2 ? index : index - count) / (count * step);

    /// <summary>Transforms both ways, overwriting the input. The result is transposed.</summary>
    /// <param name="kept">How many of its rows are wanted.</param>
    public static Complex[][] Both(Complex[][] rows, bool forward, int kept, Workers workers)
    {
        EachRow(rows, forward, workers);
        return EachRow([.. workers.Map(kept, column => Array.ConvertAll(rows, row => row[column]))], forward, workers);
    }

    /// <summary>Transforms each row in place.</summary>
    public static Complex[][] EachRow(Complex[][] rows, bool forward, Workers workers)
    {
        workers.InOrder<bool>(
            rows.Length,
            () =>
            {
                var transform = new FastFourierTransform(rows[0].Length);
                return row =>
                {
                    if (forward)
                    {
                        transform.Forward(rows[row]);
                    }
                    else
                    {
                        transform.Inverse(rows[row]);
                    }

                    return true;
                };
            },
            _ => { }
        );
        return rows;
    }
}
