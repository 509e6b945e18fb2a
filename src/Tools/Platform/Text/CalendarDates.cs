using System.Globalization;
using System.Text.RegularExpressions;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>The order of day, month and year in dates that do not show it.</summary>
internal enum DateOrder
{
    Auto,
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>Reads the dates of one file, all in one order of day, month and year.</summary>
internal static partial class CalendarDates
{
    /// <summary>Day 0 of spreadsheets.</summary>
    public static readonly DateOnly SpreadsheetEpoch = new(1899, 12, 30);

    private static readonly string[] Months =
    [
        "jan",
        "feb",
        "mar mär mrz",
        "apr",
        "may mai",
        "jun",
        "jul",
        "aug",
        "sep",
        "oct okt",
        "nov",
        "dec dez",
    ];

    /// <returns>The date of each spelling; null for one that is no date.</returns>
    public static Dictionary<string, DateOnly?> Read(IReadOnlyCollection<string> spellings, DateOrder order, string file)
    {
        if (AreSpreadsheetDays(spellings, order))
        {
            return spellings.ToDictionary(text => text, text => SpreadsheetDay(text) ?? Parse(text, order));
        }

        // Dates with dots or a month's name put the day before the year.
        DateOrder[] orders =
            order != DateOrder.Auto ? [order]
            : spellings.All(text => text.Contains('.') || text.Any(char.IsLetter)) ? [DateOrder.Dmy]
            : [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
        var readings = orders.Select(candidate => spellings.ToDictionary(text => text, text => Parse(text, candidate))).ToList();
        var most = readings.Max(reading => reading.Values.Count(date => date is not null));
        readings.RemoveAll(reading => reading.Values.Count(date => date is not null) < most);
        foreach (var (text, date) in readings[0])
        {
            if (readings.Find(other => other[text] != date) is { } rival)
            {
                throw new RefusalException(
                    $"{file}: the date {text} may be {date:d MMMM yyyy} or {rival[text]:d MMMM yyyy}. Give --date-order dmy, mdy or ymd."
                );
            }
        }

        return readings[0];
    }

    /// <summary>The date that a spreadsheet's day would be if it were six digits that have lost their leading zero.</summary>
    /// <returns>Null unless the dates are read as a spreadsheet's days, and all of them could also be read in that other way.</returns>
    public static (string Text, DateOnly Date, DateOrder Order)? RivalOfSpreadsheetDays(List<string> spellings, DateOrder order)
    {
        if (order != DateOrder.Auto || spellings.Count == 0 || spellings.Any(text => SpreadsheetDay(text) is null))
        {
            return null;
        }

        DateOrder[] orders = [DateOrder.Ymd, DateOrder.Dmy, DateOrder.Mdy];
        var rival = Array.Find(orders, other => spellings.All(text => Parse(text, other) is not null));
        return rival == DateOrder.Auto ? null : (spellings[0], Parse(spellings[0], rival)!.Value, rival);
    }

    /// <summary>Five digits count a spreadsheet's days, unless other dates have six, or they fit the order that the user gave.</summary>
    private static bool AreSpreadsheetDays(IReadOnlyCollection<string> spellings, DateOrder order)
    {
        var days = spellings.Where(text => SpreadsheetDay(text) is not null).ToList();
        var hasSixDigits = spellings.Any(text => text.Length == 6 && text.All(char.IsAsciiDigit));
        var fitOrder = order != DateOrder.Auto && days.TrueForAll(text => Parse(text, order) is not null);
        return days.Count > 0 && !hasSixDigits && !fitOrder;
    }

    private static DateOnly? SpreadsheetDay(string text) =>
        text.Length == 5 && Whole(text) is > 18_000 and < 73_000 and var day ? SpreadsheetEpoch.AddDays(day) : null;

    private static DateOnly? Parse(string text, DateOrder order)
    {
        // In a column of numbers, 000714 has become 714.
        var fewestDigits = order == DateOrder.Ymd ? 3 : 5;
        text = text.Length >= fewestDigits && text.All(char.IsAsciiDigit) ? text.PadLeft(6, '0') : text;
        if (PartsOf(text) is not [var first, var second, var third])
        {
            return null;
        }

        return OrderShownBy(first, second, order) switch
        {
            DateOrder.Ymd => DateOf(year: first, month: second, day: third),
            DateOrder.Mdy => DateOf(year: third, month: first, day: second),
            _ => DateOf(year: third, month: second, day: first),
        };
    }

    /// <summary>The numbers and words of a date, without a leading day of the week.</summary>
    private static string[] PartsOf(string text)
    {
        if (!text.All(char.IsAsciiDigit))
        {
            string[] parts = [.. Part().Matches(text).Select(match => match.Value)];
            return parts is [[>= 'A', ..], _, _, _] ? parts[1..] : parts;
        }

        return text.Length switch
        {
            8 when text[..2] is "19" or "20" && int.Parse(text[4..6]) <= 12 => [text[..4], text[4..6], text[6..]],
            8 or 6 => [text[..2], text[2..4], text[4..]],
            7 => [text[..1], text[1..3], text[3..]],
            _ => [],
        };
    }

    /// <summary>A month's name or a year of four digits overrules the assumed order.</summary>
    private static DateOrder OrderShownBy(string first, string second, DateOrder assumed)
    {
        if (char.IsLetter(first[0]))
        {
            return DateOrder.Mdy;
        }

        if (first.Length == 4)
        {
            return DateOrder.Ymd;
        }

        return char.IsLetter(second[0]) && assumed == DateOrder.Mdy ? DateOrder.Dmy : assumed;
    }

    private static DateOnly? DateOf(string year, string month, string day)
    {
        var monthNumber = Whole(month)
            ?? 1
                + Array.FindIndex(Months, names =>
                    names.Split(' ').Any(name => month.StartsWith(name, StringComparison.OrdinalIgnoreCase))
                );
        var yearNumber = year.Length == 2 ? Whole(year) + (Whole(year) < 45 ? 2000 : 1900) : Whole(year);
        return
            yearNumber is >= 1900 and <= 2100
            && monthNumber is >= 1 and <= 12
            && Whole(day) is >= 1 and var dayNumber
            && dayNumber <= DateTime.DaysInMonth(yearNumber.Value, monthNumber)
            ? new(yearNumber.Value, monthNumber, dayNumber)
            : null;
    }

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    [GeneratedRegex(@"[0-9]+|\p{L}{3,}")]
    private static partial Regex Part();
}
