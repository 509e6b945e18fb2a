using System.Runtime.CompilerServices;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Cuts a row into cells, without their quotes and surrounding blanks.</summary>
/// <param name="delimiter">A space stands for any run of blanks.</param>
internal sealed class CellSplitter(char delimiter)
{
    private const byte Quote = (byte)'"';

    private (int Start, int Length)[] cells = new (int, int)[64];

    public char Delimiter => delimiter;

    /// <summary>The number of cells in the row last split.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells in the row last split, less the empty ones at its end.</summary>
    public int Filled { get; private set; }

    /// <summary>Whether the row ended inside quotes.</summary>
    public bool QuoteLeftOpen { get; private set; }

    /// <summary>A cell's text, with doubled quotes made single.</summary>
    public static string Text(ReadOnlySpan<byte> cell) =>
        TextTable.Unguarded(TextLines.Decode(cell).Replace("\"\"", "\"", StringComparison.Ordinal).Trim());

    public ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> row, int index) => row.Slice(cells[index].Start, cells[index].Length);

    public Range PlaceOf(int index) => cells[index].Start..(cells[index].Start + cells[index].Length);

    /// <param name="partTouching">Between blanks, also cuts where a minus sign follows a digit, as in 293.43-13120.14.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(ReadOnlySpan<byte> row, bool partTouching = false)
    {
        Count = 0;
        Filled = 0;
        QuoteLeftOpen = false;
        var byBlanks = delimiter == ' ';
        for (var i = 0; i <= row.Length; i++)
        {
            while (i < row.Length && row[i] <= ' ' && (byBlanks || row[i] != delimiter))
            {
                i++;
            }

            if (byBlanks && i == row.Length)
            {
                return;
            }

            var start = i;
            if (i < row.Length && row[i] == Quote)
            {
                i = ClosingQuote(row, i + 1);
            }

            if (byBlanks)
            {
                for (; i < row.Length && row[i] > ' '; i++)
                {
                    if (partTouching && row[i] == '-' && StartsNumber(row[start..i], row[(i + 1)..]))
                    {
                        Add(row, start, i);
                        start = i;
                    }
                }
            }
            else
            {
                while (i < row.Length && row[i] != delimiter)
                {
                    i++;
                }
            }

            Add(row, start, i);
        }
    }

    public string[] Texts(ReadOnlySpan<byte> row, bool partTouching = false)
    {
        Split(row, partTouching);
        var texts = new string[Count];
        for (var i = 0; i < texts.Length; i++)
        {
            texts[i] = Text(Cell(row, i));
        }

        return texts;
    }

    /// <summary>A decimal point on either side tells touching numbers from a date such as 2014-04-29.</summary>
    private static bool StartsNumber(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after) =>
        before is [.., (>= (byte)'0' and <= (byte)'9') or (byte)'*' or (byte)'.']
        && (before.Contains((byte)'.') || after.TrimStart("0123456789"u8).StartsWith("."u8));

    private int ClosingQuote(ReadOnlySpan<byte> row, int i)
    {
        for (; i < row.Length; i++)
        {
            if (row[i] == Quote && (++i == row.Length || row[i] != Quote))
            {
                return i;
            }
        }

        QuoteLeftOpen = true;
        return row.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ReadOnlySpan<byte> row, int start, int end)
    {
        while (end > start && row[end - 1] <= ' ')
        {
            end--;
        }

        if (end - start >= 2 && row[start] == Quote && row[end - 1] == Quote)
        {
            start++;
            end--;
        }

        if (Count == cells.Length)
        {
            Array.Resize(ref cells, 2 * Count);
        }

        cells[Count++] = (start, end - start);
        Filled = end > start ? Count : Filled;
    }
}
