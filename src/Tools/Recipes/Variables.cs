using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>A recipe's variables, which stand in its values as ${name}. Each is a list, of one value as a rule.</summary>
/// <param name="Values">Null where a recipe declares none, so that its text stays as it is.</param>
internal sealed partial record Variables(IReadOnlyDictionary<string, string[]>? Values)
{
    private const int MostVariables = 200;

    /// <summary>How often .stem may follow a name; twice takes both endings off a.xyz.gz.</summary>
    private const int MostStems = 8;

    /// <summary>Of one value with its variables filled in, and of all declared variables together.</summary>
    private const int MostCharacters = 1_000_000;

    public static Variables None { get; } = new(Values: null);

    /// <summary>The variables that a recipe declares, of which later ones may use earlier ones.</summary>
    /// <param name="settings">Values from the command line, as name=value, which replace the recipe's.</param>
    public static Variables Declared(YamlItem? declarations, IEnumerable<string> settings, string recipe)
    {
        var declared = declarations?.Entries ?? [];
        var given = ReadSettings(settings, [.. declared.Select(entry => entry.Key)], recipe);
        if (!declared.Any())
        {
            return None;
        }

        var variables = new Variables(new Dictionary<string, string[]>());
        variables.CheckRoomFor(declared.Count, declarations!);
        long characters = 0;
        foreach (var (key, value) in declared)
        {
            var name = Name(key, value);
            if (given.TryGetValue(name, out var text))
            {
                variables = variables.With(name, value.IsList ? text.Split(',') : [text]);
            }
            else
            {
                variables = variables.With(name, variables.Items(value));
            }

            characters += LengthOf(variables.Values![name]);
            CheckLength(characters, value);
        }

        return variables;
    }

    public Variables With(string name, params string[] values) =>
        new(new Dictionary<string, string[]>(Values ?? new Dictionary<string, string[]>()) { [name] = values });

    /// <summary>The value, or the items of a list. A list variable that stands alone gives all its items.</summary>
    public string[] Items(YamlItem item)
    {
        var items = new List<string>();
        long characters = 0;
        foreach (var part in item.IsList ? item.Items : [item])
        {
            var values = Expand(part);
            characters += LengthOf(values);
            CheckLength(characters, part);
            items.AddRange(values);
        }

        return [.. items];
    }

    /// <summary>Refuses further variables beyond the limit.</summary>
    public void CheckRoomFor(int more, YamlItem place)
    {
        if ((Values?.Count ?? 0) + more > MostVariables)
        {
            throw place.Refuse($"there are over {MostVariables} variables");
        }
    }

    /// <summary>The text with its variables filled in. $${name} stands for ${name} itself.</summary>
    public string Text(YamlItem item)
    {
        if (Values is null)
        {
            return item.Text;
        }

        long characters = item.Text.Length;
        return Use().Replace(item.Text, Filled);

        string Filled(Match use)
        {
            var text = IsEscaped(use) ? use.Value[1..] : string.Join(',', Find(item, use.Groups[1].Value));
            characters += text.Length - use.Length;
            CheckLength(characters, item);
            return text;
        }
    }

    /// <summary>The name of a variable, refused unless it is a plain word.</summary>
    public static string Name(string name, YamlItem place)
    {
        if (!Regex.IsMatch(name, "^[A-Za-z_][A-Za-z0-9_-]*$"))
        {
            throw place.Refuse($"{Phrases.Quote(name)} cannot name a variable; use letters, digits and hyphens");
        }

        return name;
    }

    /// <summary>Each item counts with its comma, so that empty ones count too.</summary>
    private static long LengthOf(string[] items) => items.Sum(item => item.Length + 1L);

    private static void CheckLength(long characters, YamlItem place)
    {
        if (characters > MostCharacters)
        {
            throw place.Refuse($"filled in, the variables come to over {MostCharacters:N0} characters");
        }
    }

    private static Dictionary<string, string> ReadSettings(IEnumerable<string> settings, List<string> names, string recipe)
    {
        var given = new Dictionary<string, string>();
        foreach (var setting in settings)
        {
            var parts = setting.Split('=', 2);
            var name = parts[0];
            if (parts.Length < 2 || !names.Contains(name))
            {
                throw new RefusalException(
                    $"--set takes name=value for a variable of {recipe}, and not {Phrases.Quote(name)}.{Phrases.Suggest(name, names)}"
                );
            }

            given[name] = parts[1];
        }

        return given;
    }

    [GeneratedRegex(@"\$?\$\{([^{}]*)\}")]
    private static partial Regex Use();

    private static bool IsEscaped(Match use) => use.Value.StartsWith("$$", StringComparison.Ordinal);

    private string[] Expand(YamlItem item)
    {
        var use = Use().Match(item.Text);
        var standsAlone = Values is not null && use.Success && !IsEscaped(use) && use.Length == item.Text.Length;
        return standsAlone ? Find(item, use.Groups[1].Value) : [Text(item)];
    }

    private string[] Find(YamlItem place, string name)
    {
        const string stem = ".stem";
        if (Values!.TryGetValue(name, out var values))
        {
            return values;
        }

        if (!name.EndsWith(stem, StringComparison.Ordinal) || name.AsSpan().Count('.') > MostStems)
        {
            throw new RefusalException($"{place.Place}: there is no variable {Phrases.Quote(name)}.{Phrases.Suggest(name, Values.Keys)}");
        }

        return Array.ConvertAll(Find(place, name[..^stem.Length]), path => Path.GetFileNameWithoutExtension(path));
    }
}
