using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Numerics;

/// <summary>Delaunay neighbours, by inserting points into a large triangle and flipping edges (Lawson 1977).</summary>
/// <remarks>
/// Points go in by rounds of growing density, each in the order of flight, so that every walk to the next point is short and
/// the time is linear. They are shifted by up to a millimetre, which parts equal and collinear ones.
/// </remarks>
internal sealed class Delaunay
{
    private readonly double[] x,
        y;

    /// <summary>Half-edges 3t to 3t + 2 run anticlockwise round triangle t. Each has its start, and its twin or −1.</summary>
    private readonly int[] starts,
        twins;
    private readonly Stack<int> suspects = new();
    private int used = 3,
        last;

    private Delaunay(double[] east, double[] north)
    {
        var (box, random, count) = (Extent.Around(east, north) ?? default, new Random(1), east.Length);
        var far = 30 * (box.Width + box.Height + 1);
        x = [.. east.Select(value => value - box.West + (1e-3 * random.NextDouble())), -far, far, 0];
        y = [.. north.Select(value => value - box.South + (1e-3 * random.NextDouble())), -far, -far, far];
        (starts, twins) = (new int[(6 * count) + 3], new int[(6 * count) + 3]);
        Set(0, count, count + 1, count + 2, -1, -1, -1);
        for (var stride = 1 << 30; stride > 0; stride /= 2)
        {
            for (long point = stride - 1; point < count; point += 2L * stride)
            {
                Insert((int)point);
            }
        }
    }

    /// <summary>Each pair of neighbours once, the lower index first.</summary>
    public static IEnumerable<(int One, int Other)> Edges(double[] east, double[] north)
    {
        var mesh = new Delaunay(east, north);
        return Enumerable
            .Range(0, mesh.used)
            .Select(edge => (One: mesh.starts[edge], Other: mesh.starts[Next(edge)]))
            .Where(edge => edge.One < edge.Other && edge.Other < east.Length);
    }

    private static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    private void Set(int first, int a, int b, int c, int twinAb, int twinBc, int twinCa)
    {
        (starts[first], starts[first + 1], starts[first + 2]) = (a, b, c);
        foreach (var (edge, twin) in (ReadOnlySpan<(int, int)>)[(first, twinAb), (first + 1, twinBc), (first + 2, twinCa)])
        {
            twins[edge] = twin;
            if (twin >= 0)
            {
                twins[twin] = edge;
            }
        }
    }

    private double Turn(int a, int b, int p) => ((x[b] - x[a]) * (y[p] - y[a])) - ((y[b] - y[a]) * (x[p] - x[a]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(int p)
    {
        // Rounding could lead the walk in a circle, so it gives up in the end; the point then has no neighbours.
        var edge = last;
        for (int passed = 0, steps = 0; passed < 3; steps++)
        {
            if (steps > used)
            {
                return;
            }

            (edge, passed) = Turn(starts[edge], starts[Next(edge)], p) < 0 ? (Next(twins[edge]), 1) : (Next(edge), passed + 1);
        }

        int first = edge - (edge % 3),
            second = used,
            third = used + 3;
        var (a, b, c, ab, bc, ca) = (starts[first], starts[first + 1], starts[first + 2], twins[first], twins[first + 1], twins[first + 2]);
        Set(first, a, b, p, ab, second + 2, third + 1);
        Set(second, b, c, p, bc, third + 2, first + 1);
        Set(third, c, a, p, ca, first + 2, second + 1);
        (used, last) = (used + 6, first);
        suspects.Push(first);
        suspects.Push(second);
        suspects.Push(third);
        while (suspects.TryPop(out edge))
        {
            FlipIfNeeded(edge);
        }
    }

    /// <param name="edge">The first of its triangle, facing the new point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlipIfNeeded(int edge)
    {
        if (twins[edge] is not (>= 0 and var twin))
        {
            return;
        }

        var (a, b, p, q) = (starts[edge], starts[edge + 1], starts[edge + 2], starts[Next(Next(twin))]);
        double Lifted(int corner) => ((x[corner] - x[p]) * (x[corner] - x[p])) + ((y[corner] - y[p]) * (y[corner] - y[p]));
        double one = Turn(p, a, q),
            other = Turn(p, q, b);
        if (one > 0 && other > 0 && (Lifted(a) * other) + (Lifted(b) * one) > Lifted(q) * Turn(p, a, b))
        {
            var (beyond, aq, qb, bp, pa) = (
                twin - (twin % 3),
                twins[Next(twin)],
                twins[Next(Next(twin))],
                twins[edge + 1],
                twins[edge + 2]
            );
            Set(edge, a, q, p, aq, beyond + 2, pa);
            Set(beyond, q, b, p, qb, bp, edge + 1);
            suspects.Push(edge);
            suspects.Push(beyond);
        }
    }
}
