using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>Reads assignments by recursive descent. The methods follow the operators, from the loosest to the tightest.</summary>
internal sealed class ExpressionParser
{
    public const int MostCharacters = 10_000;
    public const int DeepestNesting = 50;
    public const int LongestChain = 500;

    private static readonly string[] Comparisons = ["==", "=", "!=", "<>", "<", "<=", ">", ">="];
    private static readonly string[] Keywords = ["and", "or", "not", "is", "case", "when", "then", "else", "end"];

    private static readonly Dictionary<string, double> Constants = new(StringComparer.OrdinalIgnoreCase)
    {
        ["pi"] = Math.PI,
        ["null"] = double.NaN,
        ["dummy"] = double.NaN,
        ["true"] = 1,
        ["false"] = 0,
    };

    private readonly List<Token> tokens;
    private int position;
    private int nesting;

    /// <summary>The brackets and CASEs that are open. Only within them can a single = be a comparison.</summary>
    private int enclosures;

    private ExpressionParser(string source) => tokens = Token.AllOf(source);

    private Token Next => tokens[position];

    public static List<Assignment> Parse(string source)
    {
        if (source.Length > MostCharacters)
        {
            throw new RefusalException($"--expression has over {MostCharacters:N0} characters. Divide it among several runs.");
        }

        var assignments = new ExpressionParser(source).Assignments();
        if (assignments.TrueForAll(assignment => assignment.IsTemporary))
        {
            throw new RefusalException("--expression makes no channel. Write one as in tmi = sqrt(bx^2 + by^2 + bz^2).");
        }

        return assignments;
    }

    private static bool IsReserved(Token token) =>
        token.Kind == TokenKind.Word && (token.Is(Keywords) || Constants.ContainsKey(token.Value));

    private static Node Checked(Node node)
    {
        if (node.Height > LongestChain)
        {
            throw node.Place.Refuse($"over {LongestChain} operations follow each other. Use sum(…), or several assignments");
        }

        RefuseText(node.Parts);
        return node;
    }

    private static void RefuseText(Node[] values)
    {
        if (values.OfType<TextNode>().FirstOrDefault() is { } text)
        {
            throw text.Place.Refuse("a text in single quotes can only be compared with a column. A channel's name takes double quotes");
        }
    }

    private List<Assignment> Assignments()
    {
        var assignments = new List<Assignment>();
        while (Next.Kind != TokenKind.End)
        {
            // A recipe gives the items of a list with commas between them.
            if (Take(";", ","))
            {
                continue;
            }

            assignments.Add(NextAssignment());
            if (Next.Is("="))
            {
                throw Next.Place.Refuse("a second = in one assignment. Write == to compare, or ; to start another");
            }

            if (Next.Kind != TokenKind.End && !Next.Is(";", ",") && !Next.StartsRow)
            {
                throw Expected("an operator or ;");
            }
        }

        return assignments;
    }

    private Assignment NextAssignment()
    {
        var target = Next;
        if (target.Kind == TokenKind.Number && position > 0 && tokens[position - 1].Is(","))
        {
            throw target.Place.Refuse("numbers take a decimal point, not a comma");
        }

        if (target.Kind is not (TokenKind.Word or TokenKind.QuotedName) || IsReserved(target) || string.IsNullOrWhiteSpace(target.Value))
        {
            throw Expected("the name of a new channel, as in 'result = …',");
        }

        position++;
        var unit = Next.Kind == TokenKind.Unit ? tokens[position++].Value : null;
        if (!Take("="))
        {
            throw target.Place.Refuse("an assignment starts with the new channel's name and =, as in 'result = …'");
        }

        var value = Conditional();
        RefuseText([value]);
        return new(Since(target.Place), target.Value, unit is null ? value : new UnitNode(value.Place, value, unit));
    }

    private Node Conditional() =>
        Nested(() =>
        {
            var condition = Chain(["or", "||"], () => Chain(["and", "&&"], Negation));
            if (!Take("?"))
            {
                return condition;
            }

            var whenTrue = Conditional();
            Require(":");
            return Call(condition.Place, "if", condition, whenTrue, Conditional());
        });

    private Node Negation()
    {
        var start = Next.Place;
        return Take("not", "!") ? Call(start, "not", Nested(Negation)) : Comparison();
    }

    private Node Comparison()
    {
        var left = Sum();
        if (Take("is"))
        {
            var isNegated = Take("not");
            Require("null");
            return Negated(Call(left.Place, "isnull", left), isNegated);
        }

        if (!IsAtComparison())
        {
            return left;
        }

        var symbol = tokens[position++];
        var right = Sum();
        if (IsAtComparison())
        {
            throw Next.Place.Refuse("comparisons cannot be chained. Write a < b and b < c");
        }

        var asksIfEqual = symbol.Is("==", "=", "!=", "<>");
        return asksIfEqual ? Negated(Equality(left, right), symbol.Is("!=", "<>")) : Call(left.Place, symbol.Value, left, right);
    }

