using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>A traverse whose values lie to one side of its neighbours' over most of its length.</summary>
/// <param name="Excess">Its median difference from the neighbour that is more like it; negative if it lies below.</param>
internal readonly record struct StrayLine(FlightLine Line, double Excess);

/// <summary>Compares each traverse with those beside it, on transects across the lines. It needs no ties. The rules are our own.</summary>
internal sealed class Transects
{
    private const int TransectCount = 101;

    /// <summary>A line is judged if this many of its records can be compared.</summary>
    private const int FewestPlaces = 10;

    /// <summary>A line strays only if it lies to one side of each neighbour at this share of its places.</summary>
    private const double LeastStrayShare = 0.75;

    /// <summary>Lines more than this many usual spacings apart are no neighbours.</summary>
    private const double WidestGap = 2.5;

    /// <summary>A majority of places or lines counts if it is this many standard deviations beyond what tossing a coin gives.</summary>
    private const double LeastDeviations = 3.5;

    private readonly Track track;

    /// <summary>The records of neighbouring lines, in their order across the survey.</summary>
    private readonly List<int[]> rows = [];

    /// <param name="track">In metres.</param>
    public Transects(Track track)
    {
        this.track = track;
        var gaps = LineSpacing.Gaps(track, _ => TransectCount).ToList();
        var widest = WidestGap * gaps.Select(gap => gap.Width).Where(width => width > 0).Median();
        List<int> row = [];
        foreach (var (record, width) in gaps)
        {
            row.Add(record);
            if (!(width <= widest))
            {
                rows.Add([.. row]);
                row.Clear();
            }
        }

        rows.RemoveAll(records => records.Length < 3);
    }

    /// <summary>The records at which values are asked for.</summary>
    public IEnumerable<int> Records => rows.SelectMany(row => row);

    /// <summary>The traverses whose median difference from the line on either side is beyond a limit, with the same sign.</summary>
    /// <remarks>An outermost line is compared with the next two, and with their trend.</remarks>
    /// <param name="valueAt">A record's value, which must not depend on how the record was flown; NaN if it has none.</param>
    public List<StrayLine> Strays(Func<int, double> valueAt, double limit)
    {
        var strays = new List<StrayLine>();
        foreach (var (line, places) in ByLine(valueAt, Differences))
        {
            var known = places.FindAll(differences => differences.All(double.IsFinite));
            if (known.Count < FewestPlaces)
            {
                continue;
            }

            var sides = known[0].Select((_, side) => known.ConvertAll(differences => differences[side])).ToList();
            var excess = sides.Select(side => side.Median()).MinBy(Math.Abs);
            var majority = Majority(known.Count);
            bool IsSteady(List<double> side) => side.Count(difference => difference * excess > 0) > majority;
            if (Math.Abs(excess) > limit && sides.TrueForAll(IsSteady))
            {
                strays.Add(new(line, excess));
            }
        }

        return strays;
    }

    /// <summary>Where the values jump between two traverses by a limit more than between each of them and its other neighbour.</summary>
    /// <remarks>A fault that a whole flight shares leaves such a step, and no line that strays.</remarks>
    /// <param name="valueAt">A record's value, which must not depend on how the record was flown; NaN if it has none.</param>
    public List<LineStep> Steps(Func<int, double> valueAt, double limit)
    {
        var lines = track.Lines.Where(line => line.Records.Count > 0).ToList();
        int[] starts = [.. lines.Select(line => line.Records.Start)];
        var jumps = new List<(int From, int To, double Before, double Across, double After)>();
        var seen = new HashSet<int>();
        foreach (var row in rows)
        {
            double[] values = [.. row.Select(valueAt)];
            double JumpAt(int place) => values[place + 1] - values[place];
            for (var place = 1; place < row.Length - 2; place++)
            {
                if (seen.Add(row[place]) && double.IsFinite(JumpAt(place - 1) + JumpAt(place + 1)))
                {
                    var from = LineAt(starts, row[place]);
                    jumps.Add((from, LineAt(starts, row[place + 1]), JumpAt(place - 1), JumpAt(place), JumpAt(place + 1)));
                }
            }
        }

        var steps = new List<LineStep>();
        foreach (var places in jumps.GroupBy(jump => (jump.From, jump.To)))
        {
            var size = places.Select(jump => jump.Across).Median();
            var before = places.Select(jump => jump.Before).Median();
            var after = places.Select(jump => jump.After).Median();
            var isSteady = places.Count(jump => jump.Across * size > 0) > Majority(places.Count());
            if (isSteady && Math.Abs(size) - Math.Max(Math.Abs(before), Math.Abs(after)) > limit)
            {
                steps.Add(new(lines[places.Key.From], lines[places.Key.To], size));
            }
        }

        return steps;
    }

