using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Signals;

/// <summary>What a filter's length is measured in.</summary>
internal enum AxisUnit
{
    Samples,
    Seconds,
    Metres,
}

/// <summary>Where each record of one line lies along it, in samples, seconds or metres, and where the line is broken.</summary>
internal sealed class LineAxis
{
    /// <summary>Unless told otherwise, a gap is long from this many missing samples on.</summary>
    public const int UsualGap = 10;

    private readonly int[] piece;

    /// <param name="track">In metres.</param>
    /// <param name="time">Seconds for each record of the survey; null if it has none.</param>
    /// <param name="longestGap">The longest stretch without values that filters may bridge, in the unit.</param>
    public LineAxis(Track track, double[]? time, RecordRange records, AxisUnit unit, double? longestGap = null)
    {
        var distance = Spread(track.DistancesAlong(records));
        var seconds = time is null ? null : Spread(Elapsed(time.AsSpan(records.Start, records.Count)));
        Places = unit switch
        {
            AxisUnit.Samples => [.. Enumerable.Range(0, records.Count).Select(i => (double)i)],
            AxisUnit.Seconds => seconds!,
            _ => distance,
        };
        Step = MedianStep(Places);
        LongestStep = ((longestGap ?? (UsualGap * Step)) + Step) * (1 + 1e-6);

        // Records that were never written leave no mark in a count of samples, so clock and distance are asked too.
        piece = new int[records.Count];
        foreach (var measure in new[] { seconds, distance }.OfType<double[]>())
        {
            var (longest, previous) = (MedianStep(measure) * LongestStep / Step, double.NaN);
            for (int i = 0, breaks = 0; i < piece.Length; piece[i++] += breaks)
            {
                breaks += measure[i] - previous > longest || measure[i] < previous ? 1 : 0;
                previous = double.IsNaN(measure[i]) ? previous : measure[i];
            }
        }
    }

    /// <summary>NaN for a record without a time or position.</summary>
    public double[] Places { get; }

    /// <summary>The usual step from record to record; NaN if the line has none.</summary>
    public double Step { get; }

    private double LongestStep { get; }

    public static double MedianStep(double[] places) =>
        places.Zip(places.Skip(1), (before, after) => after - before).Where(step => step > 0).Median();

    /// <summary>The records that have values, in runs between long gaps. No filter sees more than one run at a time.</summary>
    public IEnumerable<int[]> Stretches(double[] values)
    {
        var run = new List<int>();
        foreach (var i in Enumerable.Range(0, values.Length).Where(i => double.IsFinite(values[i] + Places[i])))
        {
            if (
                run.Count > 0
                && (piece[i] != piece[run[^1]] || !(Places[i] > Places[run[^1]] && Places[i] - Places[run[^1]] <= LongestStep))
            )
            {
                yield return [.. run];
                run.Clear();
            }

            run.Add(i);
        }

        if (run.Count > 0)
        {
            yield return [.. run];
        }
    }

    /// <summary>Applies a filter to each stretch. Records without a value stay without.</summary>
    /// <param name="filter">Takes the places and the values of a stretch.</param>
    /// <param name="tooShort">The result in stretches of under three values; null to pass those on unfiltered.</param>
    public double[] Apply(double[] values, Func<double[], double[], double[]> filter, double? tooShort = null)
    {
        var result = new double[values.Length];
        Array.Fill(result, double.NaN);
        foreach (var stretch in Stretches(values))
        {
            var part = Array.ConvertAll(stretch, i => values[i]);
            var filtered =
                stretch.Length < 3
                    ? Array.ConvertAll(part, value => tooShort ?? value)
                    : filter(Array.ConvertAll(stretch, i => Places[i]), part);
            for (var k = 0; k < stretch.Length; k++)
            {
                result[stretch[k]] = filtered[k];
            }
        }

        return result;
    }

    /// <summary>The same for a filter that needs even steps: the stretch is resampled, filtered and read back.</summary>
    /// <param name="filter">Takes the values and their step.</param>
    public double[] ApplyEvenly(double[] values, Func<double[], double, double[]> filter) => Apply(values, (places, part) =>
        {
            var count = (int)Math.Clamp(Math.Round((places[^1] - places[0]) / Step) + 1, 3, 1000.0 * places.Length);
            var step = (places[^1] - places[0]) / (count - 1);
            var even = Enumerable.Range(0, count).Select(i => places[0] + (i * step)).ToArray();
            return Interpolation.Linear(even, filter(Interpolation.Linear(places, part, even), step), places);
        });

    /// <summary>Seconds since the first time, rounded so that the steps of a clock that counts from 1970 come out even.</summary>
    private static double[] Elapsed(ReadOnlySpan<double> time)
    {
        var first = time.ToArray().FirstOrDefault(double.IsFinite);
        return Array.ConvertAll(time.ToArray(), value => Math.Round(value - first, 5));
    }

    /// <summary>A GPS or clock that is slower than the instrument repeats its value; such records are spread up to the next value.</summary>
    private static double[] Spread(double[] places)
    {
        double rate = 0;
        for (int start = 0, end = 1; start < places.Length; start = end++)
        {
            while (end < places.Length && places[end] == places[start])
            {
                end++;
            }

            var ahead = end < places.Length ? (places[end] - places[start]) / (end - start) : double.NaN;
            rate = ahead > 0 && !(rate > 0 && ahead > UsualGap * rate) ? ahead : rate;
            for (var i = start + 1; i < end; i++)
            {
                places[i] = places[start] + ((i - start) * rate);
            }
        }

        return places;
    }
}
