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
    private readonly List<string> passedOver = [];

    /// <summary>What has had no effect so far: settings with a value that nobody has asked for, and parts of others.</summary>
    public IEnumerable<string> Unread
    {
        get
        {
            var unasked = items.Where(item => item.Text != "" && !read.Contains(item.Name));
            return unasked.Select(item => Stem(item.Name)).Concat(passedOver).Distinct();
        }
    }

    /// <summary>A number for each word; NaN for a word that is none.</summary>
    public static double[] NumbersIn(string text) =>
        Array.ConvertAll(text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries), word =>
            NumberText.TryParse(word, DecimalMark.Auto, out var number) ? number : double.NaN
        );

    public void Add(string name, int row, string text) => items.Add((name.Trim(), row, text.Trim()));

    /// <summary>Notes a row that has no name, and so no effect.</summary>
    public void AddStray(int row, string text) => passedOver.Add($"row {row} of {Path.GetFileName(file)}, {Phrases.Quote(text)}");

    /// <summary>The text of the last setting with a name; null if there is none.</summary>
    public string? Text(string name)
    {
        var found = Matching(Regex.Escape(name));
        NoteRivals(name, found.Select(item => item.Text));
        return found is [.., var last] ? last.Text : null;
    }

    /// <summary>The rows whose names fit a pattern, each with so many numbers. Further numbers are noted as passed over.</summary>
    public List<double[]> Rows(string pattern, int count)
    {
        var rows = new List<double[]>();
        foreach (var (name, row, text) in Matching(pattern))
        {
            var numbers = LeadingNumbers(text);
            if (numbers.Length < count)
            {
                throw new RefusalException($"{file}, row {row}: {name} needs {Phrases.Count(count, "number")}, not {Phrases.Quote(text)}.");
            }

            if (numbers.Skip(count).Any(number => number != 0))
            {
                passedOver.Add($"what follows the first {Phrases.Count(count, "number")} of {Stem(name)}");
            }

            rows.Add(numbers[..count]);
        }

        return rows;
    }

    /// <summary>The rows whose names are a stem and a number, such as GateTime07. The numbers must count up by one.</summary>
    public List<double[]> Series(string stem, int count)
    {
        var pattern = $"{Regex.Escape(stem)}[0-9]{{1,9}}";
        var found = Matching(pattern);
        foreach (var (before, item) in found.Zip(found.Skip(1)))
        {
            if (int.Parse(item.Name[stem.Length..]) != int.Parse(before.Name[stem.Length..]) + 1)
            {
                throw new RefusalException($"{file}, row {item.Row}: {item.Name} follows {before.Name}. Number them without gaps.");
            }
        }

        return Rows(pattern, count);
    }

    /// <summary>Keeps the names that fit a pattern out of <see cref="Unread"/>.</summary>
    public void Ignore(string pattern) => Matching(pattern);

    /// <summary>The numbers of the last setting with a name; null if there is none.</summary>
    public double[]? Numbers(string name, int count)
    {
        var rows = Rows(Regex.Escape(name), count);
        NoteRivals(name, rows.Select(row => string.Join(' ', row)));
        return rows.LastOrDefault();
    }

    public double? Number(string name) => Numbers(name, 1)?[0];

    /// <summary>The numbers of a setting that may have any count of them; none if it is absent.</summary>
    public double[] List(string name) => Text(name) is { } text ? Numbers(name, Math.Max(1, LeadingNumbers(text).Length))! : [];

    public RefusalException Lacks(string what) => new($"{file} lacks {what} in {place}.");

    private static double[] LeadingNumbers(string text) => [.. NumbersIn(text).TakeWhile(double.IsFinite)];

    /// <summary>A name without its number, so that a whole series is named once.</summary>
    private static string Stem(string name) => Regex.Replace(name, "(?<=[^0-9])[0-9]+$", "");

    private void NoteRivals(string name, IEnumerable<string> values)
    {
        if (values.Distinct().Count() > 1)
        {
            passedOver.Add($"all but the last {name} in {place}");
        }
    }

    private List<(string Name, int Row, string Text)> Matching(string pattern)
    {
        var found = items.FindAll(item => Regex.IsMatch(item.Name, $"^(?:{pattern})$", RegexOptions.IgnoreCase));
        read.UnionWith(found.Select(item => item.Name));
        return found;
    }
}
