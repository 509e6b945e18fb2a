using System.IO.Enumeration;
using AeroGeo.Engine;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>The values that a loop takes: a list, files, a survey's channels, or its system's frequencies.</summary>
/// <param name="folder">What paths start from.</param>
/// <param name="toCome">While a recipe is only checked: the files that its earlier steps will write.</param>
internal sealed class RecipeLoop(string folder, IReadOnlyCollection<string>? toCome)
{
    /// <summary>Stands for values that cannot be known until earlier steps have run. It passes for a name and for a number.</summary>
    public const string Unknown = "1000";

    /// <summary>Whether <see cref="Unknown"/> has been given out.</summary>
    public bool HasGuessed { get; private set; }

    public string[] Values(YamlItem source, Variables variables)
    {
        var values = source.IsMapping ? Search(source, variables) : variables.Items(source);
        if (values is [])
        {
            throw source.Refuse("this loop has no values");
        }

        return values;
    }

    /// <summary>Values by which to count a loop's turns at little cost. What only a survey or a run can tell counts as one.</summary>
    public string[] FewestValues(YamlItem source, Variables variables)
    {
        if (!source.IsMapping)
        {
            return Values(source, variables);
        }

        var patterns = source.Find("files") is { } files ? variables.Items(files) : [];
        return [.. patterns.SelectMany(Files).DefaultIfEmpty(Unknown)];
    }

    private static IEnumerable<string> Frequencies(Survey survey)
    {
        var system = survey.Metadata.System ?? throw new RefusalException($"{survey.Name} does not state a frequency-domain system.");
        return system.Coils.Select(system.SuffixOf);
    }

    private static IEnumerable<string> Channels(Survey survey, string[] patterns) =>
        survey.Names.Where(name => patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name)));

    private string[] Search(YamlItem source, Variables variables)
    {
        source.Allowing("files", "channels", "frequencies", "of");
        if (source.Find("files") is { } files)
        {
            return [.. variables.Items(files).SelectMany(Files)];
        }

        if (source.Find("frequencies") is { } survey)
        {
            return FromSurvey(survey, variables, Frequencies);
        }

        var patterns = variables.Items(source["channels"]);
        return FromSurvey(source["of"], variables, opened => Channels(opened, patterns));
    }

    private IEnumerable<string> Files(string pattern)
    {
        var parent = Path.GetDirectoryName(pattern) ?? "";
        var mask = Path.GetFileName(pattern);
        var place = Path.GetFullPath(Path.Combine(".", folder, parent));
        return (Directory.Exists(place) ? Directory.GetFiles(place) : [])
            .Concat(toCome?.Where(file => FilePaths.Same(Path.GetDirectoryName(Path.GetFullPath(file))!, place)) ?? [])
            .Select(file => Path.GetFileName(file))
            .Where(name => name[0] != '.' && FileSystemName.MatchesSimpleExpression(mask, name, ignoreCase: false))
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(name => Path.Combine(parent, name));
    }

    private string[] FromSurvey(YamlItem item, Variables variables, Func<Survey, IEnumerable<string>> read)
    {
        var file = InputFile.Parse(variables.Text(item), folder);
        if (toCome?.Any(output => FilePaths.Same(output, file.Path)) == true || (HasGuessed && !File.Exists(file.Path)))
        {
            HasGuessed = true;
            return [Unknown];
        }

        return item.Located<string[]>(() =>
        {
            file.Check();
            using var survey = Survey.Open(file, Workers.One);
            return [.. read(survey)];
        });
    }
}
