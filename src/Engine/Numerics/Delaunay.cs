using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Numerics;

/// <summary>Delaunay neighbours, by inserting points into a large triangle and flipping edges (Lawson 1977).</summary>
/// <remarks>
/// Points go in by rounds of growing density, each in the order of flight, so that every walk to the next point is short and
/// the time is linear. They are shifted by up to a millimetre, which parts equal and collinear ones.
/// On flight lines NetTopologySuite's triangulation takes several times the time and memory, as the benchmark "delaunay" shows.
/// </remarks>
internal sealed class Delaunay
{
    /// <summary>Each coordinate is shifted at random by up to this many metres.</summary>
    private const double GreatestShift = 1e-3;

    /// <summary>The corners of the outer triangle lie this many times the points' width and height away.</summary>
    private const double OuterTriangleReach = 30;

    private const int NoEdge = -1;

    private readonly double[] x;
    private readonly double[] y;

    /// <summary>The vertex at which each half-edge starts. Half-edges 3t to 3t + 2 run anticlockwise round triangle t.</summary>
    private readonly int[] starts;

    /// <summary>For each half-edge, the one that runs the other way in the neighbouring triangle, if there is any.</summary>
    private readonly int[] twins;

    /// <summary>The half-edges that face the newest point and may have to be flipped.</summary>
    private readonly Stack<int> suspects = new();

    private int halfEdges = 3;

    /// <summary>A half-edge beside the newest point, from which the walk to the next one starts.</summary>
    private int walkStart;

    private Delaunay(double[] east, double[] north)
    {
        var count = east.Length;
        (x, y) = Vertices(east, north);

        // Each point adds two triangles to the outer one.
        starts = new int[(6 * count) + 3];
        twins = new int[starts.Length];
        SetTriangle(0, count, count + 1, count + 2, NoEdge, NoEdge, NoEdge);
    }

    /// <summary>Each pair of neighbours once, the lower index first. Positions are in metres.</summary>
    public static IEnumerable<(int One, int Other)> Edges(double[] east, double[] north)
    {
        var mesh = new Delaunay(east, north);
        foreach (var point in InsertionOrder(east.Length))
        {
            mesh.Insert(point);
        }

        return Enumerable
            .Range(0, mesh.halfEdges)
            .Select(edge => (One: mesh.starts[edge], Other: mesh.starts[Next(edge)]))
            .Where(edge => edge.One < edge.Other && edge.Other < east.Length);
    }

    /// <summary>What is triangulated: the shifted points, from their south-west corner, and then the outer triangle's corners.</summary>
    public static (double[] X, double[] Y) Vertices(double[] east, double[] north)
    {
        var box = Extent.Around(east, north) ?? default;
        var far = OuterTriangleReach * (box.Width + box.Height + 1);
        var random = new Random(1);
        double[] x = [.. east.Select(value => value - box.West + (GreatestShift * random.NextDouble())), -far, far, 0];
        double[] y = [.. north.Select(value => value - box.South + (GreatestShift * random.NextDouble())), -far, -far, far];
        return (x, y);
    }

    /// <summary>All indices in rounds, each of which fills in halfway between the points of the rounds before.</summary>
    public static IEnumerable<int> InsertionOrder(int count)
    {
        for (var stride = 1 << 30; stride > 0; stride /= 2)
        {
            for (long point = stride - 1; point < count; point += 2L * stride)
            {
                yield return (int)point;
            }
        }
    }

    private static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    private static int FirstOfTriangle(int edge) => edge - (edge % 3);

    /// <summary>Makes three half-edges, from the first on, into the triangle abc, and joins them to their twins.</summary>
    private void SetTriangle(int first, int a, int b, int c, int twinAb, int twinBc, int twinCa)
    {
        SetHalfEdge(first, a, twinAb);
        SetHalfEdge(first + 1, b, twinBc);
        SetHalfEdge(first + 2, c, twinCa);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetHalfEdge(int edge, int start, int twin)
    {
        starts[edge] = start;
        twins[edge] = twin;
        if (twin != NoEdge)
        {
            twins[twin] = edge;
        }
    }

    /// <summary>Twice the area of the triangle abp: positive if p lies to the left of the way from a to b.</summary>
    private double Turn(int a, int b, int p) => ((x[b] - x[a]) * (y[p] - y[a])) - ((y[b] - y[a]) * (x[p] - x[a]));

    private double SquaredDistance(int a, int p) => ((x[a] - x[p]) * (x[a] - x[p])) + ((y[a] - y[p]) * (y[a] - y[p]));

    /// <summary>Splits the triangle that holds a point into three, and flips edges until the mesh is Delaunay again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(int point)
    {
        var first = TriangleAround(point);
        if (first == NoEdge)
        {
            return;
        }

        var second = halfEdges;
        var third = halfEdges + 3;
        var a = starts[first];
        var b = starts[first + 1];
        var c = starts[first + 2];
        var twinAb = twins[first];
        var twinBc = twins[first + 1];
        var twinCa = twins[first + 2];
        SetTriangle(first, a, b, point, twinAb, second + 2, third + 1);
        SetTriangle(second, b, c, point, twinBc, third + 2, first + 1);
        SetTriangle(third, c, a, point, twinCa, first + 2, second + 1);
        halfEdges += 6;
        walkStart = first;

        suspects.Push(first);
        suspects.Push(second);
        suspects.Push(third);
        while (suspects.TryPop(out var edge))
        {
            FlipIfNeeded(edge);
        }
    }

    /// <summary>Walks toward a point, crossing every edge that has it on the right, and returns its triangle's first half-edge.</summary>
    /// <remarks>Rounding could lead the walk in a circle, so it gives up in the end; the point then has no neighbours.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TriangleAround(int point)
    {
        var edge = walkStart;
        var sidesPassed = 0;
        for (var steps = 0; sidesPassed < 3; steps++)
        {
            if (steps > halfEdges)
            {
                return NoEdge;
            }

            if (Turn(starts[edge], starts[Next(edge)], point) < 0)
            {
                edge = Next(twins[edge]);
                sidesPassed = 1;
            }
            else
            {
                edge = Next(edge);
                sidesPassed++;
            }
        }

        return FirstOfTriangle(edge);
    }

    /// <summary>Replaces the edge ab by pq if q, the corner beyond it, lies in the circle through a, b and the new point p.</summary>
    /// <param name="edge">The half-edge ab, which is the first of its triangle.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlipIfNeeded(int edge)
    {
        var twin = twins[edge];
        if (twin == NoEdge)
        {
            return;
        }

        var a = starts[edge];
        var b = starts[edge + 1];
        var p = starts[edge + 2];
        var q = starts[Next(Next(twin))];
        var areaPaq = Turn(p, a, q);
        var areaPqb = Turn(p, q, b);
        var isConvex = areaPaq > 0 && areaPqb > 0;
        if (isConvex && (SquaredDistance(a, p) * areaPqb) + (SquaredDistance(b, p) * areaPaq) > SquaredDistance(q, p) * Turn(p, a, b))
        {
            var beyond = FirstOfTriangle(twin);
            var twinAq = twins[Next(twin)];
            var twinQb = twins[Next(Next(twin))];
            var twinBp = twins[edge + 1];
            var twinPa = twins[edge + 2];
            SetTriangle(edge, a, q, p, twinAq, beyond + 2, twinPa);
            SetTriangle(beyond, q, b, p, twinQb, twinBp, edge + 1);
            suspects.Push(edge);
            suspects.Push(beyond);
        }
    }
}
