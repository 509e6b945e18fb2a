using System.Text;

namespace AeroGeo.Tools.Catalog;

/// <summary>The catalogue as a list for a terminal, and as the manual's tool reference.</summary>
internal static class CatalogText
{
    private const string ReferenceHead = """
        # Tool reference

        <!-- Made from the tools' declarations by scripts/generate. -->

        Every tool also takes the [common options](conventions.md#common-options). In a recipe an option is a key without
        the dashes; in QGIS it is in capitals, with underscores (`TARGET_CRS`).

        | Tool | Purpose |
        |---|---|

        """;

    public static string Overview(ToolCatalog catalog) => string.Join("\n\n", Toolboxes(catalog).Select(Overview));

    public static string Markdown(ToolCatalog catalog)
    {
        var text = new StringBuilder(ReferenceHead);
        foreach (var tool in catalog.Descriptions)
        {
            text.Append($"| [`{tool.Name}`](#{tool.Name}) | {tool.Summary} |\n");
        }

        foreach (var toolbox in Toolboxes(catalog))
        {
            text.Append($"\n## {toolbox.Key.Title}\n");
            foreach (var tool in toolbox)
            {
                AppendSection(text, tool);
            }
        }

        return text.ToString().TrimEnd();
    }

    private static IEnumerable<IGrouping<Toolbox, ToolDescription>> Toolboxes(ToolCatalog catalog) =>
        catalog.Descriptions.GroupBy(tool => tool.Toolbox);

    private static string Overview(IGrouping<Toolbox, ToolDescription> toolbox)
    {
        var rows = toolbox.Select(tool => $"  {tool.Name,-22}{tool.Summary}");
        return string.Join('\n', rows.Prepend(toolbox.Key.Title));
    }

    private static void AppendSection(StringBuilder text, ToolDescription tool)
    {
        text.Append($"\n### {tool.Name}\n\n");
        text.Append($"In QGIS: *{tool.Title}*, `aerogeo:{tool.QgisName}`.\n\n");
        text.AppendJoin("\n\n", tool.Paragraphs);
        text.Append("\n\n| Option | Meaning |\n|---|---|\n");
        foreach (var parameter in tool.Parameters)
        {
            var required = parameter.Required ? "**Required.** " : "";
            text.Append($"| `{parameter} {Cell(parameter.Placeholder)}` | {required}{Cell(parameter.FullHelp)} |\n");
        }
    }

    private static string Cell(string text) => text.Replace("|", "\\|", StringComparison.Ordinal);
}
