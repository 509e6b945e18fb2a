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

    /// <summary>The numbers of the record last cut; NaN for text.</summary>
    public double[] Numbers { get; } = new double[cells.Length];

    /// <summary>How many values the record last cut seems to have.</summary>
    public int Found { get; private set; }

    public ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> row, int index) => row[places[index]].Trim(TextLines.Blanks);

    /// <summary>
    /// By blanks; else by the declared widths; else by blanks, parting numbers that touch. Whichever first gives a number for every number.
    /// </summary>
    /// <param name="mayLackLast">Accepts a record without its last value.</param>
    public bool TryCut(ReadOnlySpan<byte> row, bool mayLackLast = false) =>
        (!mayLackLast && (ByBlanks(row, partTouching: false) == values || ByWidths(row)))
        || ByBlanks(row, partTouching: true) == values - (mayLackLast ? 1 : 0);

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

    /// <returns>The number of values, or −1 if one is not what its field says.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ByBlanks(ReadOnlySpan<byte> row, bool partTouching)
    {
        int at = 0,
            found = 0;
        var byTabs = row.Contains((byte)'\t') && row.Count((byte)'\t') == values - 1;
        for (var i = 0; i < cells.Length; i++)
        {
            places[i] = default;
            Numbers[i] = double.NaN;
            while (at < row.Length && row[at] <= ' ' && !(byTabs && row[at] == '\t'))
            {
                at++;
            }

            if (cells[i].Kind == 'X' || (at >= row.Length && !byTabs))
            {
                continue;
            }

            var start = at = Math.Min(at, row.Length);
            while (at < row.Length && (byTabs ? row[at] != '\t' : row[at] > ' '))
            {
                at++;
            }

            Found = ++found;
            if (!Take(row, i, start..at) && !(partTouching && Take(row, i, start..(at = start + EndOfNumber(row[start..at], cells[i])))))
            {
                return -1;
            }

            at += byTabs ? 1 : 0;
        }

        return Found = found + (row[Math.Min(at, row.Length)..].Trim(TextLines.Blanks).IsEmpty ? 0 : 1);
    }

    /// <summary>Text at the end of a record may have lost its trailing blanks.</summary>
    private bool ByWidths(ReadOnlySpan<byte> row)
    {
        if (
            row.TrimEnd(TextLines.Blanks).Length > width
            || row.Length < width - cells.Reverse().TakeWhile(cell => cell.IsText).Sum(cell => cell.Width)
        )
        {
            return false;
        }

        for (int i = 0, at = 0; i < cells.Length; at += cells[i++].Width)
        {
            if (!Take(row, i, Math.Min(at, row.Length)..Math.Min(at + cells[i].Width, row.Length)))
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
}
