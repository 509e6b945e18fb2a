using System.Text;
using CsCheck;

namespace AeroGeo.Tests.Tools.Import;

/// <summary>One table, with empty cells and words anywhere, gives one survey however it is written.</summary>
public class DialectTests : ImportWorkspace
{
    private static readonly string[] Sites = ["Dam", "7 North", "Bore 12", "12", "Höhe", "a, b; c", "say \"hi\"", "Line 5", "1 2 3", "x"];

    private static readonly Encoding[] Encodings = [new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.Latin1];

    [Fact]
    public void EveryDialectGivesTheSameSurvey() => Gen.Int[0, int.MaxValue].Holds(seed => WriteAndRead(new Random(seed)), 150);

    private static T OneOf<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    /// <summary>Rows of line, x, y, tmi, radar and site. The first site is a word, so that the column cannot be one of numbers.</summary>
    private static object?[][] Table(Random random)
    {
        var emptiness = OneOf(random, 0, 0.05, 0.4);
        object? OrEmpty(object value) => random.NextDouble() < emptiness ? null : value;
        object?[] Row(int i) =>
        [
            $"{10 + (i / 20)}",
            500_000.25 + (100 * (i / 20)),
            5_900_000.5 + (10 * (i % 20)),
            OrEmpty(Math.Round((2000 * random.NextDouble()) - 1000, 2)),
            OrEmpty((double)random.Next(30, 200)),
            i < 3 ? "Field" : OrEmpty(OneOf(random, Sites)),
        ];
        return [.. Enumerable.Range(0, OneOf(random, 5, 30, 70, 400)).Select(Row)];
    }

    private static string Text(object?[][] table, int[] order, Random random)
    {
        var delimiter = OneOf(random, "\t", ";", ",", "|", " ", "   ");
        var isBlank = delimiter[0] == ' ';
        var mark = delimiter == "," ? '.' : OneOf(random, '.', ',');
        var quotesAll = random.Next(4) == 0;
        var missing = isBlank ? OneOf(random, "*", "NaN") : OneOf(random, "", "", "*", "NULL");
        bool NeedsQuotes(string word) => quotesAll || word.Contains(delimiter[0]) || word.Contains('"');
        string Word(string word) => NeedsQuotes(word) ? $"\"{word.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : word;
        string Cell(object? value, int column) =>
            value switch
            {
                null => column < 5 ? missing : isBlank ? "*" : "",
                double number => $"{number}".Replace('.', mark),
                _ => Word($"{value}"),
            };
        var end = OneOf(random, "", "", delimiter) + OneOf(random, "\n", "\r\n");
        string Row(object?[] cells) => string.Join(delimiter, order.Select(column => Cell(cells[column], column))) + end;
        var title = OneOf(random, "", "", "Survey of 2021, block 7\n", "# flown at 60 m\n\n");
        return title + Row(["line", "x", "y", "tmi", "radar", "site"]) + string.Concat(table.Select(Row));
    }

    private void WriteAndRead(Random random)
    {
        var table = Table(random);
        int[] order = [0, 1, 2, 3, 4, 5];
        random.Shuffle(order);
        var text = Text(table, order, random);
        File.WriteAllText(At("in.txt"), text, OneOf(random, Encodings));
        var (code, _, log) = Try("import-lines --input @in.txt --crs 25832 --output @out.gpkg --overwrite");
        var context = $"{text[..Math.Min(text.Length, 500)]}\n{log}";
        Assert.True(code == 0, context);

        double[] NumbersOf(int column) => [.. table.Select(row => row[column] as double? ?? double.NaN)];
        Assert.True(table.Select(row => row[0]).SequenceEqual(Labels("line")), context);
        Assert.True(NumbersOf(1).SequenceEqual(TrackOf("out.gpkg").X) && NumbersOf(2).SequenceEqual(TrackOf("out.gpkg").Y), context);
        Assert.True(NumbersOf(3).SequenceEqual(Values("tmi")) && NumbersOf(4).SequenceEqual(Values("radar")), context);
        Assert.True(table.Select(row => row[5] ?? "NULL").SequenceEqual(Labels("site")), context);
    }
}
