namespace AeroGeo.Engine.Surveys;

/// <summary>Where a survey was flown: a position per record, NaN where missing, and the lines that the records form.</summary>
internal sealed record Track(double[] X, double[] Y, IReadOnlyList<FlightLine> Lines)
{
    public int Count => X.Length;

    public bool IsPlaced(int record) => double.IsFinite(X[record]) && double.IsFinite(Y[record]);

    /// <summary>The records of a line that have a position.</summary>
    public int[] Placed(FlightLine line) => [.. Enumerable.Range(line.Records.Start, line.Records.Count).Where(IsPlaced)];

    /// <summary>The length flown, in the unit of the coordinates.</summary>
    public double LengthOf(FlightLine line)
    {
        var records = Placed(line);
        double length = 0;
        for (var i = 1; i < records.Length; i++)
        {
            length += double.Hypot(X[records[i]] - X[records[i - 1]], Y[records[i]] - Y[records[i - 1]]);
        }

        return length;
    }

    /// <summary>From the first position to the last; zero for a line without positions.</summary>
    public (double East, double North) ChordOf(FlightLine line) =>
        Placed(line) is [var first, .., var last] ? (X[last] - X[first], Y[last] - Y[first]) : (0, 0);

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
}
