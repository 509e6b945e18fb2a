using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>The soundings into which raw decays are averaged: at even times along each traverse and tie line.</summary>
internal sealed class SoundingLayout
{
    private readonly List<Line> lines;
    private readonly double[] clock;

    private SoundingLayout(List<Line> lines, double[] clock, Track raw)
    {
        this.lines = lines;
        this.clock = clock;
        Times = [.. lines.SelectMany(line => line.SoundingTimes)];
        Track = new(Interpolate(raw.X), Interpolate(raw.Y), NumberSoundings(lines));
    }

    /// <summary>The soundings' places and lines. A raw line that is too short for a sounding is left out.</summary>
    public Track Track { get; }

    public double[] Times { get; }

    /// <param name="clock">Each raw record's time, in seconds.</param>
    /// <param name="interval">Seconds between soundings.</param>
    public static SoundingLayout Of(Track raw, double[] clock, double interval)
    {
        var lines = raw
            .Lines.Where(line => line.Label.Type != LineType.Other)
            .Select(line => LayOut(line.Label, raw.PlacedRecords(line), clock, interval))
            .Where(line => line.SoundingTimes.Length > 0);
        return new([.. lines], clock, raw);
    }

    /// <summary>The seconds that each record would lie after its line's first at a steady speed, for a survey without times.</summary>
    /// <param name="track">In metres.</param>
    public static double[] SteadyClock(Track track, double metresPerSecond) =>
        track.PerLine(line => Array.ConvertAll(track.DistancesAlong(line), metres => metres / metresPerSecond));

    /// <summary>For each sounding, the mean of a raw channel's known values over a stretch of so many seconds.</summary>
    public double[] Mean(double[] values, double width)
    {
        double MeanAt(Line line, double time) =>
            Runs.WindowAbout(line.RecordTimes, time, width).All.Select(i => values[line.Records[i]]).Where(double.IsFinite).Mean();

        return [.. lines.SelectMany(line => line.SoundingTimes, MeanAt)];
    }

    /// <summary>For each line, those of its raw records that are marked, in the order of their times.</summary>
    public List<int[]> RecordsOf(bool[] marked) => lines.ConvertAll(line => Array.FindAll(line.Records, record => marked[record]));

    /// <summary>For each sounding, one gate's stack with its standard error.</summary>
    /// <param name="ownRecords">The moment's records, from <see cref="RecordsOf"/>.</param>
    public (double Mean, double Error)[] Stack(double[] values, List<int[]> ownRecords, Trapezoid trapezoid, double gateTime)
    {
        var stacks = new (double Mean, double Error)[Times.Length];
        var sounding = 0;
        foreach (var (line, records) in lines.Zip(ownRecords))
        {
            var times = Pick(clock, records);
            var readings = Pick(values, records);
            foreach (var time in line.SoundingTimes)
            {
                stacks[sounding++] = trapezoid.Average(times, readings, time, gateTime);
            }
        }

        return stacks;
    }

    private static Line LayOut(LineLabel label, int[] placed, double[] clock, double interval)
    {
        int[] records = [.. placed.Where(record => double.IsFinite(clock[record])).OrderBy(record => clock[record])];
        var times = Pick(clock, records);

        // Only times next to a record are taken, so that a pause or a wrong time makes no run of empty soundings.
        var soundingTimes = times
            .Select(time => Math.Round(Math.Round(time / interval) * interval, 3))
            .Distinct()
            .Where(time => time >= times[0] && time <= times[^1]);
        return new(label, records, times, [.. soundingTimes]);
    }

    private static List<FlightLine> NumberSoundings(List<Line> lines)
    {
        var numbered = new List<FlightLine>();
        var start = 0;
        foreach (var line in lines)
        {
            numbered.Add(new(line.Label, new(start, line.SoundingTimes.Length)));
            start += line.SoundingTimes.Length;
        }

        return numbered;
    }

    private static double[] Pick(double[] values, int[] records) => Array.ConvertAll(records, record => values[record]);

    private double[] Interpolate(double[] values) =>
        [.. lines.SelectMany(line => Interpolation.Linear(line.RecordTimes, Pick(values, line.Records), line.SoundingTimes))];

    /// <param name="Records">The line's raw records that have a place and a time, in the order of their times.</param>
    private sealed record Line(LineLabel Label, int[] Records, double[] RecordTimes, double[] SoundingTimes);
}
