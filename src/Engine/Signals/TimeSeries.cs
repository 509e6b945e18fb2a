namespace AeroGeo.Engine.Signals;

/// <summary>An instrument's readings at ascending times, none of which is missing.</summary>
internal sealed record TimeSeries(double[] Times, double[] Values)
{
    /// <summary>The readings that have a time and a value, sorted by time.</summary>
    public static TimeSeries Of(IEnumerable<(double Time, double Value)> readings)
    {
        var known = readings.Where(reading => double.IsFinite(reading.Time + reading.Value)).ToArray();
        var isSorted = known.Zip(known.Skip(1), (before, after) => after.Time >= before.Time).All(ascends => ascends);
        if (!isSorted)
        {
            known = [.. known.OrderBy(reading => reading.Time)];
        }

        return new(Array.ConvertAll(known, reading => reading.Time), Array.ConvertAll(known, reading => reading.Value));
    }

    /// <summary>A statistic of the readings in a window about each time; NaN if there are none.</summary>
    public double[] Windowed(double[] wanted, double width, Func<double[], double> statistic)
    {
        var result = new double[wanted.Length];
        for (var i = 0; i < wanted.Length; i++)
        {
            var window = Runs.WindowAbout(Times, wanted[i], width);
            result[i] = window.Count > 0 ? statistic(Values[window.Start..window.End]) : double.NaN;
        }

        return result;
    }

    /// <summary>The longest time without a reading between two times.</summary>
    public double LongestGap(double start, double end)
    {
        var window = Runs.WindowAbout(Times, (start + end) / 2, end - start);
        double[] times = [start, .. Times[window.Start..window.End], end];
        return times.Zip(times.Skip(1), (before, after) => after - before).Max();
    }
}
