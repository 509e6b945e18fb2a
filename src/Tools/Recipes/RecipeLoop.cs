using System.IO.Enumeration;
using AeroGeo.Engine;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Recipes;

/// <summary>The values that a loop takes: a list, files, a survey's channels, or its system's frequencies.</summary>
/// <param name="folder">What paths start from.</param>
/// <param name="toCome">While a recipe is only checked: the files that its earlier steps will write.</param>
internal sealed class RecipeLoop(string folder, IReadOnlyList<string>? toCome)
{
    /// <summary>Stands for values that cannot be known until earlier steps have run. It passes for a name and for a number.</summary>
    public const string Unknown = "1000";

    /// <summary>Whether <see cref="Unknown"/> has been given out.</summary>
    public bool HasGuessed { get; private set; }

    public string[] Values(YamlItem source, Variables variables)
    {
        var values =
            !source.IsMapping ? variables.Items(source)
            : source.Allowing("files", "channels", "frequencies", "of").Find("files") is { } files
                ? [.. variables.Items(files).SelectMany(Files)]
            : source.Find("frequencies") is { } survey
                ? FromSurvey(survey, variables, opened =>
                    opened.Metadata.System is { } system
                        ? system.Coils.Select(coil => system.Suffix(coil))
                        : throw new RefusalException($"{opened.Name} does not state a frequency-domain system.")
                )
            : variables.Items(source["channels"]) is var patterns
                ? FromSurvey(source["of"], variables, opened =>
                    opened.Names.Where(name => patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name)))
                )
            : [];
        return values is [] ? throw source.Refuse("this loop has no values") : values;
    }

    private IEnumerable<string> Files(string pattern)
    {
        var (parent, mask) = (Path.GetDirectoryName(pattern) ?? "", Path.GetFileName(pattern));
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

        return item.Blame<string[]>(() =>
        {
            file.Check();
            using var survey = Survey.Open(file, Workers.One);
            return [.. read(survey)];
        });
    }
}
