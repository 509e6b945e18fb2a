using System.Text;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>How wide a column must be, and how many decimals it needs, for all its values to read back exactly.</summary>
internal sealed class ColumnFormat
{
    /// <summary>Values with more decimals are written with a power of ten.</summary>
    private const int MostDecimals = 16;

    private int whole = 1;
    private int decimals;
    private int digits = 1;
    private int textBytes;
    private bool hasPower;

    public double Lowest { get; private set; }

    public bool IsScientific => hasPower || decimals > MostDecimals;

    /// <summary>The decimals of a fixed number, or of a scientific one's mantissa.</summary>
    public int Decimals => IsScientific ? Math.Max(digits - 1, 1) : decimals;

    /// <summary>In bytes, without a separating blank.</summary>
    public int Width =>
        textBytes > 0 ? textBytes
        : IsScientific ? Decimals + 8
        : whole + (decimals > 0 ? decimals + 1 : 0);

    /// <summary>Measures all columns in one pass.</summary>
    public static ColumnFormat[] Of(RecordStream stream)
    {
        var formats = stream.Columns.Select(_ => new ColumnFormat()).ToArray();
        stream.Scan(record =>
        {
            for (var i = 0; i < formats.Length; i++)
            {
                if (stream.Columns[i].IsText)
                {
                    formats[i].textBytes = Math.Max(formats[i].textBytes, Encoding.UTF8.GetByteCount(record.Texts[i] ?? ""));
                }
                else
                {
                    formats[i].Admit(record.Numbers[i]);
                }
            }
        });
        return formats;
    }

    /// <summary>The format that holds the values of several columns.</summary>
    public static ColumnFormat Union(ColumnFormat[] formats) =>
        new()
        {
            whole = formats.Max(format => format.whole),
            decimals = formats.Max(format => format.decimals),
            digits = formats.Max(format => format.digits),
            textBytes = formats.Max(format => format.textBytes),
            hasPower = formats.Any(format => format.hasPower),
            Lowest = formats.Min(format => format.Lowest),
        };

    /// <summary>A row of nines below all values, such as −9999 or, with two decimals, −999.99.</summary>
    public static double DummyBelow(double lowest, int decimals)
    {
        var nines = lowest > -999 ? 3 : (int)Math.Log10(-lowest) + 2;
        return double.Parse($"-{new('9', nines)}.{new('9', decimals)}0");
    }

    public void Admit(double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        Span<char> buffer = stackalloc char[32];
        value.TryFormat(buffer, out var length);
        var text = buffer[..length];
        var power = text.IndexOf('E');
        var mantissa = power < 0 ? text : text[..power];
        var point = mantissa.IndexOf('.');
        var significant = mantissa.Trim("-0.");
        whole = Math.Max(whole, point < 0 ? mantissa.Length : point);
        decimals = Math.Max(decimals, point < 0 ? 0 : mantissa.Length - point - 1);
        digits = Math.Max(digits, significant.Length - significant.Count('.'));
        hasPower |= power >= 0;
        Lowest = Math.Min(Lowest, value);
    }

    /// <summary>Writes a number right-aligned in a width.</summary>
    public void Write(TextWriter file, double value, int width)
    {
        Span<char> buffer = stackalloc char[400];
        value.TryFormat(buffer, out var length, IsScientific ? $"E{Decimals}" : default(ReadOnlySpan<char>));
        var point = buffer[..length].IndexOf('.');
        if (!IsScientific && decimals > 0)
        {
            // The shortest spelling is exact, and zeros bring it to the column's decimals.
            buffer[length..].Fill('0');
            point = point < 0 ? length : point;
            buffer[point] = '.';
            length = point + 1 + decimals;
        }

        for (var blank = length; blank < width; blank++)
        {
            file.Write(' ');
        }

        file.Write(buffer[..length]);
    }
}
