using System.Text.RegularExpressions;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;

namespace AeroGeo.Tools.Toolboxes.Common;

/// <summary>A file's history for its readers, who should not see the folders of whoever made it.</summary>
internal static class Provenance
{
    private static readonly Lazy<ToolCatalog> Catalog = new(ToolCatalog.Create);

    /// <summary>Each step with the options that differ from their defaults, and its method.</summary>
    public static List<string> Briefly(IEnumerable<HistoryEntry> history) =>
        history.ToList().ConvertAll(step =>
            Options(step)
                .Where(option => !option.IsFile && (!option.IsDefault || option.Name is "method" or "model"))
                .Select(option => $"{option.Name} {option.Value.Replace(",", ", ", StringComparison.Ordinal)}")
                .ToList()
                is [_, ..] options
                ? $"• {step.Tool}: {string.Join("; ", options.Select(text => text.Length > 70 ? $"{text[..Math.Max(text.LastIndexOf(' ', 68), 20)]} …" : text))}"
                : $"• {step.Tool}"
        );

    public static IEnumerable<(string Name, string Value, bool IsDefault, bool IsFile)> Options(HistoryEntry step)
    {
        var known = Catalog.Value.Tools.FirstOrDefault(tool => tool.Description.Name == step.Tool)?.Description.Parameters ?? [];
        return step.Parameters.Select(pair =>
            known.FirstOrDefault(parameter => parameter.Name == pair.Key) is var option
                ? (
                    pair.Key,
                    Regex.Replace(pair.Value, @"[^,\n]*[/\\]", ""),
                    pair.Value == (option?.Default ?? "false")
                        || (
                            double.TryParse(pair.Value, out var given) && double.TryParse(option?.Default, out var usual) && given == usual
                        ),
                    option is InputParameter or InputsParameter or OutputParameter
                )
                : default
        );
    }
}
