using AeroGeo.Engine.Electromagnetics.TimeDomain;

namespace AeroGeo.Engine.Api;

/// <summary>One moment of a time-domain system, as a level receiver coil sees it: the pulse, the loop and the gates.</summary>
/// <remarks>
/// Times are seconds from the start of the turn-off. Places are metres from the middle of the frame, with x forward, y to the right and
/// <b>z down</b>: a receiver 2 m above the frame has z = −2. All is checked, and copied, when a <see cref="TimeDomainSystem"/> is made.
/// </remarks>
public sealed class TransmitterMoment
{
    /// <summary>
    /// One pulse of current in straight pieces, from no current to no current. The unit is free, since the peak counts as 1.
    /// </summary>
    public required IReadOnlyList<(double Time, double Current)> Pulse { get; init; }

    /// <summary>The repetition frequency in Hz. A period holds two pulses, of opposite sign.</summary>
    public required double BaseFrequency { get; init; }

    /// <summary>The windows over which the receiver averages. They lie between the start of the turn-off and the next pulse.</summary>
    public required IReadOnlyList<(double Open, double Close)> Gates { get; init; }

    /// <summary>The corners of the level transmitter loop, in order either way round; empty for a magnetic dipole.</summary>
    public required IReadOnlyList<(double X, double Y)> Loop { get; init; }

    /// <summary>The place of the receiver coil, whose axis is vertical.</summary>
    public required (double X, double Y, double Z) Receiver { get; init; }

    /// <summary>The cut-off frequency in Hz of each first-order low-pass filter; none unless set.</summary>
    public IReadOnlyList<double> LowPassFilters { get; init; } = [];

    /// <param name="name">The caller's argument, for an exception.</param>
    internal TemChannel ToChannel(string name)
    {
        var waveform = ToWaveform(name);
        var gates = Require.Copy(Gates).Select((gate, index) => new TemGate(index + 1, gate.Open, gate.Close, Factor: 1, Error: 0));
        var loop = Require.Copy(Loop).Select(corner => new FramePoint(corner.X, corner.Y));
        var channel = new TemChannel("M", 'z', new(Receiver.X, Receiver.Y, Receiver.Z), [.. loop], [.. gates], waveform)
        {
            Filters = [.. Require.Copy(LowPassFilters).Select(hertz => new LowPassFilter(Order: 1, hertz))],
        };
        var fault = ChannelFaults.FirstOf(channel);
        Require.That(fault is null, $"A moment cannot be modelled: {fault}.", name);

        var nextPulse = waveform.Times[0] + waveform.HalfPeriod;
        var areInOffTime = Array.TrueForAll(channel.Gates, gate => gate.Open >= 0 && gate.Close <= nextPulse);
        Require.That(
            areInOffTime,
            $"Gates must lie between the start of the turn-off, at 0 s, and the next pulse, at {nextPulse:G6} s.",
            name
        );
        return channel;
    }

    private Waveform ToWaveform(string name)
    {
        var points = Require.Copy(Pulse);
        var hasCurrent = points.Length >= 3 && points[0].Current == 0 && points[^1].Current == 0 && points.Any(point => point.Current != 0);
        Require.That(hasCurrent, "A pulse must rise from no current, and fall to none.", name);
        Require.That(points[0].Time < 0 && points[^1].Time >= 0, "A pulse's times must count from the start of its turn-off.", name);

        var peak = points.MaxBy(point => Math.Abs(point.Current)).Current;
        var times = Array.ConvertAll(points, point => point.Time);
        var currents = Array.ConvertAll(points, point => point.Current / peak);
        return new(times, currents, HalfPeriod: 0.5 / BaseFrequency);
    }
}
