namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>A waveform that a system file lists as rows of time and current.</summary>
internal static class ListedWaveform
{
    public const int FewestPoints = 3;

    /// <summary>The share of the peak by which the pulses of a listing may differ.</summary>
    private const double CurrentTolerance = 0.1;

    /// <summary>The share of a half period by which the pulses of a listing may be early or late, since its times are rounded.</summary>
    private const double TimeTolerance = 0.002;

    /// <summary>
    /// The listing's last pulse, moved by whole half periods to be the one before the gates. That one counts as positive.
    /// An impossible listing is kept whole, for <see cref="ChannelFaults"/> to name.
    /// </summary>
    /// <param name="frequency">The repetition frequency in Hz, with two pulses of opposite sign in each period.</param>
    public static Waveform Pulse(List<double[]> points, double frequency, TemGate[] gates)
    {
        var halfPeriod = 0.5 / frequency;
        double[] times = [.. points.Select(point => point[0])];
        double[] currents = [.. points.Select(point => point[1])];
        if (!Ascends(times) || !(halfPeriod > 0) || gates is [])
        {
            return new(times, currents, halfPeriod);
        }

        var pulse = Waveform.LastPulse(times, currents, halfPeriod);
        var shift = halfPeriod * pulse.PulsesUntil(gates[gates.Length / 2].Centre());
        return pulse with { Times = Array.ConvertAll(pulse.Times, time => time + shift) };
    }

    /// <summary>The size of the listing's greatest current, in its own unit.</summary>
    public static double Peak(List<double[]> points) => points.Max(point => Math.Abs(point[1]));

    /// <summary>Whether all of a listing is one pulse and its repetitions, so that nothing is lost by modelling that pulse.</summary>
    public static bool Repeats(List<double[]> points, Waveform pulse)
    {
        var peak = Peak(points);
        var leeway = TimeTolerance * pulse.HalfPeriod;
        bool Fits(double time, double size)
        {
            double[] nearby = [pulse.SizeAt(time - leeway), pulse.SizeAt(time), pulse.SizeAt(time + leeway)];
            return size >= nearby.Min() - CurrentTolerance && size <= nearby.Max() + CurrentTolerance;
        }

        return points.TrueForAll(point => Fits(point[0], Math.Abs(point[1]) / peak));
    }

    public static bool Ascends(double[] times) => times.Zip(times.Skip(1), (time, next) => time <= next).All(ascends => ascends);
}
