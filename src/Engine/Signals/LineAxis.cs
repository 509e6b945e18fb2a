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
    public const int LongGapSamples = 10;

    /// <summary>The share by which rounding may lengthen a gap that is just short enough to bridge.</summary>
    private const double GapRounding = 1e-6;

    private const int FewestValuesToFilter = 3;

    /// <summary>Resampling to even steps makes at most this many values of each one, which bounds its memory.</summary>
    private const double MostOversampling = 1000;

    private const int DecimalsOfSeconds = 5;

    /// <summary>For each record, how often clock or distance have leapt or run back before it.</summary>
    private readonly int[] breaksBefore;

    /// <summary>The longest step between two records with values that filters may bridge.</summary>
    private readonly double longestStep;

    /// <param name="track">The survey's track, in metres.</param>
    /// <param name="time">Seconds for each record of the survey; null if it has none.</param>
    /// <param name="longestGap">The longest stretch without values that filters may bridge, in the unit.</param>
    public LineAxis(Track track, double[]? time, RecordRange records, AxisUnit unit, double? longestGap = null)
    {
        var distance = SpreadRepeats(track.DistancesAlong(records));
        var seconds = time is null ? null : SpreadRepeats(Elapsed(time[records.Start..records.End]));
        Places = unit switch
        {
            AxisUnit.Samples => [.. Enumerable.Range(0, records.Count).Select(i => (double)i)],
            AxisUnit.Seconds => seconds!,
            _ => distance,
        };
        Step = MedianStep(Places);
        longestStep = ((longestGap ?? (LongGapSamples * Step)) + Step) * (1 + GapRounding);

        // Records that were never written leave no mark in a count of samples, so clock and distance are asked too.
        breaksBefore = new int[records.Count];
        if (seconds is not null)
        {
            CountBreaks(seconds);
        }

        CountBreaks(distance);
    }

    /// <summary>Each record's place along the line; NaN for one without a time or position.</summary>
    public double[] Places { get; }

    /// <summary>The usual step from record to record; NaN if the line has none.</summary>
    public double Step { get; }

    /// <summary>The median of the forward steps from place to place; NaN if there is none.</summary>
    public static double MedianStep(double[] places) =>
        places.Zip(places.Skip(1), (before, after) => after - before).Where(step => step > 0).Median();

    /// <summary>The records that have values, in stretches between long gaps. No filter sees more than one stretch at a time.</summary>
    public IEnumerable<int[]> Stretches(double[] values)
    {
        var stretch = new List<int>();
        for (var i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i] + Places[i]))
            {
                continue;
            }

            if (stretch.Count > 0 && !CanBridge(stretch[^1], i))
            {
                yield return [.. stretch];
                stretch.Clear();
            }

            stretch.Add(i);
        }

        if (stretch.Count > 0)
        {
            yield return [.. stretch];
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
                stretch.Length < FewestValuesToFilter
                    ? Array.ConvertAll(part, value => tooShort ?? value)
                    : filter(PlacesOf(stretch), part);
            for (var k = 0; k < stretch.Length; k++)
            {
                result[stretch[k]] = filtered[k];
            }
        }

        return result;
    }

    /// <summary>Applies a filter that needs even steps to each stretch, which is resampled, filtered and read back.</summary>
    /// <param name="filter">Takes the values and their step.</param>
    public double[] ApplyEvenly(double[] values, Func<double[], double, double[]> filter) =>
        Apply(values, (places, part) => FilterResampled(places, part, filter));

    public double[] PlacesOf(int[] records) => Array.ConvertAll(records, i => Places[i]);

    /// <summary>Seconds since the first time, rounded so that the steps of a clock that counts from 1970 come out even.</summary>
    private static double[] Elapsed(double[] time)
    {
        var first = time.FirstOrDefault(double.IsFinite);
        return Array.ConvertAll(time, value => Math.Round(value - first, DecimalsOfSeconds));
    }

    /// <summary>
    /// A GPS or clock that is slower than the instrument repeats its value; such records are spread up to the next value.
    /// </summary>
    /// <remarks>Before a leap and at the line's end, they are spread at the last rate. The array is changed in place.</remarks>
    private static double[] SpreadRepeats(double[] places)
    {
        double rate = 0;
        var start = 0;
        while (start < places.Length)
        {
            var end = start + 1;
            while (end < places.Length && places[end] == places[start])
            {
                end++;
            }

            var rateAhead = end < places.Length ? (places[end] - places[start]) / (end - start) : double.NaN;
            var leaps = rate > 0 && rateAhead > LongGapSamples * rate;
            if (rateAhead > 0 && !leaps)
            {
                rate = rateAhead;
            }

            for (var i = start + 1; i < end; i++)
            {
                places[i] = places[start] + ((i - start) * rate);
            }

            start = end;
        }

        return places;
    }

    /// <summary>Adds the breaks in seconds or metres: steps backward, and steps of as many usual ones as make a long gap.</summary>
    private void CountBreaks(double[] measure)
    {
        var longest = MedianStep(measure) * longestStep / Step;
        var previous = double.NaN;
        var breaks = 0;
        for (var i = 0; i < breaksBefore.Length; i++)
        {
            if (measure[i] - previous > longest || measure[i] < previous)
            {
                breaks++;
            }

            if (!double.IsNaN(measure[i]))
            {
                previous = measure[i];
            }

            breaksBefore[i] += breaks;
        }
    }

    private bool CanBridge(int from, int to) =>
        breaksBefore[to] == breaksBefore[from] && Places[to] > Places[from] && Places[to] - Places[from] <= longestStep;

    private double[] FilterResampled(double[] places, double[] values, Func<double[], double, double[]> filter)
    {
        var length = places[^1] - places[0];
        var count = (int)Math.Clamp(Math.Round(length / Step) + 1, FewestValuesToFilter, MostOversampling * places.Length);
        var step = length / (count - 1);
        var evenPlaces = Enumerable.Range(0, count).Select(i => places[0] + (i * step)).ToArray();
        var evenValues = Interpolation.Linear(places, values, evenPlaces);
        return Interpolation.Linear(evenPlaces, filter(evenValues, step), places);
    }
}
