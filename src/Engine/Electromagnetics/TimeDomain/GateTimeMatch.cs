namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Finds the gate that each column of a data file holds, from the times of the columns' middles. The rules are our own.</summary>
internal static class GateTimeMatch
{
    /// <summary>A stated middle may be off by this share of the gate's width, since some are geometric means and all are rounded.</summary>
    private const double ShareOfWidth = 0.25;

    /// <summary>A stated middle may be off by so many seconds in any case, since calibrations shift all gates by a few µs.</summary>
    private const double TimeShift = 5e-6;

    /// <summary>Works back from the latest time, where gates are widest. Adjacent columns take adjacent gates if they fit.</summary>
    /// <param name="times">Seconds, in ascending order.</param>
    /// <returns>For each time, its gate; null if none fits.</returns>
    public static TemGate?[] Of(double[] times, TemGate[] gates)
    {
        var matches = new TemGate?[times.Length];
        var free = gates.Length;
        for (var column = times.Length - 1; column >= 0; column--)
        {
            var time = times[column];
            var fitting = gates[..free].Where(gate => Fits(gate, time)).ToList();
            if (fitting is [])
            {
                continue;
            }

            var continuesRun = free < gates.Length && fitting.Contains(gates[free - 1]);
            matches[column] = continuesRun ? gates[free - 1] : fitting.MinBy(gate => Math.Abs(gate.Centre() - time));
            free = Array.IndexOf(gates, matches[column]);
        }

        return matches;
    }

    private static bool Fits(TemGate gate, double time) =>
        Math.Abs(gate.Centre() - time) <= Math.Max(ShareOfWidth * (gate.Close - gate.Open), TimeShift);
}