    /// <summary>How many times a correction is found, turned over, in the stripes of the values from which it was taken.</summary>
    /// <remarks>
    /// Stripes are second differences across the lines. Those of the values are unrelated to those of a right correction. One that was
    /// made twice is found in them once, and one with the wrong sign twice. From a half on, it does more harm than good.
    /// </remarks>
    /// <param name="harmless">Stripes of the correction up to this size are not looked at.</param>
    /// <returns>Null unless it surely does harm.</returns>
    public double? Overcorrection(double[] corrected, double[] takenOff, double harmless)
    {
        const double harmful = 0.5;
        var ofValues = ByLine(record => corrected[record], SecondDifference);
        var ofCorrection = ByLine(record => takenOff[record], SecondDifference);
        var times = new List<double>();
        foreach (var (values, correction) in ofValues.Zip(ofCorrection))
        {
            var places = values.Places.Zip(correction.Places).Where(at => double.IsFinite(at.First) && Math.Abs(at.Second) > harmless);
            var ratios = places.Select(at => -at.First / at.Second).ToList();
            if (ratios.Count >= FewestPlaces)
            {
                times.Add(ratios.Median());
            }
        }

        return times.Count(ratio => ratio > harmful) > MostByChance(times.Count) ? times.Median() : null;
    }

    private static double Majority(int places) => Math.Max(LeastStrayShare * places, MostByChance(places));

    /// <param name="starts">The first record of each line, ascending.</param>
    private static int LineAt(int[] starts, int record)
    {
        var found = Array.BinarySearch(starts, record);
        return found >= 0 ? found : ~found - 1;
    }

    private static double MostByChance(int tosses) => (tosses + (LeastDeviations * Math.Sqrt(tosses))) / 2;

    /// <summary>A value less each of two neighbours, and less the straight line through them.</summary>
    private static double[] Differences(double[] row, int place)
    {
        var isOutermost = place == 0 || place == row.Length - 1;
        var inward = place == 0 ? 1 : -1;
        var one = row[place + inward];
        var other = isOutermost ? row[place + (2 * inward)] : row[place - inward];
        var trend = isOutermost ? (2 * one) - other : (one + other) / 2;
        return [row[place] - one, row[place] - other, row[place] - trend];
    }

    private static double SecondDifference(double[] row, int place) =>
        place == 0 || place == row.Length - 1 ? double.NaN : row[place] - ((row[place - 1] + row[place + 1]) / 2);

    /// <summary>For each line, a measure of its value against the rest of the row, at each of its places.</summary>
    private List<(FlightLine Line, List<T> Places)> ByLine<T>(Func<int, double> valueAt, Func<double[], int, T> measure)
    {
        var lines = track.Lines.Where(line => line.Records.Count > 0).Select(line => (Line: line, Places: new List<T>())).ToList();
        int[] starts = [.. lines.Select(entry => entry.Line.Records.Start)];

        // Where records are sparse, one of them is the nearest to several transects.
        var seen = new HashSet<int>();
        foreach (var row in rows)
        {
            double[] values = [.. row.Select(valueAt)];
            foreach (var (place, record) in row.Index().Where(entry => seen.Add(entry.Item)))
            {
                lines[LineAt(starts, record)].Places.Add(measure(values, place));
            }
        }

        return lines;
    }
}
