using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Quality;

/// <summary>What is checked of a flight, as a value per record; NaN where it cannot be told. The track is in metres.</summary>
internal static class FlightMeasures
{
    /// <summary>Noise is the RMS over this many records on either side.</summary>
    private const int NoiseReach = 10;

    /// <summary>Ground speed in m/s over about a second on either side, which evens out rounded positions and a slow GPS.</summary>
    public static double[] Speed(Track track, double[] time) =>
        track.PerLine(records =>
        {
            var (clock, distance) = (
                new LineAxis(track, time, records, AxisUnit.Seconds),
                new LineAxis(track, time, records, AxisUnit.Metres).Places
            );
            var reach = (int)Math.Clamp(Math.Round(1 / clock.Step), 1, 1000);
            return clock.Apply(
                distance,
                (seconds, metres) =>
                    [
                        .. seconds.Select(
                            (_, i) =>
                            {
                                int from = Math.Max(i - reach, 0),
                                    to = Math.Min(i + reach, seconds.Length - 1);
                                return (metres[to] - metres[from]) / (seconds[to] - seconds[from]);
                            }
                        ),
                    ],
                tooShort: double.NaN
            );
        });

    /// <summary>The width of the gap that each record lies in or ends: from the last record with a position and a value to the next.</summary>
    /// <param name="values">Null to look at positions alone.</param>
    public static double[] Gaps(Track track, double[]? values) =>
        track.PerLine(records =>
        {
            var (distance, gaps) = (track.DistancesAlong(records), new double[records.Count]);
            var (previous, since, reached) = (-1, 0.0, 0.0);
            for (var i = 0; i < gaps.Length; i++)
            {
                reached = double.IsNaN(distance[i]) ? reached : distance[i];
                if (i == gaps.Length - 1 || (!double.IsNaN(distance[i]) && !double.IsNaN(values?[records.Start + i] ?? 0)))
                {
                    gaps.AsSpan((previous + 1)..(i + 1)).Fill(reached - since);
                    (previous, since) = (i, reached);
                }
            }

            return gaps;
        });

    /// <summary>The standard deviation of white noise that would give the fourth differences about each record: their RMS over √70.</summary>
    public static double[] Noise(Track track, double[]? time, double[] values) =>
        track.PerLine(records =>
        {
            var (axis, line) = (new LineAxis(track, time, records, AxisUnit.Samples, longestGap: 1), values[records.Start..records.End]);
            static double Rms(ArraySegment<double> window) =>
                Math.Sqrt(window.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average(value => value * value / 70));
            return axis.Apply(
                axis.FillGaps(line),
                (_, part) => Runs.Windowed(Spikes.FourthDifferences(part), NoiseReach, Rms),
                tooShort: double.NaN
            );
        });

    /// <summary>The distance from each record of a traverse to the next traverse, always on the same side.</summary>
    /// <param name="nominal">The planned spacing. It is measured every half of that, and gaps of over ten are taken as the edge of a block.</param>
    public static double[] Spacing(Track track, double nominal)
    {
        var measured = new Dictionary<int, double>();
        foreach (var (record, width) in LineSpacing.Gaps(track, length => (int)Math.Clamp(2 * length / nominal, 1, 20_000)))
        {
            measured[record] = width <= 10 * nominal ? width : double.NaN;
        }

        return track.PerLine(records =>
        {
            var (known, next) = (records.All.Where(measured.ContainsKey).ToList(), 0);
            return
            [
                .. Enumerable
                    .Range(records.Start, records.Count)
                    .Select(record =>
                    {
                        next += next + 1 < known.Count && known[next + 1] - record < record - known[next] ? 1 : 0;
                        return known.Count == 0 ? double.NaN : measured[known[next]];
                    }),
            ];
        });
    }
}
