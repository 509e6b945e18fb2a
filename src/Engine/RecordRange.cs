namespace AeroGeo.Engine;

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
