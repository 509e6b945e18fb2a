using System.Runtime.CompilerServices;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Fills one column from cells of text.</summary>
/// <param name="hasNumbers">Whether the column is known to hold numbers. One that starts empty becomes what its first value is.</param>
internal sealed class CellReader(Column column, DecimalMark mark, bool hasNumbers, bool isLabel)
{
    private readonly RepeatedText texts = new(cell => Decode(cell, mark, isLabel));
    private (int Count, int Row, string Text) stray;

    public Column Column => column;

    /// <summary>The file's name, if its first records do not show the decimal mark. A later 1,234 is then refused.</summary>
    public string? FileWithoutMark { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> cell, int row)
    {
        if (FileWithoutMark is not null && !column.IsText && cell.Contains((byte)','))
        {
            DecimalMarks.RefuseIfDoubtful(CellSplitter.Text(cell), FileWithoutMark);
        }

        if (!column.IsText && NumberText.TryParse(cell, mark, out var value))
        {
            hasNumbers |= !double.IsNaN(value);
            column.Add(value);
        }
        else
        {
            AddText(cell, row);
        }
    }

    public void WarnOfStrayText(string file, IReporter report)
    {
        if (stray.Count > 0)
        {
            report.Warn(
                $"{file}: {Phrases.Count(stray.Count, "value")} in {column.Name} could not be read as a number and became NULL, "
                    + $"first {Phrases.Quote(stray.Text)} in row {stray.Row}."
            );
        }
    }

    private static string? Decode(ReadOnlySpan<byte> cell, DecimalMark mark, bool isLabel)
    {
        var text = CellSplitter.Text(cell);
        if (text is "" or "*")
        {
            return null;
        }

        return isLabel ? Ungrouped(text, mark) : text;
    }

    /// <summary>Line 30,010 is line 30010, where the comma groups thousands.</summary>
    private static string Ungrouped(string label, DecimalMark mark)
    {
        var digits = string.Concat(label.Where(char.IsAsciiDigit));
        return NumberText.TryParse(label, mark, out var value) && $"{value}" == digits ? digits : label;
    }

    private void AddText(ReadOnlySpan<byte> cell, int row)
    {
        if (!column.IsText && hasNumbers)
        {
            stray = stray.Count == 0 ? (1, row, CellSplitter.Text(cell)) : stray with { Count = stray.Count + 1 };
            column.Add(double.NaN);
            return;
        }

        column.TurnToText();
        column.Add(texts.Of(cell));
    }
}
