using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>One pulse of the transmitter's current, in straight pieces. It repeats every half period, with the other sign.</summary>
/// <remarks>Surveys store these: add properties, and never rename one.</remarks>
/// <param name="Times">The ends of the pieces, in seconds from the start of the turn-off.</param>
/// <param name="Currents">The current at each of those times, as a share of its peak.</param>
/// <param name="HalfPeriod">The time from one pulse to the next, in seconds.</param>
internal sealed record Waveform(double[] Times, double[] Currents, double HalfPeriod)
{
    /// <summary>A listed pulse may be this many half periods long, since its times are rounded.</summary>
    private const double LongestPulse = 1.0001;

    /// <summary>Below this size of x, 1 − e^(−x) loses digits, and its series is used instead.</summary>
    private const double SeriesLimit = 1e-3;

    /// <summary>The last half period of a listing that may hold several pulses, without the silence around it.</summary>
    public static Waveform LastPulse(double[] times, double[] currents, double halfPeriod)
    {
        var lastWithCurrent = Array.FindLastIndex(currents, current => current != 0);
        var end = Math.Min(lastWithCurrent + 1, times.Length - 1);
        var earliest = Array.FindIndex(times, time => time >= times[end] - (LongestPulse * halfPeriod));
        var candidates = Enumerable.Range(earliest, end - earliest + 1).ToList();
        var peak = candidates.MaxBy(i => (Math.Abs(currents[i]), i));
        var start = candidates.LastOrDefault(i => currents[i] == 0 && i < peak, earliest);

        var pulse = start..(end + 1);
        return new(times[pulse], Array.ConvertAll(currents[pulse], current => current / currents[peak]), halfPeriod);
    }

    /// <summary>An exponential rise, a linear turn-off and an exponential tail, in the straight pieces of Aarhus Workbench.</summary>
    /// <param name="onTime">The seconds from the start of the rise to the start of the turn-off.</param>
    /// <param name="rise">The rise's rate in 1/s, and the two shares of the peak at which its pieces meet.</param>
    /// <param name="slope">The slope of the turn-off, in peaks per second.</param>
    /// <param name="tail">
    /// The tail's start as a share of the peak, its rate in 1/s, and the two shares of its start at which its pieces end. The current is
    /// taken as 0 at the second.
    /// </param>
    public static Waveform Exponential(
        double onTime,
        (double Rate, double First, double Second) rise,
        double slope,
        (double Start, double Rate, double First, double Second) tail,
        double halfPeriod
    )
    {
        var peakOverLimit = 1 - Math.Exp(-rise.Rate * onTime);
        var tailStart = Math.Min(tail.Start, 1);
        double TimeOfRise(double share) => -onTime - (Math.Log(1 - (share * peakOverLimit)) / rise.Rate);
        double TimeOfTail(double share) => ((1 - tailStart) / slope) - (Math.Log(share) / tail.Rate);
        (double Time, double Current)[] points =
        [
            (-onTime, 0),
            (TimeOfRise(rise.First), rise.First),
            (TimeOfRise(rise.Second), rise.Second),
            (0, 1),
            (TimeOfTail(1), tailStart),
            (TimeOfTail(tail.First), tail.First * tailStart),
            (TimeOfTail(tail.Second), 0),
        ];
        var distinct = points.DistinctBy(point => point.Time).ToList();
        return new([.. distinct.Select(point => point.Time)], [.. distinct.Select(point => point.Current)], halfPeriod);
    }

    /// <summary>The number of whole half periods from the start of the pulse to a time; negative before it.</summary>
    public double PulsesUntil(double time) => Math.Floor((time - Times[0]) / HalfPeriod);

    /// <summary>The size of the current at any time, as a share of its peak.</summary>
    public double SizeAt(double time)
    {
        var timeInPulse = time - (PulsesUntil(time) * HalfPeriod);
        var next = Array.FindIndex(Times, end => end > timeInPulse);
        if (next < 1)
        {
            return Math.Abs(Currents[^1]);
        }

        var sharePassed = (timeInPulse - Times[next - 1]) / (Times[next] - Times[next - 1]);
        return Math.Abs(double.Lerp(Currents[next - 1], Currents[next], sharePassed));
    }

    /// <summary>What a pole p in 1/s remembers of the current I at a time t: ∫ I′(τ) e^(−p(t − τ)) dτ over all the past.</summary>
    /// <remarks>The earlier pulses alternate in sign, and form a geometric series with the ratio −e^(−p · half period).</remarks>
    public Complex Memory(Complex pole, double time)
    {
        var pulsesSince = PulsesUntil(time);
        var sign = pulsesSince % 2 == 0 ? 1 : -1;
        var timeInPulse = time - (pulsesSince * HalfPeriod);
        var earlierPulses = MemoryOfOnePulse(pole, timeInPulse + HalfPeriod) / (1 + Complex.Exp(-pole * HalfPeriod));
        return sign * (MemoryOfOnePulse(pole, timeInPulse) - earlierPulses);
    }

    /// <summary>The mean (1 − e^(−x)) / x of a decay from 1 to e^(−x).</summary>
    private static Complex MeanDecay(Complex x) =>
        x.Magnitude < SeriesLimit ? 1 - (x / 2 * (1 - (x / 3 * (1 - (x / 4))))) : (1 - Complex.Exp(-x)) / x;

    private Complex MemoryOfOnePulse(Complex pole, double time)
    {
        Complex sum = 0;
        for (var i = 1; i < Times.Length && Times[i - 1] < time; i++)
        {
            var start = Times[i - 1];
            var end = Math.Min(Times[i], time);
            var sharePassed = Times[i] > time ? (end - start) / (Times[i] - start) : 1;
            var change = sharePassed * (Currents[i] - Currents[i - 1]);
            sum += change * MeanDecay(pole * (end - start)) * Complex.Exp(-pole * (time - end));
        }

        return sum;
    }
}
