namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Tells why a channel cannot be modelled, and what is doubtful in one that can.</summary>
internal static class ChannelFaults
{
    private const double LeastAreaSquareMetres = 0.01;
    private const double FarthestMetres = 1000;

    /// <summary>The share of its peak by which a pulse's last current may miss the negative of its first.</summary>
    private const double CurrentTolerance = 0.02;

    /// <summary>The transmitter counts as on while its current exceeds this share of the peak.</summary>
    private const double OnShare = 0.05;

    /// <summary>The share by which a loop's stated area may differ from that within its corners.</summary>
    private const double AreaTolerance = 0.05;

    /// <summary>The usable gates in whose middle the transmitter is on.</summary>
    public static TemGate[] GatesInOnTime(TemChannel channel) =>
        Array.FindAll(channel.Usable().Gates, gate => channel.Waveform?.SizeAt(gate.Centre()) > OnShare);

    /// <summary>The usable gates in whose middle the receiver is still shut off.</summary>
    public static TemGate[] GatesBeforeFrontGate(TemChannel channel) =>
        Array.FindAll(channel.Usable().Gates, gate => gate.Centre() < channel.FrontGate);

    /// <summary>Whether a stated area in m² is not that within a loop's corners.</summary>
    public static bool IsOtherArea(FramePoint[] corners, double area) =>
        corners is not [] && Math.Abs((Math.Abs(LoopGeometry.Area(corners)) / area) - 1) > AreaTolerance;

    /// <returns>The first fault, as a clause for a message; null if there is none.</returns>
    public static string? FirstOf(TemChannel channel) => All(channel).FirstOrDefault();

    private static IEnumerable<string> All(TemChannel channel)
    {
        if (channel.Moment == "" || !channel.Moment.All(char.IsAsciiLetterOrDigit))
        {
            yield return "its name must be of letters and digits";
        }

        if (channel.Component is not ('x' or 'y' or 'z'))
        {
            yield return "the component must be x, y or z";
        }

        if (channel.Waveform is not null && FaultOf(channel.Waveform) is { } fault)
        {
            yield return fault;
        }

        if (channel.Usable().Gates is [] || !channel.Gates.All(IsSound))
        {
            yield return "it needs usable gates that close after they open, in seconds, with a factor that is not 0";
        }

        if (channel.Gates.Any(gate => gate.Error >= 1))
        {
            yield return "the uniform error (UniformDataSTD) must be a fraction, such as 0.03";
        }

        if (!channel.Filters.Concat(channel.FiltersAfterGate).All(IsSound))
        {
            yield return "a filter needs an order or damping, and a frequency in Hz";
        }

        if (channel.Loop is not [] && !(Math.Abs(LoopGeometry.Area(channel.Loop)) > LeastAreaSquareMetres))
        {
            yield return "the loop has no area";
        }

        if (!channel.Loop.Append(channel.Receiver).All(IsNearFrame))
        {
            yield return $"loop and receiver must lie within {FarthestMetres:N0} m";
        }

        if (!(channel.Current > 0 && channel.TurnsArea > 0))
        {
            yield return "current, turns and area must be positive";
        }
    }

    private static string? FaultOf(Waveform waveform)
    {
        var (times, currents, halfPeriod) = waveform;
        if (halfPeriod is not (> 1e-6 and < 10))
        {
            return "the repetition frequency is impossible";
        }

        var isListed = ListedWaveform.Ascends(times) && times.Length >= ListedWaveform.FewestPoints && currents.All(double.IsFinite);
        if (!isListed || times[^1] - times[0] > 1.001 * halfPeriod)
        {
            return "the waveform's times must ascend, and one pulse must fit into half a period";
        }

        var isOpen = Math.Abs(currents[0] + currents[^1]) > CurrentTolerance;
        return isOpen ? "the waveform does not end as it starts; is the file cut short?" : null;
    }

    private static bool IsSound(TemGate gate)
    {
        var isInSeconds = Math.Abs(gate.Open) < 1 && gate.Close < 1;
        return gate.Close > gate.Open && isInSeconds && Math.Abs(gate.Factor) is > 1e-6 and < 1e6 && gate.Error >= 0;
    }

    private static bool IsSound(LowPassFilter filter) => filter is { Hertz: >= 100 and <= 1e9, Order: > 0 and < 10 };

    private static bool IsNearFrame(FramePoint point) => Math.Abs(point.X) + Math.Abs(point.Y) + Math.Abs(point.Z) < FarthestMetres;
}
