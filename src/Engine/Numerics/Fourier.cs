using System.Numerics;
using FftFlat;

namespace AeroGeo.Engine.Numerics;

/// <summary>The discrete Fourier transform of grids that are held as rows. All lengths are powers of two.</summary>
internal static class Fourier
{
    /// <summary>The least power of two, from 2 up, that holds the whole part of a length.</summary>
    public static int Padded(double length) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(length, 2));

    /// <summary>The wavenumber of a coefficient, in radians per unit of the step. It is negative in the second half.</summary>
    public static double Wavenumber(int index, int count, double step) =>
        Math.Tau * (index <= count / 2 ? index : index - count) / (count * step);

    /// <summary>Transforms along the rows and then along the columns, overwriting the input. The result is transposed.</summary>
    /// <param name="kept">How many rows of the result are wanted.</param>
    public static Complex[][] Transform2D(Complex[][] rows, bool forward, int kept, Workers workers)
    {
        EachRow(rows, forward, workers);
        var columns = workers.Map(kept, column => Array.ConvertAll(rows, row => row[column]));
        return EachRow([.. columns], forward, workers);
    }

    /// <summary>Transforms each row in place.</summary>
    public static Complex[][] EachRow(Complex[][] rows, bool forward, Workers workers)
    {
        workers.InOrder(rows.Length, () => RowTransformer(rows, forward), consume: _ => { });
        return rows;
    }

    /// <summary>Transforms a row by its index. Each thread needs its own, since the transform keeps scratch space.</summary>
    private static Func<int, Complex[]> RowTransformer(Complex[][] rows, bool forward)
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

            return rows[row];
        };
    }
}
