using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>A part of a YAML file that knows where it stands, so that every refusal names its line.</summary>
internal sealed class YamlItem(string file, YamlNode node)
{
    public string Place => $"{file}, line {node.Start.Line}";

    public string Text => (node as YamlScalarNode)?.Value ?? throw Refuse("a single value is expected here");

    public bool IsMapping => node is YamlMappingNode;

    public bool IsList => node is YamlSequenceNode;

    public IReadOnlyList<YamlItem> Items => [.. Expect<YamlSequenceNode>("a list is expected here").Select(Child)];

    public IReadOnlyList<(string Key, YamlItem Value)> Entries =>
        [.. Expect<YamlMappingNode>("'key: value' pairs are expected here").Select(entry => (Child(entry.Key).Text, Child(entry.Value)))];

    public YamlItem this[string key] => Find(key) ?? throw Refuse($"the key '{key}' is missing");

    public static YamlItem Load(string path) => Load(path, File.OpenRead(path));

    public static YamlItem LoadResource(string name) => Load(name, Product.OpenResource(name));

    /// <param name="name">For messages.</param>
    public static YamlItem Parse(string name, string text) => Load(name, new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)));

    public YamlItem? Find(string key) => Entries.FirstOrDefault(entry => entry.Key == key).Value;

    public double Number(double lowest, double highest)
    {
        if (double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= lowest && value <= highest)
        {
            return value;
        }

        throw Refuse($"a number from {lowest} to {highest} is expected, not {Phrases.Quote(Text)}");
    }

    /// <summary>Refuses any other key, since a misspelt one would otherwise be ignored.</summary>
    public YamlItem Allowing(params string[] keys)
    {
        foreach (var (key, value) in Entries)
        {
            if (!keys.Contains(key))
            {
                throw new RefusalException(
                    $"{value.Place}: the key {Phrases.Quote(key)} is not one of {Phrases.List(keys)}.{Phrases.Suggest(key, keys)}"
                );
            }
        }

        return this;
    }

    /// <summary>Puts this item's line before any refusal of some work.</summary>
    public T Located<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (RefusalException refusal) when (!refusal.Message.StartsWith($"{file}, line ", StringComparison.Ordinal))
        {
            throw new RefusalException($"{Place}: {refusal.Message}");
        }
    }

    public void Located(Action work) =>
        Located(() =>
        {
            work();
            return true;
        });

    public RefusalException Refuse(string cause) => new($"{Place}: {cause}.");

    private static YamlItem Load(string name, Stream stream)
    {
        var text = TextLines.ReadAll(name, stream, YamlLimits.MostCharacters);
        var yaml = new YamlStream();
        var parser = new Parser(new StringReader(text));
        try
        {
            var limits = new YamlLimits(name);
            while (parser.MoveNext())
            {
                limits.Add(parser.Current!);
            }

            yaml.Load(new StringReader(text));
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var line = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            throw new RefusalException($"{name}, line {line}: this is not valid YAML ({error.Message.TrimEnd('.')}).");
        }

        if (yaml.Documents is not [var document])
        {
            throw new RefusalException($"{name} must hold exactly one YAML document.");
        }

        return new(name, document.RootNode);
    }

    private YamlItem Child(YamlNode child) => new(file, child);

    private T Expect<T>(string complaint)
        where T : YamlNode => node as T ?? throw Refuse(complaint);
}
