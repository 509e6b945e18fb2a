using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AeroGeo.Engine.Numerics;

/// <summary>The Gram matrix AᵀA of a tall matrix A.</summary>
internal static class Gram
{
    private const int TileRows = 4;

    private static int TileColumns => 2 * Vector<float>.Count;

    /// <summary>A number of columns rounded up to whole tiles.</summary>
    public static int Padded(int columns) => (columns + TileColumns - 1) / TileColumns * TileColumns;

    /// <summary>Adds the Gram matrix of some rows to the lower triangle of a square, row-major sum.</summary>
    /// <param name="rows">Some hundred rows at a time, which single precision holds.</param>
    /// <param name="width">The <see cref="Padded"/> length of a row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<float> rows, int width, Span<double> sum)
    {
        for (var column = 0; column < width; column += TileColumns)
        {
            for (var row = column; row < width; row += TileRows)
            {
                AddTile(rows, width, row, column, sum);
            }
        }
    }

    /// <summary>Adds a tile of four rows (a to d) by two vectors. Its eight sums stay in registers while all rows pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(ReadOnlySpan<float> rows, int width, int row, int column, Span<double> sum)
    {
        Vector<float> a0 = default,
            a1 = default,
            b0 = default,
            b1 = default,
            c0 = default,
            c1 = default,
            d0 = default,
            d1 = default;
        for (var start = 0; start + width <= rows.Length; start += width)
        {
            ref var values = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), start);
            var left = Vector.LoadUnsafe(ref values, (nuint)column);
            var right = Vector.LoadUnsafe(ref values, (nuint)(column + Vector<float>.Count));
            Step(Unsafe.Add(ref values, row), left, right, ref a0, ref a1);
            Step(Unsafe.Add(ref values, row + 1), left, right, ref b0, ref b1);
            Step(Unsafe.Add(ref values, row + 2), left, right, ref c0, ref c1);
            Step(Unsafe.Add(ref values, row + 3), left, right, ref d0, ref d1);
        }

        Store(a0, a1, sum[((row * width) + column)..]);
        Store(b0, b1, sum[(((row + 1) * width) + column)..]);
        Store(c0, c1, sum[(((row + 2) * width) + column)..]);
        Store(d0, d1, sum[(((row + 3) * width) + column)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step(float factor, Vector<float> left, Vector<float> right, ref Vector<float> leftSum, ref Vector<float> rightSum)
    {
        leftSum = Vector.MultiplyAddEstimate(new(factor), left, leftSum);
        rightSum = Vector.MultiplyAddEstimate(new(factor), right, rightSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> left, Vector<float> right, Span<double> sum)
    {
        var wide = sum.Wide();
        wide[0] += Vector.WidenLower(left);
        wide[1] += Vector.WidenUpper(left);
        wide[2] += Vector.WidenLower(right);
        wide[3] += Vector.WidenUpper(right);
    }
}
