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

    private readonly double[][] planes;

    public StencilMatrix(int columns, int rows)
    {
        (Columns, Rows, Stride) = (columns, rows, Vectors.Padded(columns + 2));
        planes = [.. Enumerable.Range(0, Planes).Select(_ => NewVector())];
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Stride { get; }

    /// <summary>The steps to the couplings that are stored: the node itself, and the twelve after it.</summary>
    public static (int Right, int Down)[] Steps { get; } = [.. Enumerable.Range(2, Planes).Select(i => ((i % 5) - 2, i / 5))];

    public double[] NewVector() => new double[(Rows + (2 * Border)) * Stride];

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

    /// <summary>Does <see cref="AddSquare"/> at every shift of the taps that fits the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSquareEverywhere(double weight, Tap[] taps)
    {
        int columns = Columns - taps.Max(tap => tap.Column), rows = Rows - taps.Max(tap => tap.Row);
        for (var i = 0; i < taps.Length; i++)
        {
            var from = taps[i];
            foreach (var to in taps.AsSpan(i))
            {
                var (plane, coupling) = (Plane(to.Column - from.Column, to.Row - from.Row), weight * from.Weight * to.Weight);
                for (var row = 0; row < rows; row++)
                {
                    foreach (ref var entry in plane.AsSpan(Node(from.Column, from.Row + row), columns))
                    {
                        entry += coupling;
                    }
                }
            }
        }
    }

    /// <summary>One grid row of load − A·x; of −A·x if there is no load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Residual(int row, double[]? load, double[] x, Span<double> result)
    {
        var target = result.Wide();
        var start = Node(0, row);
        ReadOnlySpan<Vector<double>> diagonal = Row(planes[0], row).Wide(), here = Row(x, row).Wide();
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = -(diagonal[i] * here[i]);
        }

        if (load is not null)
        {
            Vectors.AddScaled(result, 1, Row(load, row));
        }

        for (var plane = 1; plane < Planes; plane++)
        {
            var offset = (Steps[plane].Down * Stride) + Steps[plane].Right;
            ReadOnlySpan<Vector<double>> forward = Slice(planes[plane], start), after = Slice(x, start + offset);
            ReadOnlySpan<Vector<double>> backward = Slice(planes[plane], start - offset), before = Slice(x, start - offset);
            for (var i = 0; i < target.Length; i++)
            {
                target[i] -= Vector.MultiplyAddEstimate(forward[i], after[i], backward[i] * before[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Slice(double[] vector, int start) => vector.AsSpan(start, Stride).Wide();
}
