using AeroGeo.Engine.Electromagnetics.TimeDomain;

namespace AeroGeo.Engine.Api;

/// <summary>One moment of a time-domain system, as a level receiver coil sees it: the pulse, the loop and the gates.</summary>
/// <remarks>
/// Times are seconds from the start of the turn-off. Places are metres from the middle of the frame, with x forward and y to the right,
/// and lie within 150 m of it. All is checked, and copied, when a <see cref="TimeDomainSystem"/> is made.
/// </remarks>
public sealed class TransmitterMoment
{
    private const double FarthestMetres = 150;

    /// <summary>The kernel's points along the wire suffice for a loop of this length, which holds every helicopter frame.</summary>
    private const double LongestPlainWireMetres = 130;
    private const double PieceOfWireMetres = 2;

    /// <summary>A current under this share of the peak counts as none, as at the end of a computed half-sine.</summary>
    private const double NegligibleCurrent = 1e-9;

    /// <summary>One pulse of current in straight pieces, from no current to no current, in any unit: the peak counts as 1.</summary>
    public required IReadOnlyList<(double Time, double Current)> Pulse { get; init; }

    /// <summary>The repetition frequency in Hz. A period holds two pulses, of opposite sign.</summary>
    public required double BaseFrequency { get; init; }

    /// <summary>The windows over which the receiver averages. They lie between the start of the turn-off and the next pulse.</summary>
    public required IReadOnlyList<(double Open, double Close)> Gates { get; init; }

    /// <summary>The corners of the level transmitter loop, in order either way round; empty for a magnetic dipole.</summary>
    public required IReadOnlyList<(double X, double Y)> Loop { get; init; }

    /// <summary>The place of the receiver coil, whose axis is vertical, and its height above the loop: negative for a towed bird.</summary>
    public required (double X, double Y, double AboveLoop) Receiver { get; init; }

    /// <summary>The cut-off frequency of each first-order low-pass filter, from 100 to 1e9 Hz; none unless set.</summary>
    public IReadOnlyList<double> LowPassFrequencies { get; init; } = [];

    /// <param name="name">The caller's argument, for an exception.</param>
    internal TemChannel ToChannel(string name)
    {
        var waveform = ToWaveform(name);
        var receiver = new FramePoint(Receiver.X, Receiver.Y, Z: -Receiver.AboveLoop);
        var corners = Array.ConvertAll(Require.Copy(Loop), corner => new FramePoint(corner.X, corner.Y));
        var areNear = corners.Append(receiver).All(at => double.Hypot(double.Hypot(at.X, at.Y), at.Z) <= FarthestMetres);
        Require.That(areNear, $"The loop's corners and the receiver must lie within {FarthestMetres} m of the frame's middle.", name);

        var cutOffs = Require.Copy(LowPassFrequencies);
        Require.That(
            Array.TrueForAll(cutOffs, hertz => hertz is >= 100 and <= 1e9),
            "A filter's frequency must be from 100 to 1e9 Hz.",
            name
        );

        var channel = new TemChannel("M", 'z', receiver, InShortPieces(corners), ToGates(waveform, name), waveform)
        {
            Filters = Array.ConvertAll(cutOffs, hertz => new LowPassFilter(Order: 1, hertz)),
        };
        var fault = ChannelFaults.FirstOf(channel);
        Require.That(fault is null, $"A moment cannot be modelled: {fault}.", name);
        return channel;
    }

    /// <summary>The same loop with corners added along long sides, since the kernel puts at least two points between any two.</summary>
    private static FramePoint[] InShortPieces(FramePoint[] corners)
    {
        var sides = corners.Select((from, i) => (From: from, To: corners[(i + 1) % corners.Length])).ToList();
        var lengths = sides.ConvertAll(side => double.Hypot(side.To.X - side.From.X, side.To.Y - side.From.Y));
        if (lengths.Sum() <= LongestPlainWireMetres)
        {
            return corners;
        }

        var finer = new List<FramePoint>();
        foreach (var ((from, to), length) in sides.Zip(lengths))
        {
            var pieces = Math.Ceiling(length / PieceOfWireMetres);
            for (var piece = 0; piece < pieces; piece++)
            {
                finer.Add(new(double.Lerp(from.X, to.X, piece / pieces), double.Lerp(from.Y, to.Y, piece / pieces)));
            }
        }

        return [.. finer];
    }

    private Waveform ToWaveform(string name)
    {
        Require.Within(BaseFrequency, 0.1, 100_000, "Hz", name);
        var points = Require.Copy(Pulse);
        Require.That(points.Length >= ListedWaveform.FewestPoints, "A pulse needs at least three points.", name);
        Require.That(points[0].Time < 0 && points[^1].Time >= 0, "A pulse's times must count from the start of its turn-off.", name);

        var peak = points.MaxBy(point => Math.Abs(point.Current)).Current;
        var times = Array.ConvertAll(points, point => point.Time);
        var currents = Array.ConvertAll(points, point => point.Current / peak);
        var startsAndEndsOff = Math.Abs(currents[0]) < NegligibleCurrent && Math.Abs(currents[^1]) < NegligibleCurrent;
        Require.That(startsAndEndsOff, "A pulse must rise from no current, and fall to none.", name);
        return new(times, currents, HalfPeriod: 0.5 / BaseFrequency);
    }

    private TemGate[] ToGates(Waveform waveform, string name)
    {
        var gates = Require.Copy(Gates);
        var areWindows = gates.Length > 0 && Array.TrueForAll(gates, gate => gate.Close > gate.Open);
        Require.That(areWindows, "A moment needs gates, and each must close after it opens.", name);

        var latest = Math.Min(waveform.Times[0] + waveform.HalfPeriod, 0.999);
        var areInOffTime = Array.TrueForAll(gates, gate => gate.Open >= 0 && gate.Close <= latest);
        Require.That(areInOffTime, $"Gates must lie between the start of the turn-off and the next pulse: from 0 to {latest:G6} s.", name);
        return [.. gates.Select((gate, index) => new TemGate(index + 1, gate.Open, gate.Close, Factor: 1, Error: 0))];
    }
}
