using MathNet.Numerics.Statistics;

namespace AeroGeo.Benchmarks;

/// <summary>The CPU time of our way of doing a job and of a library's, within this process.</summary>
internal static class SideBySide
{
    private const int Rounds = 7;

    /// <summary>The two take turns, and the medians are shown. A first round only warms up.</summary>
    public static void Compare(string what, Action ours, Action peer)
    {
        ours();
        peer();
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Ours: CpuSeconds(ours), Peer: CpuSeconds(peer))).ToList();
        var ourSeconds = rounds.Select(round => round.Ours).Median();
        var peerSeconds = rounds.Select(round => round.Peer).Median();
        Scores.Show(
            what,
            $"{ourSeconds:0.00} against {peerSeconds:0.00} CPU s; the library takes {peerSeconds / ourSeconds:0.0} times as long"
        );
    }

    private static double CpuSeconds(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }
}
