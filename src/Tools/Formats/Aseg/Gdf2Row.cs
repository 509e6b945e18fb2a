using System.Runtime.CompilerServices;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Aseg;

/// <summary>
/// Cuts a record of ASEG-GDF2 into its values. Declared widths are often wrong, yet values can touch, so it tries in turn.
/// </summary>
/// <param name="cells">The field of each value, arrays spelled out.</param>
internal sealed class Gdf2Row(Gdf2Field[] cells)
{
    private readonly Range[] places = new Range[cells.Length];
    private readonly int values = cells.Count(cell => cell.Kind != 'X');
    private readonly long width = cells.Sum(cell => (long)cell.Width);
    private readonly long textAtEnd = cells.Reverse().TakeWhile(cell => cell.IsText).Sum(cell => (long)cell.Width);

    /// <summary>The numbers of the record last cut; NaN for text.</summary>
    public double[] Numbers { get; } = new double[cells.Length];

    /// <summary>How many values the record last cut seems to have.</summary>
    public int Found { get; private set; }

    public ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> row, int index) => row[places[index]].Trim(TextLines.Blanks);

    /// <summary>
    /// By the declared widths, if every number ends where its field does; else by delimiters; else by the widths in any way; else by
    /// blanks, parting numbers that touch. Whichever first gives a number for every number. Some programs end each record in a star.
    /// </summary>
    /// <param name="mayLackLast">Accepts a record without its last value.</param>
    public bool TryCut(ReadOnlySpan<byte> row, bool mayLackLast = false)
    {
        if (mayLackLast)
        {
            return ByBlanks(row, partTouching: true) == values - 1;
        }

        var trimmed = row.TrimEnd(TextLines.Blanks);
        var endsInStar = trimmed.EndsWith(" *"u8);
        var withoutStar = endsInStar ? trimmed[..^2] : row;
        return ByWidths(trimmed.Length > width ? withoutStar : row, exactly: true) || Loosely(row) || (endsInStar && Loosely(withoutStar));
    }

    /// <summary>How the record last cut ends.</summary>
    public Ending EndingOf(ReadOnlySpan<byte> row)
    {
        var last = Cell(row, cells.Length - 1);
        var point = last.IndexOf((byte)'.');
        return new(row.Length, point < 0 ? 0 : last.Length - point - 1);
    }

    /// <summary>Whether the record last cut ends in a number that is shorter than both its field and the one above it.</summary>
    public bool IsCutShort(Ending ending, Ending above)
    {
        var lacksDecimals = ending.Decimals < above.Decimals && (ending.Decimals < cells[^1].Decimals || cells[^1].Kind != 'F');
        var lacksWidth = above.Length == width && ending.Length < width;
        return !double.IsNaN(Numbers[^1]) && (lacksWidth || (lacksDecimals && above.Decimals >= cells[^1].Decimals));
    }

    /// <summary>Where the first of several touching numbers ends: at the next sign, or after its declared decimals.</summary>
    private static int EndOfNumber(ReadOnlySpan<byte> word, Gdf2Field field)
    {
        var point = word.IndexOf((byte)'.');
        var end = point >= 0 && field.Kind == 'F' ? Math.Min(point + 1 + field.Decimals, word.Length) : word.Length;
        for (var i = 1; i < end; i++)
        {
            if (word[i] == '-' && !char.IsLetter((char)word[i - 1]))
            {
                return i;
            }
        }

        return end;
    }

    private bool Loosely(ReadOnlySpan<byte> row) =>
        ByBlanks(row, partTouching: false) == values || ByWidths(row, exactly: false) || ByBlanks(row, partTouching: true) == values;

    /// <summary>A tab or comma, if the record has one between all its values; else 0.</summary>
    private byte DelimiterOf(ReadOnlySpan<byte> row) =>
        row.Count((byte)'\t') == values - 1 ? (byte)'\t'
        : row.Count((byte)',') == values - 1 ? (byte)','
        : default;

    /// <returns>The number of values, or −1 if one is not what its field says.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ByBlanks(ReadOnlySpan<byte> row, bool partTouching)
    {
        int at = 0,
            found = 0;
        var delimiter = DelimiterOf(row);
        var isDelimited = delimiter != default;
        for (var i = 0; i < cells.Length; i++)
        {
            places[i] = default;
            Numbers[i] = double.NaN;
            while (at < row.Length && row[at] <= ' ' && !(isDelimited && row[at] == delimiter))
            {
                at++;
            }

            if (cells[i].Kind == 'X' || (at >= row.Length && !isDelimited))
            {
                continue;
            }

            var start = at = Math.Min(at, row.Length);
            while (at < row.Length && (isDelimited ? row[at] != delimiter : row[at] > ' '))
            {
                at++;
            }

            Found = ++found;
            if (!Take(row, i, start..at) && !(partTouching && Take(row, i, start..(at = start + EndOfNumber(row[start..at], cells[i])))))
            {
                return -1;
            }

            at += isDelimited ? 1 : 0;
        }

        return Found = found + (row[Math.Min(at, row.Length)..].Trim(TextLines.Blanks).IsEmpty ? 0 : 1);
    }

    /// <summary>Text at the end of a record may have lost its trailing blanks.</summary>
    /// <param name="exactly">Demands that each number ends at the end of its field.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ByWidths(ReadOnlySpan<byte> row, bool exactly)
    {
        if (row.TrimEnd(TextLines.Blanks).Length > width || row.Length < width - textAtEnd || (exactly && row.Contains((byte)'\t')))
        {
            return false;
        }

        for (int i = 0, at = 0; i < cells.Length; at += cells[i++].Width)
        {
            var place = Math.Min(at, row.Length)..Math.Min(at + cells[i].Width, row.Length);
            Numbers[i] = double.NaN;
            if (!Take(row, i, place) || (exactly && !double.IsNaN(Numbers[i]) && row[place][^1] <= ' '))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Take(ReadOnlySpan<byte> row, int index, Range place)
    {
        places[index] = place;
        if (cells[index].IsText || cells[index].Kind == 'X')
        {
            return true;
        }

        var cell = Cell(row, index);
        return !cell.Contains((byte)' ') && NumberText.TryParse(cell, DecimalMark.Point, out Numbers[index]);
    }

    /// <summary>A record's length in bytes, and the characters after the point of its last value.</summary>
    public readonly record struct Ending(int Length, int Decimals);
}
