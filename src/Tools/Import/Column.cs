using System.Runtime.CompilerServices;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Formats.Text;

namespace AeroGeo.Tools.Import;

/// <summary>A column of numbers or of text that grows in chunks, so that a large file is never held twice.</summary>
internal sealed class Column(string name, string? unit, bool isText)
{
    private const int ChunkBits = 12;
    private const int Chunk = 1 << ChunkBits;

    private List<double[]> numbers = [];
    private List<string?[]> texts = [];

    public string Name => name;

    public string? Unit { get; set; } = unit;

    public string? Description { get; set; }

    public bool IsText { get; private set; } = isText;

    public int Count { get; private set; }

    public static Column Of(string name, string? unit, IEnumerable<double> values)
    {
        var column = new Column(name, unit, isText: false);
        foreach (var value in values)
        {
            column.Add(value);
        }

        return column;
    }

    /// <summary>NaN where missing, or where text is no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(int record) => !IsText ? numbers[record >> ChunkBits][record % Chunk]
        : Text(record) is { } text && NumberText.TryParse(text, DecimalMark.Auto, out var value) ? value : double.NaN;

    public string? Text(int record) => IsText ? texts[record >> ChunkBits][record % Chunk]
        : Number(record) is var value && double.IsNaN(value) ? null : value.ToString();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value) => Next(numbers) = value;

    public void Add(string? value) => Next(texts) = value;

    /// <summary>Makes this a column of text, for good; numbers so far become their shortest spelling.</summary>
    public void TurnToText()
    {
        if (!IsText)
        {
            texts = numbers.ConvertAll(chunk => Array.ConvertAll(chunk, value => double.IsNaN(value) ? null : value.ToString()));
            (numbers, IsText) = ([], true);
        }
    }

    /// <summary>The numbers chunk by chunk, to scan or to change; none in a column of text.</summary>
    public IEnumerable<Memory<double>> Chunks() => numbers.Select((chunk, index) => chunk.AsMemory(0, Math.Min(Chunk, Count - (index * Chunk))));

    public double[] ToNumbers() => Gather(new(0, Count), null, Number);

    /// <summary>Some records as a <c>double[]</c> or a <c>string?[]</c>.</summary>
    /// <param name="order">The record that belongs at each place; null if all are in place.</param>
    public Array Block(RecordRange range, int[]? order) => IsText ? Gather(range, order, Text) : Gather(range, order, Number);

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T Next<T>(List<T[]> chunks)
    {
        if (Count % Chunk == 0)
        {
            chunks.Add(new T[Chunk]);
        }

        return ref chunks[^1][Count++ % Chunk];
    }
}
