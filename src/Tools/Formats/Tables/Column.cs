using System.Runtime.CompilerServices;
using AeroGeo.Engine;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>A column of numbers or of text that grows in packed chunks, which go to a temporary file once memory fills.</summary>
internal sealed class Column(string name, string? unit, bool isText)
{
    private const int Chunk = 4096;

    /// <summary>Geosoft's own dummy is −1e32, and nothing measured is that large.</summary>
    private const double Huge = 1e30;

    private readonly ChunkList<PackedNumbers> numbers = new(chunk => chunk.Bytes, bytes => new(bytes));
    private readonly ChunkList<string?[]> texts = new(PackedTexts.Encode, PackedTexts.Decode);
    private double[] openNumbers = [];
    private string?[] openTexts = [];
    private double lowest;

    public string Name { get; set; } = name;

    public string? Unit { get; set; } = unit;

    public string? Description { get; set; }

    /// <summary>The array field that this column is an element of.</summary>
    public string? ArrayName { get; set; }

    /// <summary>Numbers that are added as missing.</summary>
    public double[] Dummies { get; set; } = [];

    /// <summary>What the numbers mean as times, where the file says so of this column.</summary>
    public TimeFormat TimeFormat { get; init; }

    /// <summary>Further chunks go to the temporary file while the whole process holds more bytes than this.</summary>
    public long MemoryAllowance { get; init; } = 64 << 20;

    public long DummiesMet { get; private set; }

    /// <summary>The lowest number, or 0 if none is negative. One of single precision has the digits that it is written with.</summary>
    public double Lowest => (float)lowest == lowest ? double.Parse($"{(float)lowest}") : lowest;

    public bool IsText { get; private set; } = isText;

    public int Count { get; private set; }

    private bool IsMemoryFull => GC.GetTotalMemory(forceFullCollection: false) > MemoryAllowance;

    public static Column Of(string name, string? unit, IEnumerable<double> values)
    {
        var column = new Column(name, unit, isText: false);
        foreach (var value in values)
        {
            column.Add(value);
        }

        return column;
    }

    public static Column Of(string name, IEnumerable<string?> texts)
    {
        var column = new Column(name, null, isText: true);
        foreach (var text in texts)
        {
            column.Add(text);
        }

        return column;
    }

    /// <summary>NaN where missing, or where text is no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number(int record) =>
        IsText ? NumberIn(Text(record))
        : record / Chunk < numbers.Count ? numbers[record / Chunk][record % Chunk]
        : openNumbers[record % Chunk];

    /// <summary>The text of a record, or its number spelled out; null where missing.</summary>
    public string? Text(int record)
    {
        if (!IsText)
        {
            var value = Number(record);
            return double.IsNaN(value) ? null : value.ToString();
        }

        if (record / Chunk >= texts.Count)
        {
            return openTexts[record % Chunk];
        }

        // A chunk whose texts are all alike holds only one.
        var chunk = texts[record / Chunk];
        return chunk is [var only] ? only : chunk[record % Chunk];
    }

    /// <summary>Whether a number would be added as missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDummy(double value)
    {
        var isDummy = Math.Abs(value) >= Huge;
        foreach (var dummy in Dummies)
        {
            isDummy |= value == dummy;
        }

        return isDummy;
    }

    /// <summary>Adds the first number, and then each that lies a stride further on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEvery(int stride, ReadOnlySpan<double> values)
    {
        for (var i = 0; i < values.Length; i += stride)
        {
            Add(values[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        var isDummy = IsDummy(value);
        DummiesMet += isDummy ? 1 : 0;
        lowest = value < lowest && !isDummy ? value : lowest;
        if (Append(ref openNumbers, isDummy ? double.NaN : value))
        {
            numbers.Add(PackedNumbers.Of(openNumbers), spill: IsMemoryFull);
        }
    }

    public void Add(string? value)
    {
        if (Append(ref openTexts, value))
        {
            texts.Add(openTexts.All(text => text == value) ? [value] : [.. openTexts], spill: IsMemoryFull);
        }
    }

    /// <summary>Adds another column's values; or, if there is none, as many missing ones.</summary>
    public void AddAll(Column? other, int count)
    {
        for (var record = 0; record < count; record++)
        {
            if (IsText)
            {
                Add(other?.Text(record));
            }
            else
            {
                Add(other?.Number(record) ?? double.NaN);
            }
        }
    }

    /// <summary>Makes a column of text of one that has had no value so far.</summary>
    public void TurnToText()
    {
        if (!IsText)
        {
            var count = Count;
            IsText = true;
            Count = 0;
            AddAll(null, count);
        }
    }

    public double[] ToNumbers() => Gather(new(0, Count), null, Number);

    /// <summary>Some records as a <c>double[]</c> or a <c>string?[]</c>.</summary>
    /// <param name="order">The record that belongs at each place; null if all are in place.</param>
    public Array Block(RecordRange range, int[]? order) => IsText ? Gather(range, order, Text) : Gather(range, order, Number);

    private static double NumberIn(string? text) =>
        text is not null && NumberText.TryParse(text, DecimalMark.Auto, out var value) ? value : double.NaN;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Gather<T>(RecordRange range, int[]? order, Func<int, T> valueOf)
    {
        var values = new T[range.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = valueOf(order?[range.Start + i] ?? range.Start + i);
        }

        return values;
    }

    /// <returns>Whether the open chunk is now full.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Append<T>(ref T[] open, T value)
    {
        if (Count % Chunk == open.Length)
        {
            Array.Resize(ref open, Math.Max(64, 4 * open.Length));
        }

        open[Count++ % Chunk] = value;
        return Count % Chunk == 0;
    }
}
