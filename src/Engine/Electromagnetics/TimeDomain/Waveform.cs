using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>One pulse of current in straight pieces, as a share of its peak. It repeats every half period, with the other sign.</summary>
internal sealed record Waveform(double[] Times, double[] Currents, double HalfPeriod)
{
    /// <summary>The last half period of a listing that may hold several pulses, without the silence around it.</summary>
    public static Waveform LastPulse(double[] times, double[] currents, double halfPeriod)
    {
        var end = Math.Min(Array.FindLastIndex(currents, current => current != 0) + 1, times.Length - 1);
        var start = Array.FindIndex(times, time => time >= times[end] - (1.0001 * halfPeriod));
        start = Enumerable.Range(start, end - start + 1).LastOrDefault(i => currents[i] == 0 && times[i] < 0 && i < end, start);
        var peak = currents[start..(end + 1)].MaxBy(Math.Abs);
        return new(times[start..(end + 1)], Array.ConvertAll(currents[start..(end + 1)], current => current / peak), halfPeriod);
    }

    /// <summary>An exponential rise, a linear turn-off and an exponential tail, in the straight pieces that Aarhus Workbench makes of them.</summary>
    /// <param name="rise">The rate in 1/s, and the two shares of the peak at which the pieces meet.</param>
    /// <param name="slope">Of the turn-off, in peaks per second.</param>
    /// <param name="tail">Its start as a share of the peak, its rate, and the two shares of its start at which the pieces meet.</param>
    public static Waveform Exponential(
        double onTime,
        (double Rate, double First, double Second) rise,
        double slope,
        (double Start, double Rate, double First, double Second) tail,
        double halfPeriod
    )
    {
        var (reached, start) = (1 - Math.Exp(-rise.Rate * onTime), Math.Min(tail.Start, 1));
        double Rising(double share) => -onTime - (Math.Log(1 - (share * reached)) / rise.Rate);
        double Falling(double share) => ((1 - start) / slope) - (Math.Log(share) / tail.Rate);
        (double Time, double Current)[] points =
        [
            (-onTime, 0),
            (Rising(rise.First), rise.First),
            (Rising(rise.Second), rise.Second),
            (0, 1),
            (Falling(1), start),
            (Falling(tail.First), tail.First * start),
            (Falling(tail.Second), 0),
        ];
        points = [.. points.DistinctBy(point => point.Time)];
        return new([.. points.Select(point => point.Time)], [.. points.Select(point => point.Current)], halfPeriod);
    }

    /// <summary>∫ I′(τ) e^(−p(t − τ)) dτ over all the past.</summary>
    public Complex Memory(Complex pole, double time)
    {
        var pulses = Math.Floor((time - Times[0]) / HalfPeriod);
        time -= pulses * HalfPeriod;
        return (pulses % 2 == 0 ? 1 : -1)
            * (OfOnePulse(pole, time) - (OfOnePulse(pole, time + HalfPeriod) / (1 + Complex.Exp(-pole * HalfPeriod))));
    }

    private Complex OfOnePulse(Complex pole, double time)
    {
        Complex sum = 0;
        for (var i = 1; i < Times.Length && Times[i - 1] < time; i++)
        {
            var end = Math.Min(Times[i], time);
            var (share, x) = (Times[i] > time ? (end - Times[i - 1]) / (Times[i] - Times[i - 1]) : 1, pole * (end - Times[i - 1]));
            var mean = x.Magnitude < 1e-3 ? 1 - (x / 2 * (1 - (x / 3 * (1 - (x / 4))))) : (1 - Complex.Exp(-x)) / x;
            sum += share * (Currents[i] - Currents[i - 1]) * mean * Complex.Exp(-pole * (time - end));
        }

        return sum;
    }
}
