using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>The checked values of a tool's options, with defaults filled in.</summary>
internal sealed class Arguments
{
    private readonly Dictionary<Parameter, object> values = [];
    private readonly Dictionary<string, string> texts = [];
    private readonly IReadOnlyDictionary<string, string> given;
    private readonly IReadOnlyList<Parameter> offered;

    /// <param name="given">Text by option name.</param>
    /// <param name="folder">What relative paths start from; empty for the current folder.</param>
    public Arguments(ToolDescription tool, IReadOnlyDictionary<string, string> given, string folder = "")
    {
        this.given = given;
        offered = tool.Parameters;
        Folder = folder;
        var names = tool.Parameters.Select(parameter => parameter.Name).ToList();
        if (given.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new RefusalException($"{tool.Name} has no option {Phrases.Quote(unknown)}.{Phrases.Suggest(unknown, names)}");
        }

        foreach (var parameter in tool.Parameters)
        {
            var text = given.GetValueOrDefault(parameter.Name) ?? parameter.Default;
            if (text is not null)
            {
                Take(parameter, text);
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

    public IEnumerable<InputFile> Inputs => values.Values.SelectMany(FilesIn);

    public IEnumerable<string> Outputs => values.Where(pair => pair.Key is OutputParameter).Select(pair => (string)pair.Value);

    /// <summary>The files that an option reads, also one that it has turned into a value, such as a system.</summary>
    public InputFile[] FilesOf(Parameter option)
    {
        if (values[option] is not FdemSystem)
        {
            return FilesIn(values[option]);
        }

        var file = InputFile.Parse(texts[option.Name], Folder);
        return File.Exists(file.Path) ? [file] : [];
    }

    /// <summary>Whether the tool has the option at all.</summary>
    public bool Offers(Parameter parameter) => offered.Contains(parameter);

    /// <summary>Whether the user set the option, rather than its default.</summary>
    public bool Has(Parameter parameter) => given.ContainsKey(parameter.Name);

    /// <summary>The value of an option that is required or has a default.</summary>
    public T Get<T>(Parameter<T> parameter)
        where T : notnull => (T)values[parameter];

    public bool Get(FlagParameter parameter) => values.GetValueOrDefault(parameter) is true;

    /// <summary>The value of an option that may be left out; null if it was.</summary>
    public T? Find<T>(Parameter<T> parameter)
        where T : class => (T?)values.GetValueOrDefault(parameter);

    public double? Find(NumberParameter parameter) => (double?)values.GetValueOrDefault(parameter);

    public int? Find(IntegerParameter parameter) => (int?)values.GetValueOrDefault(parameter);

    /// <summary>A list option's value for each of some things, of which one value may stand for all.</summary>
    /// <param name="things">Their name in the plural, for the refusal.</param>
    /// <param name="otherwise">Gives the value of each if the option is left out.</param>
    public double[] Each(NumbersParameter option, int count, string things, Func<int, double> otherwise)
    {
        var numbers = Find(option);
        if (numbers is null)
        {
            return [.. Enumerable.Range(0, count).Select(otherwise)];
        }

        if (numbers.Length == 1)
        {
            return [.. Enumerable.Repeat(numbers[0], count)];
        }

        if (numbers.Length != count)
        {
            throw new RefusalException($"{option} has {numbers.Length} values for {count} {things}. Give one, or one for each.");
        }

        return numbers;
    }

    /// <summary>Refuses options that exclude each other.</summary>
    public void AllowOneOf(params Parameter[] parameters)
    {
        if (parameters.Where(Has).ToList() is [var first, var second, ..])
        {
            throw new RefusalException($"Give {first} or {second}, not both.");
        }
    }

    private static InputFile[] FilesIn(object value) =>
        value switch
        {
            InputFile[] many => many,
            InputFile one => [one],
            _ => [],
        };

    private void Take(Parameter parameter, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new RefusalException($"{parameter} needs a value.");
        }

        values[parameter] = parameter.Read(text, Folder);
        texts[parameter.Name] = text;
    }
}
