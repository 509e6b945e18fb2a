using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>A recipe's variables, which stand in its values as ${name}. Each is a list, of one value as a rule.</summary>
/// <param name="Values">Null where a recipe declares none, so that its text stays as it is.</param>
internal sealed partial record Variables(IReadOnlyDictionary<string, string[]>? Values)
{
    public static Variables None { get; } = new(Values: null);

    public Variables With(string name, params string[] values) =>
        new(new Dictionary<string, string[]>(Values ?? new Dictionary<string, string[]>()) { [name] = values });

    /// <summary>The value, or the items of a list. A list variable that stands alone gives all its items.</summary>
    public string[] Items(YamlItem item) =>
        [
            .. (item.IsList ? item.Items : [item]).SelectMany(part =>
                Values is not null && Use().Match(part.Text) is { Success: true, Value: [_, '{', ..] } use && use.Length == part.Text.Length
                    ? Find(part, use.Groups[1].Value)
                    : [Text(part)]
            ),
        ];

    public string Text(YamlItem item) =>
        Values is null
            ? item.Text
            : Use().Replace(item.Text, use => use.Value[1] == '$' ? use.Value[1..] : string.Join(',', Find(item, use.Groups[1].Value)));

    public static string Name(string name, YamlItem place) =>
        Regex.IsMatch(name, "^[A-Za-z_][A-Za-z0-9_-]*$")
            ? name
            : throw place.Refuse($"{Phrases.Quote(name)} cannot name a variable; use letters, digits and hyphens");

    [GeneratedRegex(@"\$?\$\{([^{}]*)\}")]
    private static partial Regex Use();

    private string[] Find(YamlItem place, string name) =>
        Values!.GetValueOrDefault(name)
        ?? (
            name.EndsWith(".stem", StringComparison.Ordinal)
                ? Array.ConvertAll(Find(place, name[..^5]), path => Path.GetFileNameWithoutExtension(path))
                : throw new RefusalException(
                    $"{place.Place}: there is no variable {Phrases.Quote(name)}.{Phrases.Suggest(name, Values!.Keys)}"
                )
        );
}
