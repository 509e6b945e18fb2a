namespace AeroGeo.Engine.Surveys;

internal enum LineType
{
    Traverse,
    Tie,
    Other,
}

/// <summary>What tells one line from another. A line flown again on another flight is a line of its own.</summary>
internal sealed record LineLabel(string Name, LineType Type = LineType.Traverse, string? Flight = null);

/// <summary>Consecutive records of a survey's columns.</summary>
internal readonly record struct RecordRange(int Start, int Count)
{
    public int End => Start + Count;

    public IEnumerable<int> All => Enumerable.Range(Start, Count);

    /// <summary>A number of records in parts of a size; the last part may be shorter.</summary>
    public static RecordRange[] Cut(int count, int size) =>
        [
            .. Enumerable
                .Range(0, (int)((count + (long)size - 1) / size))
                .Select(part => new RecordRange(part * size, Math.Min(size, count - (part * size)))),
        ];
}

/// <summary>One line, as a range of a survey's columns.</summary>
internal sealed record FlightLine(LineLabel Label, RecordRange Records);
