using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Spectrometers;

/// <summary>A row of a line file's header, in lower case and without the mark that makes it a comment.</summary>
internal sealed partial record HeaderRow(string Text)
{
    public static HeaderRow Of(string row) => new(CommentMark().Replace(row, "").Trim().ToLowerInvariant());

    public bool StartsWith(string words) => Text.StartsWith(words, StringComparison.Ordinal);

    /// <summary>Those of its words that are numbers.</summary>
    public double[] Numbers() =>
        [
            .. Text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => NumberText.TryParse(word, DecimalMark.Point, out var value) ? value : double.NaN)
                .Where(double.IsFinite),
        ];

    [GeneratedRegex("^(/+|COMM)")]
    private static partial Regex CommentMark();
}
