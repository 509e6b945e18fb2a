namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>A waveform that a system file lists as rows of time and current.</summary>
internal static class ListedWaveform
{
    public const int FewestPoints = 3;

    /// <summary>The listing's last pulse. An impossible listing is kept whole, for <see cref="ChannelFaults"/> to name.</summary>
    /// <param name="frequency">The repetition frequency in Hz, with two pulses of opposite sign in each period.</param>
    public static Waveform Pulse(List<double[]> points, double frequency)
    {
        var halfPeriod = 0.5 / frequency;
        double[] times = [.. points.Select(point => point[0])];
        double[] currents = [.. points.Select(point => point[1])];
        return Ascends(times) && halfPeriod > 0 ? Waveform.LastPulse(times, currents, halfPeriod) : new(times, currents, halfPeriod);
    }

    public static bool Ascends(double[] times) => times.Zip(times.Skip(1), (time, next) => time <= next).All(ascends => ascends);
}
