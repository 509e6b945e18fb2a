using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Reads the values after #GRID: plain numbers, or with #GTYPE groups of that many digits in base 90.</summary>
internal sealed class GxfValues
{
    private const int Base = 90;
    private const byte DigitZero = (byte)'%';
    private const byte DummyMark = (byte)'!';

    /// <summary>Stands before a count, and then the value that is repeated so often.</summary>
    private const byte RepeatMark = (byte)'"';
    private const int MostDigits = 8;

    /// <summary>Values of this size are dummies, whether the header says so or not.</summary>
    private const double Huge = 1e30;

    private readonly List<float> values = [];
    private readonly TextLines lines;
    private readonly int expected;
    private readonly double scale;
    private readonly double offset;
    private readonly float dummy;
    private bool awaitsCount;
    private double repeats = 1;

    private GxfValues(TextLines lines, GxfHeader header, int expected)
    {
        this.lines = lines;
        this.expected = expected;
        scale = header.Number("TRANSFORM") ?? 1;
        offset = header.Number("TRANSFORM", 1) ?? 0;
        dummy = NumberText.IsMissing(header.Text("DUMMY") ?? "") ? float.NaN : (float)header.OnlyNumber("DUMMY")!;
        if (scale == 0 || GxfHeader.Parse(header.Text("TRANSFORM", 2)) is not null)
        {
            throw header.Impossible("TRANSFORM");
        }
    }

    /// <summary>The values in the file's order, with #TRANSFORM applied and NaN for dummies. Refuses too few or too many.</summary>
    public static List<float> Read(TextLines lines, GxfHeader header, int expected, RunContext run)
    {
        var digits = header.OnlyNumber("GTYPE") ?? 0;
        if (digits is < 0 or > MostDigits || !double.IsInteger(digits))
        {
            throw header.Impossible("GTYPE");
        }

        var reader = new GxfValues(lines, header, expected);
        while (lines.Next(out var row))
        {
            run.Workers.Cancellation.ThrowIfCancellationRequested();
            if (digits == 0)
            {
                reader.AddPlain(row.Trim(TextLines.Blanks));
            }
            else
            {
                reader.AddCompressed(row.Trim(TextLines.Blanks), (int)digits);
            }
        }

        if (reader.values.Count < expected)
        {
            throw new RefusalException(
                $"{lines.Name} is truncated: it has {reader.values.Count:N0} of its {expected:N0} values. Get a whole copy."
            );
        }

        if (digits == 0)
        {
            GridEnds.CheckLastValue(lines.Name, run.Report);
        }

        return reader.values;
    }

    private void AddPlain(ReadOnlySpan<byte> row)
    {
        if (row is [(byte)'!', ..])
        {
            return;
        }

        foreach (var range in row.SplitAny(" \t,"u8))
        {
            var cell = row[range];
            if (cell.IsEmpty)
            {
                continue;
            }

            if (!NumberText.TryParse(cell, DecimalMark.Point, out var stored))
            {
                throw Damaged($"{Phrases.Quote(TextLines.Decode(cell))} is no number");
            }

            Add((float)stored == dummy || Math.Abs(stored) >= Huge ? double.NaN : stored);
        }
    }

    private void AddCompressed(ReadOnlySpan<byte> row, int digits)
    {
        if (row is [(byte)'$', ..])
        {
            return;
        }

        if (row.Length % digits != 0)
        {
            throw Damaged($"it ends inside a group of {digits} characters");
        }

        for (; !row.IsEmpty; row = row[digits..])
        {
            if (awaitsCount)
            {
                repeats = FromBase90(row[..digits]);
                awaitsCount = false;
            }
            else if (row[0] == RepeatMark)
            {
                awaitsCount = true;
            }
            else
            {
                Add(row[0] == DummyMark ? double.NaN : FromBase90(row[..digits]));
            }
        }
    }

    private double FromBase90(ReadOnlySpan<byte> group)
    {
        double number = 0;
        foreach (var digit in group)
        {
            if (digit is < DigitZero or >= DigitZero + Base)
            {
                throw Damaged($"{Phrases.Quote(TextLines.Decode(group))} is no compressed number");
            }

            number = (number * Base) + (digit - DigitZero);
        }

        return number;
    }

    private void Add(double stored)
    {
        if (values.Count + repeats > expected)
        {
            throw Damaged($"there are more than the {expected:N0} values that #POINTS and #ROWS state");
        }

        for (; repeats > 0; repeats--)
        {
            values.Add((float)((stored * scale) + offset));
        }

        repeats = 1;
    }

    private RefusalException Damaged(string sign) =>
        new($"{lines.Name}, row {lines.Number}: {sign}. The file is truncated or damaged; get a whole copy.");
}