    private bool IsAtComparison() => Next.Is(Comparisons) && (enclosures > 0 || !Next.Is("="));

    private Node Equality(Node left, Node right) =>
        (left, right) switch
        {
            (NameNode column, TextNode text) => new TextMatchNode(Since(left.Place), column.Name, text.Text),
            (TextNode text, NameNode column) => new TextMatchNode(Since(left.Place), column.Name, text.Text),
            (_, NumberNode { Value: double.NaN }) => Call(left.Place, "isnull", left),
            (NumberNode { Value: double.NaN }, _) => Call(left.Place, "isnull", right),
            _ => Call(left.Place, "==", left, right),
        };

    private Node Negated(Node node, bool isNegated) => isNegated ? Call(node.Place, "not", node) : node;

    private Node Sum() => Chain(["+", "-"], () => Chain(["*", "/", "%"], Signed));

    private Node Signed()
    {
        var start = Next.Place;
        if (Take("-"))
        {
            return Call(start, Operations.Negate, Nested(Signed));
        }

        return Take("+") ? Nested(Signed) : Power();
    }

    private Node Power()
    {
        var value = Primary();
        while (Next.Kind == TokenKind.Unit)
        {
            var unit = tokens[position++].Value;
            value = Checked(new UnitNode(Since(value.Place), value, unit));
        }

        return Take("^", "**") ? Call(value.Place, "pow", value, Nested(Signed)) : value;
    }

    private Node Primary()
    {
        var token = Next;
        if (Take("(", "case"))
        {
            enclosures++;
            var inner = token.Is("(") ? Conditional() : Cases();
            Require(token.Is("(") ? ")" : "end");
            enclosures--;
            return inner is NumberNode ? inner : inner with { Place = Since(token.Place) };
        }

        if (token.Kind is TokenKind.Symbol or TokenKind.Unit or TokenKind.End || token.Is(Keywords))
        {
            throw Expected("a number, a channel or a function");
        }

        position++;
        return token.Kind switch
        {
            TokenKind.Number when double.IsFinite(double.Parse(token.Value)) => new NumberNode(token.Place, double.Parse(token.Value)),
            TokenKind.Number => throw token.Place.Refuse($"{token.Place} is too large a number"),
            TokenKind.Text => new TextNode(token.Place, token.Value),
            TokenKind.Word when Take("(") => Function(token),
            TokenKind.Word when Constants.TryGetValue(token.Value, out var value) => new NumberNode(token.Place, value),
            _ => new NameNode(token.Place, token.Value),
        };
    }

    /// <summary>The WHENs of a CASE and its ELSE, each as an "if" whose other branch is the rest.</summary>
    private Node Cases()
    {
        var start = Next.Place;
        Require("when");
        var condition = Conditional();
        Require("then");
        var value = Conditional();
        if (Next.Is("when"))
        {
            return Call(start, "if", condition, value, Nested(Cases));
        }

        return Call(start, "if", condition, value, Take("else") ? Conditional() : new NumberNode(start, double.NaN));
    }

    private Node Function(Token name)
    {
        var arguments = new List<Node>();
        enclosures++;
        if (!Next.Is(")"))
        {
            do
            {
                arguments.Add(Conditional());
            } while (Take(","));
        }

        Require(")");
        enclosures--;
        var operation = name.Value.ToLowerInvariant();
        Operations.Check(operation, arguments.Count, name.Place);
        return Call(name.Place, operation, [.. arguments]);
    }

    /// <summary>Operands with operators of one rank between them, taken from the left.</summary>
    private Node Chain(string[] symbols, Func<Node> operand)
    {
        var left = operand();
        while (Next.Is(symbols))
        {
            var operation = tokens[position++].Value.ToLowerInvariant();
            left = Call(left.Place, operation, left, operand());
        }

        return left;
    }

    private Node Nested(Func<Node> read)
    {
        if (nesting++ > DeepestNesting)
        {
            throw Next.Place.Refuse($"this is nested over {DeepestNesting} deep. Use several assignments");
        }

        var node = read();
        nesting--;
        return node;
    }

    private Node Call(Excerpt start, string operation, params Node[] parts) => Checked(new CallNode(Since(start), operation, parts));

    private Excerpt Since(Excerpt start) => start.Through(tokens[position - 1].Place);

    private bool Take(params string[] spellings)
    {
        var isThere = Next.Is(spellings);
        position += isThere ? 1 : 0;
        return isThere;
    }

    private void Require(string spelling)
    {
        if (!Take(spelling))
        {
            throw Expected($"'{spelling}'");
        }
    }

    private RefusalException Expected(string what) =>
        Next.Place.Refuse($"{what} is expected{(Next.Kind == TokenKind.End ? "" : $" in place of {Next.Place}")}");
}
