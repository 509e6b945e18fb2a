using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>The checked values of a tool's options, with defaults filled in.</summary>
internal sealed class Arguments
{
    private readonly Dictionary<Parameter, object> values = [];
    private readonly Dictionary<string, string> texts = [];
    private readonly IReadOnlyDictionary<string, string> given;

    /// <param name="given">Text by option name.</param>
    /// <param name="folder">What relative paths start from; empty for the current folder.</param>
    public Arguments(ToolDescription tool, IReadOnlyDictionary<string, string> given, string folder = "")
    {
        (this.given, Folder) = (given, folder);
        var names = tool.Parameters.Select(parameter => parameter.Name).ToList();
        if (given.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new RefusalException($"{tool.Name} has no option {Phrases.Quote(unknown)}.{Phrases.Suggest(unknown, names)}");
        }

        foreach (var parameter in tool.Parameters)
        {
            if ((given.GetValueOrDefault(parameter.Name) ?? parameter.Default) is { } text)
            {
                values[parameter] = string.IsNullOrWhiteSpace(text)
                    ? throw new RefusalException($"{parameter} needs a value.")
                    : parameter.Read(text, folder);
                texts[parameter.Name] = text;
            }
            else if (parameter.Required)
            {
                throw new RefusalException($"{tool.Name} needs {parameter}. {parameter.Help}");
            }
        }
    }

    /// <summary>All values as text, defaults included, for an output's history.</summary>
    public IReadOnlyDictionary<string, string> Texts => texts;

    /// <summary>What relative paths start from.</summary>
    public string Folder { get; }

    /// <summary>The options that have a value.</summary>
    public IEnumerable<Parameter> Parameters => values.Keys;

    public IEnumerable<InputFile> Inputs =>
        values.Values.SelectMany(value => value as InputFile[] ?? (value is InputFile file ? [file] : []));

    public IEnumerable<string> Outputs => values.Where(pair => pair.Key is OutputParameter).Select(pair => (string)pair.Value);

    /// <summary>The files that an option reads, also one that it has turned into a value, such as a system.</summary>
    public InputFile[] FilesOf(Parameter option) =>
        values[option] switch
        {
            InputFile[] many => many,
            InputFile one => [one],
            FdemSystem when InputFile.Parse(texts[option.Name], Folder) is var file && File.Exists(file.Path) => [file],
            _ => [],
        };

    /// <summary>Whether the user set the option, rather than its default.</summary>
    public bool Has(Parameter parameter) => given.ContainsKey(parameter.Name);

    /// <summary>The value of an option that is required or has a default.</summary>
    public T Get<T>(Parameter<T> parameter)
        where T : notnull => (T)values[parameter];

    public bool Get(FlagParameter parameter) => values.GetValueOrDefault(parameter) is true;

    public T? Find<T>(Parameter<T> parameter)
        where T : class => (T?)values.GetValueOrDefault(parameter);

    public double? Find(NumberParameter parameter) => (double?)values.GetValueOrDefault(parameter);

    public int? Find(IntegerParameter parameter) => (int?)values.GetValueOrDefault(parameter);

    /// <summary>A list option's value for each of some things, of which one value may stand for all.</summary>
    public double[] Each(NumbersParameter option, int count, string things, Func<int, double> otherwise) =>
        Find(option) switch
        {
            null => [.. Enumerable.Range(0, count).Select(otherwise)],
            [var all] => [.. Enumerable.Repeat(all, count)],
            var each when each.Length == count => each,
            var each => throw new RefusalException($"{option} has {each.Length} values for {count} {things}. Give one, or one for each."),
        };

    /// <summary>Refuses options that exclude each other.</summary>
    public void AllowOneOf(params Parameter[] parameters)
    {
        if (parameters.Where(Has).ToList() is [var first, var second, ..])
        {
            throw new RefusalException($"Give {first} or {second}, not both.");
        }
    }
}
