using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The settings of a system file by name, each with its row for messages. Names may repeat.</summary>
/// <param name="place">Where in the file they stand, for messages.</param>
internal sealed class SystemText(string file, string place)
{
    private readonly List<(string Name, int Row, string Text)> items = [];
    private readonly HashSet<string> read = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The names that nobody has asked for so far, and which are therefore not modelled.</summary>
    public IEnumerable<string> Unread => items.Select(item => item.Name).Where(name => !read.Contains(name)).Distinct();

    /// <summary>A number for each word; NaN for a word that is none.</summary>
    public static double[] NumbersIn(string text) =>
        Array.ConvertAll(text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries), word =>
            NumberText.TryParse(word, DecimalMark.Auto, out var number) ? number : double.NaN
        );

    public void Add(string name, int row, string text) => items.Add((name.Trim(), row, text.Trim()));

    /// <summary>The text of the last setting with a name; null if there is none.</summary>
    public string? Text(string name) => Matching(Regex.Escape(name)) is [.., var item] ? item.Text : null;

    /// <summary>The rows whose names fit a pattern, each with at least so many numbers.</summary>
    public List<double[]> Rows(string pattern, int least)
    {
        var rows = new List<double[]>();
        foreach (var (name, row, text) in Matching(pattern))
        {
            var numbers = NumbersIn(text);
            if (numbers.Length < least || !numbers[..least].All(double.IsFinite))
            {
                throw new RefusalException($"{file}, row {row}: {name} needs {Phrases.Count(least, "number")}, not {Phrases.Quote(text)}.");
            }

            rows.Add(numbers);
        }

        return rows;
    }

    /// <summary>Keeps the names that fit a pattern out of <see cref="Unread"/>.</summary>
    public void Ignore(string pattern) => Matching(pattern);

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
