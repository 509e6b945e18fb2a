namespace AeroGeo.Engine.Surveys;

/// <summary>Where a survey was flown: a position per record, NaN where missing, and the lines that the records form.</summary>
internal sealed record Track(double[] X, double[] Y, IReadOnlyList<FlightLine> Lines)
{
    public int Count => X.Length;

    public bool IsPlaced(int record) => double.IsFinite(X[record]) && double.IsFinite(Y[record]);

    /// <summary>The records of a line that have a position.</summary>
    public int[] Placed(FlightLine line) => [.. line.Records.All.Where(IsPlaced)];

    /// <summary>The length flown, in the unit of the coordinates.</summary>
    public double LengthOf(FlightLine line) => LengthOf(Placed(line));

    /// <summary>The length of the path through some placed records.</summary>
    public double LengthOf(int[] records)
    {
        double length = 0;
        for (var i = 1; i < records.Length; i++)
        {
            length += Between(records[i - 1], records[i]);
        }

        return length;
    }

    /// <summary>The length flown up to each of some records; NaN for those without a position.</summary>
    public double[] DistancesAlong(RecordRange records)
    {
        var (distances, previous, length) = (new double[records.Count], -1, 0.0);
        for (var record = records.Start; record < records.End; record++)
        {
            if (IsPlaced(record))
            {
                (length, previous) = (previous < 0 ? 0 : length + Between(previous, record), record);
            }

            distances[record - records.Start] = IsPlaced(record) ? length : double.NaN;
        }

        return distances;
    }

    /// <summary>The records of a line that have a value and a place of their own, and the length flown up to each.</summary>
    public (int[] Records, double[] Places) Profile(FlightLine line, double[] values)
    {
        var rows = line
            .Records.All.Zip(DistancesAlong(line.Records))
            .Where(row => double.IsFinite(values[row.First] + row.Second))
            .DistinctBy(row => row.Second)
            .ToList();
        return ([.. rows.Select(row => row.First)], [.. rows.Select(row => row.Second)]);
    }

    /// <summary>Of no length for a line with fewer than two positions.</summary>
    public Chord ChordOf(FlightLine line)
    {
        var records = line.Records.All;
        int first = records.FirstOrDefault(IsPlaced, -1),
            last = records.LastOrDefault(IsPlaced, -1);
        return first < 0 ? default : new(X[first], Y[first], X[last] - X[first], Y[last] - Y[first]);
    }

    /// <summary>Each flight's records, with its lines in the order of their times if there are any. Lines that name no flight make one.</summary>
    public IEnumerable<(string? Name, int[] Records)> Flights(double[]? time) =>
        Lines
            .GroupBy(line => line.Label.Flight)
            .Select(flight =>
                (
                    flight.Key,
                    flight
                        .Select(line => line.Records.All)
                        .OrderBy(records => records.Select(record => time?[record] ?? 0).FirstOrDefault(double.IsFinite))
                        .SelectMany(records => records)
                        .ToArray()
                )
            );

    /// <summary>A value for every record, computed line by line.</summary>
    public double[] PerLine(Func<RecordRange, double[]> compute, Workers? workers = null, Action<double>? progress = null)
    {
        var values = new double[Count];
        (workers ?? Workers.One).InOrder<RecordRange>(
            Lines.Count,
            () =>
                line =>
                {
                    compute(Lines[line].Records).CopyTo(values, Lines[line].Records.Start);
                    return Lines[line].Records;
                },
            records => progress?.Invoke((double)records.End / Count)
        );
        return values;
    }

    /// <summary>The same, computed record by record.</summary>
    public double[] PerRecord(Func<int, double> compute, Workers workers, Action<double>? progress = null) =>
        PerLine(line => [.. line.All.Select(compute)], workers, progress);

    /// <summary>The track of some of the records, which must be in order. Lines that lose all of theirs are left out.</summary>
    public Track Keeping(int[] records)
    {
        int Before(int record) => Array.BinarySearch(records, record) is var found && found >= 0 ? found : ~found;
        var lines = Lines.Select(line =>
            line with
            {
                Records = new(Before(line.Records.Start), Before(line.Records.End) - Before(line.Records.Start)),
            }
        );
        return new(
            Array.ConvertAll(records, record => X[record]),
            Array.ConvertAll(records, record => Y[record]),
            [.. lines.Where(line => line.Records.Count > 0)]
        );
    }

    /// <summary>Sorts records by line, in order of first appearance, and keeps their order within each line.</summary>
    /// <param name="lineOfRecord">An index into <paramref name="labels"/> for each record.</param>
    /// <returns>The lines, and the new place of each record; null if no record moves.</returns>
    public static (FlightLine[] Lines, int[]? Places) Group(IReadOnlyList<LineLabel> labels, ReadOnlySpan<int> lineOfRecord)
    {
        var next = new int[labels.Count];
        var inOrder = true;
        for (var record = 0; record < lineOfRecord.Length; record++)
        {
            next[lineOfRecord[record]]++;
            inOrder &= record == 0 || lineOfRecord[record] >= lineOfRecord[record - 1];
        }

        var lines = new FlightLine[labels.Count];
        for (int line = 0, start = 0; line < lines.Length; start = lines[line++].Records.End)
        {
            lines[line] = new(labels[line], new(start, next[line]));
            next[line] = start;
        }

        var places = inOrder ? null : new int[lineOfRecord.Length];
        for (var record = 0; record < places?.Length; record++)
        {
            places[record] = next[lineOfRecord[record]]++;
        }

        return (lines, places);
    }

    private double Between(int one, int other)
    {
        double east = X[other] - X[one],
            north = Y[other] - Y[one];
        return Math.Sqrt((east * east) + (north * north));
    }
}
