using System.Diagnostics;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Simulation;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;

namespace AeroGeo.Benchmarks;

/// <summary>Triangulates simulated flight lines with <see cref="Delaunay"/> and with NetTopologySuite (NTS).</summary>
/// <remarks>
/// NTS gets the points sorted by x, as its own builder has them, and also in our order of insertion, which keeps the walks of its
/// locator short. Each method runs in a process of its own, so that the peaks of memory can be told apart.
/// </remarks>
internal static class DelaunayBenchmark
{
    private const string Ours = "ours";
    private const string NtsInRounds = "nts-in-rounds";
    private const string NtsSorted = "nts-sorted";

    private const double LineSpacing = 200;
    private const double SampleSpacing = 4;

    public static void Run()
    {
        foreach (var count in new[] { 20_000, MainJobBenchmark.Jever / 4, MainJobBenchmark.Jever })
        {
            foreach (var method in new[] { Ours, NtsInRounds, NtsSorted })
            {
                RunInOwnProcess(method, count);
            }

            CompareEdges(count);
        }
    }

    /// <summary>Prints the CPU time of one triangulation, and how far it raises the peak of the process's resident memory.</summary>
    public static void Measure(string method, int count)
    {
        var (x, y) = FlightLines(count);
        using var process = Process.GetCurrentProcess();
        var peakBefore = process.PeakWorkingSet64;
        var timeBefore = Environment.CpuUsage.TotalTime;
        var edges = Edges(method, x, y).Count();
        var seconds = (Environment.CpuUsage.TotalTime - timeBefore).TotalSeconds;
        process.Refresh();
        var megabytes = (process.PeakWorkingSet64 - peakBefore) / 1e6;
        Scores.Show($"{count:N0} points, {method}", $"{seconds:0.00} s of CPU, {megabytes:0} MB, {edges:N0} edges");
    }

    private static void RunInOwnProcess(string method, int count)
    {
        using var process = Process.Start(Environment.ProcessPath!, ["delaunay", method, $"{count}"]);
        process.WaitForExit();
    }

    /// <summary>Counts the edges that only one of the two finds: with our shifts given to NTS too, and with the points as flown.</summary>
    /// <remarks>The outermost lines are left out, since each finds other slivers there, by the size of its outer triangle.</remarks>
    private static void CompareEdges(int count)
    {
        var (x, y) = FlightLines(count);
        var box = Extent.Around(x, y)!.Value;
        double ToOutline(int i) => Math.Min(Math.Min(x[i] - box.West, box.East - x[i]), Math.Min(y[i] - box.South, box.North - y[i]));
        bool IsInner((int One, int Other) edge) => Math.Max(ToOutline(edge.One), ToOutline(edge.Other)) > LineSpacing / 2;
        var ours = Edges(Ours, x, y).Where(IsInner).ToList();
        int Differences((double[] X, double[] Y) points)
        {
            var inOneOnly = Edges(NtsInRounds, points.X, points.Y).Where(IsInner).ToHashSet();
            inOneOnly.SymmetricExceptWith(ours);
            return inOneOnly.Count;
        }

        var figures = $"shifted alike: {Differences(Shifted(x, y)):N0}; as flown: {Differences((x, y)):N0}";
        Scores.Show($"{count:N0} points, unshared beside {ours.Count:N0} inner edges", figures);
    }

    private static (double[] X, double[] Y) Shifted(double[] x, double[] y)
    {
        var vertices = Delaunay.Vertices(x, y);
        return (vertices.X[..x.Length], vertices.Y[..y.Length]);
    }

    /// <summary>A square survey with a tie line for every eight traverses.</summary>
    private static (double[] X, double[] Y) FlightLines(int count)
    {
        var lines = (int)Math.Sqrt(count * SampleSpacing / LineSpacing);
        var track = new FlightPlan(count, lines, lines / 8, LineSpacing, SampleSpacing, 35, 1).Fly().Track;
        return (track.X, track.Y);
    }

    private static IEnumerable<(int One, int Other)> Edges(string method, double[] x, double[] y) =>
        method switch
        {
            Ours => Delaunay.Edges(x, y),
            NtsInRounds => NtsEdges(x, y, Delaunay.InsertionOrder(x.Length)),
            _ => NtsEdges(x, y, Enumerable.Range(0, x.Length).OrderBy(point => x[point])),
        };

    private static IEnumerable<(int One, int Other)> NtsEdges(double[] x, double[] y, IEnumerable<int> order)
    {
        var mesh = new QuadEdgeSubdivision(new Envelope(x.Min(), x.Max(), y.Min(), y.Max()), tolerance: 0);

        // With a forced convex hull, the default, the locator fails on the largest survey.
        var triangulator = new IncrementalDelaunayTriangulator(mesh) { ForceConvex = false };
        foreach (var point in order)
        {
            triangulator.InsertSite(new NumberedVertex(point, x[point], y[point]));
        }

        foreach (var edge in mesh.GetEdges())
        {
            if (edge.Orig is NumberedVertex one && edge.Dest is NumberedVertex other)
            {
                yield return (Math.Min(one.Number, other.Number), Math.Max(one.Number, other.Number));
            }
        }
    }

    private sealed class NumberedVertex(int number, double x, double y) : Vertex(x, y)
    {
        public int Number => number;
    }
}
