using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Instruments;

/// <summary>The readings of a GSM-19. Only some rows have VLF stations, and those without a fix lack its kind.</summary>
internal sealed class GemRecords
{
    private const string StartOfStation = "n*[";
    private const string KindOfFix = "position-type";
    private const string Slope = "slope";

    private static readonly Dictionary<string, string> UnitOf = new()
    {
        ["nT"] = Units.Nanotesla,
        ["cor-nT"] = Units.Nanotesla,
        ["rawmag"] = Units.Nanotesla,
        ["cormag"] = Units.Nanotesla,
        ["nT/m"] = "nT/m",
        ["elevation"] = Units.Metre,
        ["elev"] = Units.Metre,
        ["ip"] = Units.Percent,
        ["op"] = Units.Percent,
        ["pT"] = "pT",
    };

    private readonly string[] plain;
    private readonly string[] ofStation;
    private readonly double[] dummies;

    /// <param name="names">As in the header, where those of each VLF station follow as "n*[kHz ip op h1 h2 pT]".</param>
    public GemRecords(string[] names, double[] dummies)
    {
        this.dummies = dummies;
        Names = names;
        plain = [.. names.TakeWhile(name => !name.StartsWith(StartOfStation, StringComparison.Ordinal))];
        ofStation = [.. names.Skip(plain.Length).Select(name => name.TrimEnd(']'))];
        Columns = [.. plain.Select(name => NewColumn(name, name))];
    }

    public string[] Names { get; }

    public List<Column> Columns { get; }

    public int Count => Columns[0].Count;

    /// <returns>False if the words do not fit the names.</returns>
    public bool TryAdd(List<string> words)
    {
        var kind = Array.IndexOf(plain, KindOfFix);
        if (kind >= 0 && kind < words.Count && !words[kind].Any(char.IsLetter) && words[kind].Length > 1)
        {
            words.Insert(kind, "*");
        }

        if (plain[^1] == Slope && words.Count == plain.Length - 1)
        {
            words.Add("*");
        }

        var more = words.Count - plain.Length;
        var values = words.Select(ValueOf).ToList();
        if (Count == 0 && more >= 0)
        {
            // A column that the user has added is of the kind of its first value.
            var texts = Columns.Where((column, i) => values[i] is null && column is { Unit: null, Name: not "time" });
            texts.ToList().ForEach(column => column.TurnToText());
        }

        var areNumbers = values.Where((_, i) => i >= plain.Length || !Columns[i].IsText).All(value => value is not null);
        if (more < 0 || (more > 0 && (ofStation is [] || more % ofStation.Length != 0)) || !areNumbers)
        {
            return false;
        }

        for (var start = plain.Length; start < words.Count; start += ofStation.Length)
        {
            AddStation(values.GetRange(start, ofStation.Length));
        }

        foreach (var (i, column) in Columns.Take(plain.Length).Index())
        {
            if (column.IsText)
            {
                column.Add(words[i] == "*" ? null : words[i]);
            }
            else
            {
                column.Add(values[i]!.Value);
            }
        }

        Columns.ForEach(column => column.AddAll(null, Count - column.Count));
        return true;
    }

    /// <summary>A time of 10:00:30.0 gives the same number as 100030.0.</summary>
    private static double? ValueOf(string word) =>
        NumberText.TryParse(word.Count(':') == 2 ? word.Replace(":", "", StringComparison.Ordinal) : word, DecimalMark.Auto, out var value)
            ? value
            : null;

    /// <summary>The channels of a station are named after its frequency in Hz, which is its first value, in kHz.</summary>
    private void AddStation(List<double?> values)
    {
        foreach (var (name, value) in ofStation.Zip(values).Skip(1))
        {
            var full = $"{name}_{1000 * values[0]:0}";
            var column = Columns.Find(other => other.Name == full);
            if (column is null)
            {
                column = NewColumn(full, name);
                column.AddAll(null, Count);
                Columns.Add(column);
            }

            if (column.Count == Count)
            {
                column.Add(value!.Value);
            }
        }
    }

    /// <summary>A field of 0 is one that was not measured, or not corrected.</summary>
    private Column NewColumn(string name, string kind)
    {
        var unit = UnitOf.GetValueOrDefault(kind);
        return new(name, unit, kind is KindOfFix or Slope) { Dummies = unit == Units.Nanotesla ? [0, .. dummies] : dummies };
    }
}
