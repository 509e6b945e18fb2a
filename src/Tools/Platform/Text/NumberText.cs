using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>
/// Which mark a file puts before the decimals. It matters only for numbers like 1,234, where the mark could also group thousands.
/// </summary>
internal enum DecimalMark
{
    Auto,
    Point,
    Comma,
}

/// <summary>Reads numbers as contractors, Fortran and spreadsheets write them.</summary>
internal static partial class NumberText
{
    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private static readonly HashSet<string> MissingWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "",
        "-",
        "--",
        "–",
        "—",
        ".",
        "?",
        "NaN",
        "-NaN",
        "NA",
        "N/A",
        "n.a.",
        "#N/A",
        "#NV",
        "NULL",
        "None",
        "\\N",
        "Inf",
        "-Inf",
        "Infinity",
        "-Infinity",
    };

    /// <summary>Whether a cell holds a number, and not a word for "no value".</summary>
    public static bool IsNumber(string cell) => TryParse(cell, DecimalMark.Auto, out var value) && !double.IsNaN(value);

    /// <summary>Whether a cell is empty, or holds one of the usual signs for that: *, NaN, NULL, N/A and the like.</summary>
    public static bool IsMissing(string cell) => MissingWords.Contains(cell) || !cell.AsSpan().ContainsAnyExcept('*');

    /// <param name="mark">With <see cref="DecimalMark.Auto"/>, a lone point or comma is always the decimal mark.</param>
    /// <param name="value">NaN for a missing value, which counts as read.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<byte> cell, DecimalMark mark, out double value)
    {
        // Up to 15 digits and a power of ten are both exact as doubles, so their quotient is correctly rounded.
        var separator = mark == DecimalMark.Comma ? (byte)',' : (byte)'.';
        var first = cell is [(byte)'-', ..] ? 1 : 0;
        long digits = 0;
        int point = -1,
            i = first;
        for (; i < cell.Length; i++)
        {
            if ((uint)(cell[i] - '0') <= 9)
            {
                digits = (digits * 10) + (cell[i] - '0');
            }
            else if (cell[i] == separator && point < 0)
            {
                point = i;
            }
            else
            {
                break;
            }
        }

        if (i == cell.Length && i - first - (point < 0 ? 0 : 1) is > 0 and <= 15)
        {
            value = (first == 1 ? -digits : digits) / PowersOfTen[point < 0 ? 0 : i - point - 1];
            return true;
        }

        if (cell is [] or [(byte)'*'])
        {
            value = double.NaN;
            return true;
        }

        return (
                mark != DecimalMark.Comma
                && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                && double.IsFinite(value)
            ) || TryParse(TextLines.Decode(cell), mark, out value);
    }

    /// <inheritdoc cref="TryParse(ReadOnlySpan{byte}, DecimalMark, out double)"/>
    public static bool TryParse(string cell, DecimalMark mark, out double value)
    {
        value = double.NaN;
        cell = cell.Trim();
        if (IsMissing(cell))
        {
            return true;
        }

        cell = cell.Replace('−', '-');
        if (
            Grouped().Match(cell) is { Success: true } grouped
            && (!Doubtful().IsMatch(cell) || mark == (cell.Contains(',') ? DecimalMark.Point : DecimalMark.Comma))
        )
        {
            cell = cell.Replace(grouped.Groups["group"].Value, "", StringComparison.Ordinal);
        }

        return Plain().Match(cell) is { Success: true } plain
            && double.TryParse(
                $"{plain.Groups["digits"].Value.Replace(',', '.')}e{(plain.Groups["power"].Success ? plain.Groups["power"].Value : "0")}",
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out value
            )
            && double.IsFinite(value);
    }

    /// <summary>The decimal mark that a number proves: none for 1234, nor for 1,234.</summary>
    public static DecimalMark? MarkProvedBy(string number)
    {
        if (number.AsSpan().LastIndexOfAny('.', ',') is not (>= 0 and var last) || Doubtful().IsMatch(number))
        {
            return null;
        }

        var isGrouping = number.IndexOf(number[last], StringComparison.Ordinal) < last;
        return (number[last] == '.') != isGrouping ? DecimalMark.Point : DecimalMark.Comma;
    }

    /// <summary>1,234 or 1.234: one mark before three digits.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    public static partial Regex Doubtful();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<group>[.,'’ \u00a0\u202f])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    /// <summary>Fortran writes D for E, and drops the letter before a three-digit power.</summary>
    [GeneratedRegex(
        @"^(?<digits>[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+))([eEdD](?<power>[-+]?[0-9]{1,4})|(?<=\.[0-9]+)(?<power>[-+][0-9]{3}))?$"
    )]
    private static partial Regex Plain();
}
