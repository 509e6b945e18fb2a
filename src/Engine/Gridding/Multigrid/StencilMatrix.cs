using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding.Multigrid;

/// <summary>One node's share in a linear expression.</summary>
internal readonly record struct Tap(int Column, int Row, double Weight);

/// <summary>A symmetric matrix that couples each node of a grid with those up to two columns and rows away.</summary>
/// <remarks>
/// Vectors hold the nodes row by row inside a border of zeros, so that no loop tests for an edge.
/// Only couplings with later nodes are stored, each in a plane shaped like a vector.
/// </remarks>
internal sealed class StencilMatrix
{
    private const int Planes = 13;
    private const int Border = 3;
    private const int NodesPerBand = 16_000;
    private const int FewestRowsPerBand = 16;
    private const int MostBands = 8;

    private readonly double[][] planes;

    public StencilMatrix(int columns, int rows)
    {
        Columns = columns;
        Rows = rows;
        Stride = Vectors.Padded(columns + 2);
        planes = [.. Enumerable.Range(0, Planes).Select(_ => NewVector())];
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>The length of a row in a vector, with the zeros that follow its nodes.</summary>
    public int Stride { get; }

    /// <summary>The number of bands of rows into which work on the grid is cut, a power of two.</summary>
    /// <remarks>It follows from the size alone, so threads cannot change a result.</remarks>
    public int Bands
    {
        get
        {
            var worthwhile = Math.Min(Columns * Rows / NodesPerBand, Rows / FewestRowsPerBand);
            return 1 << BitOperations.Log2((uint)Math.Clamp(worthwhile, 1, MostBands));
        }
    }

    /// <summary>The steps to the couplings that are stored: the node itself, and the twelve after it.</summary>
    public static (int Right, int Down)[] Steps { get; } = [.. Enumerable.Range(2, Planes).Select(i => ((i % 5) - 2, i / 5))];

    public double[] NewVector() => new double[(Rows + (2 * Border)) * Stride];

    /// <summary>The place of a node in a vector.</summary>
    public int Node(int column, int row) => ((row + Border) * Stride) + column;

    public Span<double> Row(double[] vector, int row) => vector.AsSpan(Node(0, row), Stride);

    /// <summary>Each node's coupling with the node one of <see cref="Steps"/> away.</summary>
    public double[] Plane(int right, int down) => planes[(5 * down) + right];

    /// <summary>Adds weight · (Σ taps)² to the quadratic form. Taps are in row order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSquare(double weight, ReadOnlySpan<Tap> taps)
    {
        for (var i = 0; i < taps.Length; i++)
        {
            var from = taps[i];
            foreach (var to in taps[i..])
            {
                Plane(to.Column - from.Column, to.Row - from.Row)[Node(from.Column, from.Row)] += weight * from.Weight * to.Weight;
            }
        }
    }

    /// <summary>Does <see cref="AddSquare"/> for each term, at every shift of its taps that fits the grid.</summary>
    public void AddSquaresEverywhere((double Weight, Tap[] Taps)[] terms, Workers workers)
    {
        var products = terms.SelectMany(term => ProductsOf(term.Weight, term.Taps)).ToArray();
        workers.Each(Rows, row => AddProducts(products, row));
    }

    public int FirstRowOf(int band) => (int)((long)band * Rows / Bands);

    /// <summary>Computes the residual load − A·x, or −A·x if there is no load.</summary>
    public void Residual(double[]? load, double[] x, double[] result, Workers workers)
    {
        workers.Each(Bands, band =>
        {
            var end = FirstRowOf(band + 1);
            for (var row = FirstRowOf(band); row < end; row++)
            {
                Residual(row, load, x, Row(result, row));
            }
        });
    }

    /// <summary>Computes one grid row of the residual load − A·x, or of −A·x if there is no load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Residual(int row, double[]? load, double[] x, Span<double> result)
    {
        // Each sum stays in a register. The spans check the bounds once, so that the 50 reads per step need not.
        var start = Node(0, row);
        var stride = (nint)Stride;
        ref double Start(double[] vector) => ref vector.AsSpan(start - (2 * Stride) - 2, (5 * Stride) + 4)[(2 * Stride) + 2];

        // First come the couplings within the row, a0 to a2, and then those with the rows one and two away, b0 to b4.
        ref double u = ref Start(x),
            a0 = ref Start(planes[0]),
            a1 = ref Start(planes[1]),
            a2 = ref Start(planes[2]);
        var target = result[..Stride].Wide();
        var given = load is null ? default : Row(load, row).Wide();
        for (nint i = 0, at = 0; i < target.Length; i++, at += Vector<double>.Count)
        {
            target[(int)i] =
                (given.IsEmpty ? default : given[(int)i])
                - (At(ref a0, at) * At(ref u, at))
                - (Pair(ref a1, ref u, at, 1) + Pair(ref a2, ref u, at, 2));
        }

        for (var down = 1; down <= 2; down++)
        {
            ref double b0 = ref Start(Plane(-2, down)),
                b1 = ref Start(Plane(-1, down)),
                b2 = ref Start(Plane(0, down)),
                b3 = ref Start(Plane(1, down)),
                b4 = ref Start(Plane(2, down));
            var step = down * stride;
            for (nint i = 0, at = 0; i < target.Length; i++, at += Vector<double>.Count)
            {
                target[(int)i] -=
                    Pair(ref b0, ref u, at, step - 2)
                    + Pair(ref b1, ref u, at, step - 1)
                    + (Pair(ref b2, ref u, at, step) + Pair(ref b3, ref u, at, step + 1))
                    + Pair(ref b4, ref u, at, step + 2);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(ref double start, nint offset) => Vector.LoadUnsafe(ref Unsafe.Add(ref start, offset));

    /// <summary>What one stored coupling adds: with the node a step on, and with the one a step back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Pair(ref double plane, ref double x, nint at, nint step) =>
        Vector.MultiplyAddEstimate(At(ref plane, at), At(ref x, at + step), At(ref plane, at - step) * At(ref x, at - step));

    /// <summary>The products of pairs of taps that make up weight · (Σ taps)².</summary>
    private IEnumerable<TapProduct> ProductsOf(double weight, Tap[] taps)
    {
        var columns = Columns - taps.Max(tap => tap.Column);
        var rows = Rows - taps.Max(tap => tap.Row);
        for (var i = 0; i < taps.Length; i++)
        {
            var from = taps[i];
            foreach (var to in taps[i..])
            {
                yield return new(Plane(to.Column - from.Column, to.Row - from.Row), from, weight * from.Weight * to.Weight, columns, rows);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(TapProduct[] products, int row)
    {
        foreach (var (plane, from, coupling, columns, rows) in products)
        {
            if (row < from.Row || row - from.Row >= rows)
            {
                continue;
            }

            foreach (ref var entry in plane.AsSpan(Node(from.Column, row), columns))
            {
                entry += coupling;
            }
        }
    }

    /// <summary>The coupling that two taps add to a plane, and the numbers of shifts by columns and rows that fit the grid.</summary>
    private readonly record struct TapProduct(double[] Plane, Tap From, double Coupling, int Columns, int Rows);
}
