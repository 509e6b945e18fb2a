using System.Diagnostics;
using AeroGeo.Engine;
using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Benchmarks;

internal static class Rates
{
    /// <summary>Items per second of elapsed time, as the median of several rounds after one to warm up.</summary>
    public static double Of<T>(Func<Func<int, T>> startWorker, int items, int passes, int threads = 1) =>
        Enumerable
            .Range(0, 6)
            .Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                new Workers(threads, default).InOrder<T[]>(
                    passes,
                    () => startWorker() is var work ? _ => [.. Enumerable.Range(0, items).Select(work)] : null!,
                    _ => { }
                );
                return passes * items / clock.Elapsed.TotalSeconds;
            })
            .ToList()
            .Skip(1)
            .Median();
}
