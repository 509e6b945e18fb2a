using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Knows the rows of totals and means that spreadsheets have among and below their records, by their first word.</summary>
internal sealed partial class SummaryRows(TableLayout layout)
{
    private const int LongestCaption = 40;

    /// <summary>A word that starts more than this share of the records is data.</summary>
    private const double MostShare = 0.34;

    private readonly bool areData = layout.Records.Count(StartsWithCaption) > Math.Max(MostShare * layout.Records.Count, 2);
    private readonly List<int> rows = [];

    /// <summary>Whether a row is one of them, in which case it is counted.</summary>
    /// <param name="splitter">Has split the row.</param>
    public bool Take(ReadOnlySpan<byte> row, int number, CellSplitter splitter)
    {
        var first = 0;
        while (first < splitter.Filled && splitter.Cell(row, first).IsEmpty)
        {
            first++;
        }

        var cell = first < splitter.Filled ? splitter.Cell(row, first) : [];
        if (areData || cell is not [.., >= (byte)':' or (byte)'.'] || cell.Length > LongestCaption)
        {
            return false;
        }

        var caption = TextLines.Decode(cell);
        var followsOne = rows is [.., var last] && last == number - 1;
        if (!Total().IsMatch(caption) && !(followsOne && Statistic().IsMatch(caption)))
        {
            return false;
        }

        rows.Add(number);
        return true;
    }

    public void Warn(string file, IReporter report)
    {
        if (rows.Count > 0)
        {
            report.Warn($"{file}: {Phrases.Count(rows.Count, "row")} of totals or means left out: row {Phrases.List(rows, 5)}.");
        }
    }

    private static bool StartsWithCaption(string[] cells) => Total().IsMatch(cells.FirstOrDefault(cell => cell != "") ?? "");

    [GeneratedRegex(@"(^|\s)((sub)?totals?|sum|mean|average|avg\.?|summe|gesamt(ergebnis)?|mittelwert):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    /// <summary>Alone, these could be the names of stations.</summary>
    [GeneratedRegex(@"^(min(imum)?|max(imum)?|median|count|std\.? ?(dev)?|stdev)\.?:?$", RegexOptions.IgnoreCase)]
    private static partial Regex Statistic();
}
