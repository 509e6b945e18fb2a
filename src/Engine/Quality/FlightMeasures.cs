using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Quality;

/// <summary>What is checked of a flight, as a value per record; NaN where it cannot be told. The track is in metres.</summary>
internal static class FlightMeasures
{
    /// <summary>Speed is taken over about this time on either side, which evens out rounded positions and a slow GPS.</summary>
    private const double SpeedReachSeconds = 1;

    private const int LongestSpeedReach = 1000;

    /// <summary>Noise is the RMS over this many records on either side.</summary>
    private const int NoiseReach = 10;

    private const int TransectsPerSpacing = 2;
    private const int MostTransects = 20_000;

    /// <summary>A gap of more than this many planned spacings is taken as the edge of a block.</summary>
    private const double BlockEdgeInSpacings = 10;

    private const double RepeatSpacingInSteps = 0.25;

    /// <summary>Ground speed in m/s, as the central difference of the distance flown over about two seconds.</summary>
    public static double[] Speed(Track track, double[] time) =>
        track.PerLine(records =>
        {
            var clock = new LineAxis(track, time, records, AxisUnit.Seconds);
            var distance = new LineAxis(track, time, records, AxisUnit.Metres).Places;
            var reach = (int)Math.Clamp(Math.Round(SpeedReachSeconds / clock.Step), 1, LongestSpeedReach);
            return clock.Apply(distance, (seconds, metres) => CentralDifferences(seconds, metres, reach), tooShort: double.NaN);
        });

    /// <summary>The width in m of the gap that each record lies in or ends: from one record with position and value to the next.</summary>
    /// <param name="values">The channel whose gaps count too; null to look at positions alone.</param>
    public static double[] Gaps(Track track, double[]? values) => track.PerLine(records => GapsOn(track, records, values));

    /// <summary>The longest gap in m that is not yet a long one: <see cref="LineAxis.LongGapSamples"/> times the median step.</summary>
    /// <returns>Null if no line has a step.</returns>
    public static double? UsualGap(Track track)
    {
        var step = track.Lines.Select(line => LineAxis.MedianStep(track.DistancesAlong(line.Records))).Where(double.IsFinite).Median();
        return double.IsNaN(step) ? null : LineAxis.LongGapSamples * step;
    }

    /// <summary>Whether lines at a spacing in m are passes along one line: they are under a quarter of a step apart.</summary>
    public static bool AreRepeats(Track track, double spacing) =>
        spacing < RepeatSpacingInSteps * UsualGap(track) / LineAxis.LongGapSamples;

    /// <summary>The greater of pitch and roll without its sign, in their unit.</summary>
    public static double[] Tilt(double[] pitch, double[] roll) =>
        [.. pitch.Zip(roll, (along, across) => Math.Max(Math.Abs(along), Math.Abs(across)))];

    /// <summary>The standard deviation of white noise that would give the fourth differences about each record: RMS(δ⁴) / √70.</summary>
    public static double[] Noise(Track track, double[]? time, double[] values) =>
        track.PerLine(records =>
        {
            var axis = new LineAxis(track, time, records, AxisUnit.Samples, longestGap: 1);
            var filled = axis.FillGaps(values[records.Start..records.End]);
            return axis.Apply(
                filled,
                (_, part) => Runs.Windowed(Spikes.FourthDifferences(part), NoiseReach, NoiseOf),
                tooShort: double.NaN
            );
        });

    /// <summary>The distance in m from each record of a traverse to the next traverse, always on the same side.</summary>
    /// <param name="nominal">The planned spacing. It is measured every half of that, and gaps of over ten are the edge of a block.</param>
    public static double[] Spacing(Track track, double nominal)
    {
        int TransectsFor(double length) => (int)Math.Clamp(TransectsPerSpacing * length / nominal, 1, MostTransects);
        var measured = new Dictionary<int, double>();
        foreach (var (record, width) in LineSpacing.Gaps(track, TransectsFor))
        {
            measured[record] = width <= BlockEdgeInSpacings * nominal ? width : double.NaN;
        }

        return track.PerLine(records => NearestMeasured(records, measured));
    }

    private static double[] CentralDifferences(double[] seconds, double[] metres, int reach)
    {
        var speeds = new double[seconds.Length];
        for (var i = 0; i < speeds.Length; i++)
        {
            var from = Math.Max(i - reach, 0);
            var to = Math.Min(i + reach, seconds.Length - 1);
            speeds[i] = (metres[to] - metres[from]) / (seconds[to] - seconds[from]);
        }

        return speeds;
    }

    private static double[] GapsOn(Track track, RecordRange records, double[]? values)
    {
        var distance = track.DistancesAlong(records);
        var gaps = new double[records.Count];
        var firstInGap = 0;
        double gapStart = 0;
        double reached = 0;
        for (var i = 0; i < gaps.Length; i++)
        {
            var isPlaced = !double.IsNaN(distance[i]);
            var hasValue = values is null || !double.IsNaN(values[records.Start + i]);
            if (isPlaced)
            {
                reached = distance[i];
            }

            if ((isPlaced && hasValue) || i == gaps.Length - 1)
            {
                gaps.AsSpan(firstInGap..(i + 1)).Fill(reached - gapStart);
                firstInGap = i + 1;
                gapStart = reached;
            }
        }

        return gaps;
    }

    private static double NoiseOf(ArraySegment<double> fourthDifferences)
    {
        var known = fourthDifferences.Where(double.IsFinite).DefaultIfEmpty(double.NaN);
        return Math.Sqrt(known.Average(difference => difference * difference / Spikes.FourthDifferenceVariance));
    }

    /// <summary>Gives each record of a line the value of the nearest one that was measured; NaN if none was.</summary>
    private static double[] NearestMeasured(RecordRange records, Dictionary<int, double> measured)
    {
        var known = records.All.Where(measured.ContainsKey).ToList();
        var values = new double[records.Count];
        var nearest = 0;
        for (var record = records.Start; record < records.End; record++)
        {
            if (nearest + 1 < known.Count && known[nearest + 1] - record < record - known[nearest])
            {
                nearest++;
            }

            values[record - records.Start] = known.Count == 0 ? double.NaN : measured[known[nearest]];
        }

        return values;
    }
}
