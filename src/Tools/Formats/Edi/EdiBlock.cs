using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Edi;

/// <summary>A block of an EDI file: "&gt;KEYWORD", options such as ROT=TROT, and perhaps "//count" and that many values.</summary>
/// <param name="Keyword">In capitals, and without the ending .EXP.</param>
/// <param name="Text">All that follows the keyword, up to the next block.</param>
internal sealed partial record EdiBlock(string File, int Row, string Keyword, string Text)
{
    /// <summary>The standard's mark for no value is 1e32.</summary>
    private const double Huge = 1e30;

    /// <summary>The numbers that stand for no value in this file.</summary>
    public double[] Dummies { get; init; } = [];

    /// <summary>A file's blocks in their order, without its comments.</summary>
    public static List<EdiBlock> AllIn(string file, string text)
    {
        var blocks = new List<EdiBlock>();
        text = Comment().Replace(text, "");
        var starts = Start().Matches(text);
        var row = 1;
        var counted = 0;
        for (var i = 0; i < starts.Count; i++)
        {
            var start = starts[i];
            row += text.AsSpan(counted, start.Index - counted).Count('\n');
            counted = start.Index;
            var end = i + 1 < starts.Count ? starts[i + 1].Index : text.Length;
            var keyword = start.Groups["keyword"].Value.ToUpperInvariant().Replace(".EXP", "", StringComparison.Ordinal);
            blocks.Add(new(file, row, keyword, text[(start.Index + start.Length)..end]));
        }

        return blocks;
    }

    /// <summary>The first word of an option's value, or all between its quotes; null if it is absent or empty.</summary>
    public string? Option(string name) => RawOption(name, @"(?![A-Z]+[ \t]*=)[^\s""/]+");

    /// <summary>An option that stands in a row of its own, and may have spaces in it; null if it is absent or empty.</summary>
    public string? Entry(string name) => RawOption(name, @"[^\n""=]+(?=\s|$)");

    /// <returns>Null if the option is absent, empty or a dummy.</returns>
    public double? Number(string name) => Option(name) is { } text && Parse(text) is var value && double.IsFinite(value) ? value : null;

    /// <summary>The words after the count; refused if there are more or fewer than it says.</summary>
    public string[] Words()
    {
        var count = Count().Match(Text);
        var data = count.Success ? Text[(count.Index + count.Length)..] : Text[(Text.IndexOf('\n', StringComparison.Ordinal) + 1)..];
        var words = Array.FindAll(Gap().Split(data), word => word != "");
        if (count.Success && int.Parse(count.Groups[1].Value) != words.Length)
        {
            throw Refuse($"has {words.Length} values, but announces {count.Groups[1].Value}. The file may be cut short");
        }

        return words;
    }

    /// <summary>The values, with NaN for dummies; refused unless there are as many as expected.</summary>
    public double[] Values(int? expected = null)
    {
        var values = Array.ConvertAll(Words(), Parse);
        if (expected is not null && values.Length != expected)
        {
            throw Refuse($"has {values.Length} values where {expected} are needed. Export the file again");
        }

        return values;
    }

    public RefusalException Refuse(string cause) => new($"{File}, row {Row}: >{Keyword} {cause}.");

    private string? RawOption(string name, string unquoted)
    {
        var pattern = $@"(?<![\w.]){name}[ \t]*[=:][ \t]*(?:""(?<value>[^""\n]*)""|(?<value>(?>{unquoted})))";
        var value = Regex.Match(Text, pattern, RegexOptions.IgnoreCase).Groups["value"].Value.Trim();
        return value is "" or "None" ? null : value;
    }

    /// <summary>Also reads Fortran's 1.0D+00, and its stars for a number that is too wide.</summary>
    private double Parse(string word)
    {
        if (NumberText.IsMissing(word))
        {
            return double.NaN;
        }

        if (!NumberText.TryParse(word.Replace('D', 'E').Replace('d', 'e'), DecimalMark.Point, out var value))
        {
            throw Refuse($"has {Phrases.Quote(word)}, which is no number with a decimal point. Mend it");
        }

        return Math.Abs(value) >= Huge || Dummies.Contains(value) ? double.NaN : value;
    }

    [GeneratedRegex(@"(>|^[ \t]*)![^\n]*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^[^\S\n]*>[ \t]*(?<keyword>=?[A-Za-z][A-Za-z0-9.]*)", RegexOptions.Multiline)]
    private static partial Regex Start();

    [GeneratedRegex(@"//\s*([0-9]{1,8})")]
    private static partial Regex Count();

    /// <summary>Columns of fixed width leave no space before a minus sign.</summary>
    [GeneratedRegex(@"\s+|,\s+|(?<=[0-9])(?=-)")]
    private static partial Regex Gap();
}
