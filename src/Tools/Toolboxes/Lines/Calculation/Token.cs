using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

internal enum TokenKind
{
    Number,
    Word,
    QuotedName,
    Text,
    Unit,
    Symbol,
    End,
}

/// <summary>The smallest piece of an expression.</summary>
/// <param name="Value">Its text, without quotes or square brackets.</param>
/// <param name="StartsRow">Whether a line break comes before it.</param>
internal sealed partial record Token(TokenKind Kind, string Value, Excerpt Place, bool StartsRow)
{
    /// <summary>The tokens of a text, of which the last is <see cref="TokenKind.End"/>.</summary>
    public static List<Token> AllOf(string source)
    {
        var tokens = new List<Token>();
        var position = 0;
        while (tokens is not [.., { Kind: TokenKind.End }])
        {
            var blank = Blank().Match(source, position);
            position += blank.Length;
            var match = Pattern().Match(source, position);
            if (!match.Success)
            {
                throw Stray(new(source, position, position + 1));
            }

            var kind = Enum.GetValues<TokenKind>().First(kind => match.Groups[$"{kind}"].Success);
            var place = new Excerpt(source, position, position + match.Length);
            tokens.Add(new(kind, ValueOf(kind, match.Value), place, blank.ValueSpan.ContainsAny('\n', '\r')));
            position = place.End;
        }

        return tokens;
    }

    /// <summary>Whether it is one of some symbols, or of some words in any letter case.</summary>
    public bool Is(params string[] spellings) =>
        Kind is TokenKind.Symbol or TokenKind.Word && spellings.Contains(Value, StringComparer.OrdinalIgnoreCase);

    private static string ValueOf(TokenKind kind, string text) =>
        kind switch
        {
            TokenKind.QuotedName or TokenKind.Text => text[1..^1].Replace(new(text[0], 2), text[..1], StringComparison.Ordinal),
            TokenKind.Unit => text[1..^1].Trim(),
            _ => text.Replace('−', '-'),
        };

    private static RefusalException Stray(Excerpt place) =>
        place.Refuse(
            place.Text[0] switch
            {
                '"' or '\'' => "this quote is not closed",
                '[' => "square brackets hold a unit, as in [nT]",
                (>= '0' and <= '9') or '.' => "this is no number. Write 2 * x for a product, and put an odd name in double quotes",
                _ => $"{place} has no meaning here. Put a name that holds it in double quotes",
            }
        );

    [GeneratedRegex(@"\G(?:[\s\uFEFF]|#[^\r\n]*)*")]
    private static partial Regex Blank();

    [GeneratedRegex(
        """
        \G(?:
          (?<Number> (?> (?:[0-9]+\.?[0-9]* | \.[0-9]+) (?:[eE][-+]?[0-9]+)? ) (?![\w.]) )
        | (?<Word> @?[\p{L}_]\w* (?:\[[0-9]+\])? )
        | (?<QuotedName> "(?>[^"]|"")+" )
        | (?<Text> '(?>[^']|'')*' )
        | (?<Unit> \[ (?!\s*[0-9]*\s*\]) [^\[\]\r\n]+ \] )
        | (?<Symbol> \*\* | [<>=!]= | <> | && | \|\| | [-−+*/%^<>=!?:(),;] )
        | (?<End> \z )
        )
        """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
