using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The settings of a system file by name, each with its row for messages. Names may repeat.</summary>
internal sealed class SystemText(string file, string place)
{
    private readonly List<(string Name, int Row, string Text)> items = [];
    private readonly HashSet<string> read = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Unread => items.Select(item => item.Name).Where(name => !read.Contains(name)).Distinct();

    public static double[] NumbersIn(string text) =>
        Array.ConvertAll(text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries), word =>
            NumberText.TryParse(word, DecimalMark.Auto, out var number) ? number : double.NaN
        );

    public void Add(string name, int row, string text) => items.Add((name.Trim(), row, text.Trim()));

    public string? Text(string name) => Matching(Regex.Escape(name)) is [.., var item] ? item.Text : null;

    /// <summary>The rows whose names fit a pattern, each with at least so many numbers.</summary>
    public List<double[]> Rows(string pattern, int least) =>
        Matching(pattern)
            .ConvertAll(item =>
                NumbersIn(item.Text) is var numbers && numbers.Length >= least && numbers[..least].All(double.IsFinite)
                    ? numbers
                    : throw new RefusalException(
                        $"{file}, row {item.Row}: {item.Name} needs {Phrases.Count(least, "number")}, not {Phrases.Quote(item.Text)}."
                    )
            );

    public double[]? Numbers(string name, int least) => Rows(Regex.Escape(name), least).LastOrDefault();

    public double? Number(string name) => Numbers(name, 1)?[0];

    public RefusalException Lacks(string what) => new($"{file} lacks {what} in {place}.");

    private List<(string Name, int Row, string Text)> Matching(string pattern)
    {
        var found = items.FindAll(item => Regex.IsMatch(item.Name, $"^(?:{pattern})$", RegexOptions.IgnoreCase));
        read.UnionWith(found.Select(item => item.Name));
        return found;
    }
}
