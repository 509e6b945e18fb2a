using System.Text.RegularExpressions;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;

namespace AeroGeo.Tools.Toolboxes.Common;

/// <summary>An option as a step of the processing had it, with files named without their folders.</summary>
internal sealed record RecordedOption(string Name, string Value, bool IsDefault, bool IsFile);

/// <summary>A file's history for its readers, who should not see the folders of whoever made it.</summary>
internal static class Provenance
{
    private const int LongestOption = 70;
    private const int ShortestCut = 20;

    private static readonly Lazy<ToolCatalog> Catalog = new(ToolCatalog.Create);

    /// <summary>Each step with the options that differ from their defaults, and its method.</summary>
    public static List<string> Briefly(IEnumerable<HistoryEntry> history) => [.. history.Select(Summary)];

    public static IEnumerable<RecordedOption> Options(HistoryEntry step)
    {
        var declared = Catalog.Value.Tools.FirstOrDefault(tool => tool.Description.Name == step.Tool)?.Description.Parameters ?? [];
        foreach (var (name, value) in step.Parameters)
        {
            var option = declared.FirstOrDefault(parameter => parameter.Name == name);
            var withoutFolders = Regex.Replace(value, @"[^,\n]*[/\\]", "");
            var isFile = option is InputParameter or InputsParameter or OutputParameter;
            yield return new(name, withoutFolders, IsDefault(value, option), isFile);
        }
    }

    private static bool IsDefault(string value, Parameter? option) =>
        value == (option?.Default ?? "false")
        || (double.TryParse(value, out var given) && double.TryParse(option?.Default, out var usual) && given == usual);

    private static string Summary(HistoryEntry step)
    {
        var options = Options(step)
            .Where(option => !option.IsFile && (!option.IsDefault || option.Name is "method" or "model"))
            .Select(option => Shortened($"{option.Name} {option.Value.Replace(",", ", ", StringComparison.Ordinal)}"))
            .ToList();
        return options is [] ? $"• {step.Tool}" : $"• {step.Tool}: {string.Join("; ", options)}";
    }

    /// <summary>Cuts a long text at a space, if there is one that leaves enough of it.</summary>
    private static string Shortened(string text)
    {
        const string ellipsis = " …";
        if (text.Length <= LongestOption)
        {
            return text;
        }

        var lastSpace = text.LastIndexOf(' ', LongestOption - ellipsis.Length);
        return text[..Math.Max(lastSpace, ShortestCut)] + ellipsis;
    }
}
