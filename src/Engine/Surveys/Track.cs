namespace AeroGeo.Engine.Surveys;

/// <summary>Where a survey was flown: a position per record, NaN where missing, and the lines that the records form.</summary>
internal sealed record Track(double[] X, double[] Y, IReadOnlyList<FlightLine> Lines)
{
    public int Count => X.Length;

    public bool IsPlaced(int record) => double.IsFinite(X[record]) && double.IsFinite(Y[record]);

    /// <summary>The records of a line that have a position.</summary>
    public int[] PlacedRecords(FlightLine line) => [.. line.Records.All.Where(IsPlaced)];

    /// <summary>The length flown, in the unit of the coordinates.</summary>
    public double LengthOf(FlightLine line) => LengthOf(PlacedRecords(line));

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
        var distances = new double[records.Count];
        var previous = -1;
        double length = 0;
        for (var record = records.Start; record < records.End; record++)
        {
            if (!IsPlaced(record))
            {
                distances[record - records.Start] = double.NaN;
                continue;
            }

            if (previous >= 0)
            {
                length += Between(previous, record);
            }

            distances[record - records.Start] = length;
            previous = record;
        }

        return distances;
    }

    /// <summary>The records of a line that have a value and a place of their own, and the length flown up to each.</summary>
    public (int[] Records, double[] Places) Profile(FlightLine line, double[] values)
    {
        var rows = line
            .Records.All.Zip(DistancesAlong(line.Records), (record, place) => (Record: record, Place: place))
            .Where(row => double.IsFinite(values[row.Record] + row.Place))
            .DistinctBy(row => row.Place)
            .ToList();
        return ([.. rows.Select(row => row.Record)], [.. rows.Select(row => row.Place)]);
    }

    /// <summary>The segment from a line's first position to its last, which has no length if there are fewer than two.</summary>
    public Chord ChordOf(FlightLine line)
    {
        var first = line.Records.All.FirstOrDefault(IsPlaced, -1);
        var last = line.Records.All.LastOrDefault(IsPlaced, -1);
        return first < 0 ? default : new(X[first], Y[first], X[last] - X[first], Y[last] - Y[first]);
    }

    /// <summary>Each flight's records, with its lines in the order of their times if any. Lines that name no flight make one.</summary>
    public IEnumerable<(string? Name, int[] Records)> Flights(double[]? time)
    {
        double StartOf(FlightLine line) => line.Records.All.Select(record => time?[record] ?? 0).FirstOrDefault(double.IsFinite);
        int[] RecordsOf(IEnumerable<FlightLine> flight) => [.. flight.OrderBy(StartOf).SelectMany(line => line.Records.All)];
        return Lines.GroupBy(line => line.Label.Flight).Select(flight => (flight.Key, RecordsOf(flight)));
    }

    /// <summary>A value for every record, computed line by line.</summary>
    public double[] PerLine(Func<RecordRange, double[]> compute, Workers? workers = null, Action<double>? progress = null)
    {
        var values = new double[Count];
        workers ??= Workers.One;
        workers.InOrder<RecordRange>(Lines.Count, () => ComputeLine, records => progress?.Invoke((double)records.End / Count));
        return values;

        RecordRange ComputeLine(int line)
        {
            var records = Lines[line].Records;
            compute(records).CopyTo(values, records.Start);
            return records;
        }
    }

    /// <summary>A value for every record, computed record by record.</summary>
    public double[] PerRecord(Func<int, double> compute, Workers workers, Action<double>? progress = null) =>
        PerLine(line => [.. line.All.Select(compute)], workers, progress);

    /// <summary>The track of some of the records, which must be in order. Lines that lose all of theirs are left out.</summary>
    public Track Keeping(int[] records)
    {
        var x = Array.ConvertAll(records, record => X[record]);
        var y = Array.ConvertAll(records, record => Y[record]);
        return new(x, y, [.. Lines.Select(Thinned).Where(line => line.Records.Count > 0)]);

        FlightLine Thinned(FlightLine line)
        {
            var start = KeptBefore(line.Records.Start);
            return line with { Records = new(start, KeptBefore(line.Records.End) - start) };
        }

        int KeptBefore(int record)
        {
            var found = Array.BinarySearch(records, record);
            return found >= 0 ? found : ~found;
        }
    }

    /// <summary>Sorts records by line, in order of first appearance, and keeps their order within each line.</summary>
    /// <param name="lineOfRecord">An index into <paramref name="labels"/> for each record.</param>
    /// <returns>The lines, and the new place of each record; null if no record moves.</returns>
    public static (FlightLine[] Lines, int[]? Places) GroupByLine(IReadOnlyList<LineLabel> labels, ReadOnlySpan<int> lineOfRecord)
    {
        var counts = new int[labels.Count];
        var inOrder = true;
        for (var record = 0; record < lineOfRecord.Length; record++)
        {
            counts[lineOfRecord[record]]++;
            inOrder &= record == 0 || lineOfRecord[record] >= lineOfRecord[record - 1];
        }

        var lines = new FlightLine[labels.Count];
        var start = 0;
        for (var line = 0; line < lines.Length; line++)
        {
            lines[line] = new(labels[line], new(start, counts[line]));
            start += counts[line];
        }

        return (lines, inOrder ? null : PlacesIn(lines, lineOfRecord));
    }

    private static int[] PlacesIn(FlightLine[] lines, ReadOnlySpan<int> lineOfRecord)
    {
        var nextPlace = Array.ConvertAll(lines, line => line.Records.Start);
        var places = new int[lineOfRecord.Length];
        for (var record = 0; record < places.Length; record++)
        {
            places[record] = nextPlace[lineOfRecord[record]]++;
        }

        return places;
    }

    private double Between(int one, int other)
    {
        var east = X[other] - X[one];
        var north = Y[other] - Y[one];
        return Math.Sqrt((east * east) + (north * north));
    }
}
