namespace AeroGeo.Engine.Signals;

/// <summary>An instrument's readings at ascending times, none of which is missing.</summary>
internal sealed record TimeSeries(double[] Times, double[] Values)
{
    public static TimeSeries Of(IEnumerable<(double Time, double Value)> readings)
    {
        var known = readings.Where(reading => double.IsFinite(reading.Time + reading.Value)).ToArray();
        known = known.Skip(1).Zip(known).All(pair => pair.First.Time >= pair.Second.Time)
            ? known
            : [.. known.OrderBy(reading => reading.Time)];
        return new(Array.ConvertAll(known, reading => reading.Time), Array.ConvertAll(known, reading => reading.Value));
    }

    /// <summary>A statistic of the readings in a window about each time; NaN if there are none.</summary>
    public double[] Windowed(double[] wanted, double width, Func<double[], double> statistic) =>
        Array.ConvertAll(wanted, time =>
            Runs.Within(Times, time, width) is { Count: > 0 } window ? statistic(Values[window.Start..window.End]) : double.NaN
        );

    /// <summary>The longest time without a reading between two times.</summary>
    public double LongestGap(double start, double end)
    {
        var window = Runs.Within(Times, (start + end) / 2, end - start);
        double[] times = [start, .. Times[window.Start..window.End], end];
        return times.Zip(times.Skip(1), (before, after) => after - before).Max();
    }
}
