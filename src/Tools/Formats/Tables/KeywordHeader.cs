using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>Comment rows in pairs of a keyword and its values, as BGR and Aarhus Workbench put them above their XYZ files.</summary>
internal sealed class KeywordHeader(IEnumerable<string> comments)
{
    private readonly List<string> rows = [.. comments.Select(comment => comment.Trim('/', ' ', '\t', ';', ','))];

    /// <summary>The row below a keyword, which may be followed by a comma and more words; null if the header lacks it.</summary>
    public string? Text(string keyword) =>
        rows.FindIndex(row => row.Split(',')[0].Equals(keyword, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? rows.ElementAtOrDefault(index + 1)
            : null;

    public string[] Words(string keyword) => Text(keyword)?.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The numbers with which the row below a keyword starts.</summary>
    public double[] Numbers(params string[] spellings) =>
        [
            .. spellings
                .SelectMany(Words)
                .Select(word => NumberText.TryParse(word, DecimalMark.Auto, out var value) ? value : double.NaN)
                .TakeWhile(double.IsFinite),
        ];
}
