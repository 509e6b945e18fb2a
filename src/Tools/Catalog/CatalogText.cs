using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>The catalogue as a list for people, as JSON for the QGIS provider, and as the manual's tool reference.</summary>
internal static class CatalogText
{
    public static JsonSerializerOptions JsonLayout { get; } =
        new()
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    public static string Overview(ToolCatalog catalog) =>
        string.Join(
            "\n\n",
            Toolboxes(catalog)
                .Select(toolbox => $"{toolbox.Key.Title}\n{string.Join('\n', toolbox.Select(tool => $"  {tool.Name,-22}{tool.Summary}"))}")
        );

    public static string Json(ToolCatalog catalog) =>
        new JsonObject
        {
            ["version"] = Product.Version,
            ["ramps"] = new JsonObject(
                StyleLibrary.Ramps.Select(ramp => KeyValuePair.Create(ramp.Key, (JsonNode?)string.Join(' ', ramp.Value)))
            ),
            ["tools"] = new JsonArray([.. catalog.Tools.Select(tool => Describe(tool.Description))]),
        }.ToJsonString(JsonLayout);

    public static string Markdown(ToolCatalog catalog)
    {
        var text = new StringBuilder(
            """
            # Tool reference

            <!-- Made from the tools' declarations by scripts/generate. -->

            Every tool also takes the [common options](conventions.md#common-options). In a recipe an option is a key without
            the dashes; in QGIS it is in capitals, with underscores (`TARGET_CRS`).

            | Tool | Purpose |
            |---|---|

            """
        );
        text.AppendJoin(
            "",
            catalog.Tools.Select(tool => tool.Description).Select(tool => $"| [`{tool.Name}`](#{tool.Name}) | {tool.Summary} |\n")
        );
        foreach (var toolbox in Toolboxes(catalog))
        {
            text.Append($"\n## {toolbox.Key.Title}\n");
            foreach (var tool in toolbox)
            {
                text.Append(
                    $"\n### {tool.Name}\n\nIn QGIS: *{tool.Title}*, `aerogeo:{QgisName(tool)}`.\n\n{string.Join("\n\n", tool.Paragraphs)}\n\n"
                );
                text.Append("| Option | Meaning |\n|---|---|\n")
                    .AppendJoin(
                        "",
                        tool.Parameters.Select(parameter =>
                            $"| `{parameter} {Cell(parameter.Placeholder)}` | {(parameter.Required ? "**Required.** " : "")}{Cell(parameter.FullHelp)} |\n"
                        )
                    );
            }
        }

        return text.ToString().TrimEnd();
    }

    private static string Cell(string text) => text.Replace("|", "\\|", StringComparison.Ordinal);

    private static string QgisName(ToolDescription tool) => tool.Name.Replace("-", "", StringComparison.Ordinal);

    private static IEnumerable<IGrouping<Toolbox, ToolDescription>> Toolboxes(ToolCatalog catalog) =>
        catalog.Tools.Select(tool => tool.Description).GroupBy(tool => tool.Toolbox);

    private static JsonObject Describe(ToolDescription tool) =>
        new()
        {
            ["name"] = tool.Name,
            ["qgis_name"] = QgisName(tool),
            ["title"] = tool.Title,
            ["toolbox"] = tool.Toolbox.Id,
            ["toolbox_title"] = tool.Toolbox.Title,
            ["help"] = new JsonArray([.. tool.Paragraphs.Select(paragraph => (JsonNode)paragraph)]),
            ["parameters"] = new JsonArray([.. tool.Parameters.Select(Describe)]),
        };

    private static JsonObject Describe(Parameter parameter)
    {
        var json = new JsonObject
        {
            ["name"] = parameter.Name,
            ["kind"] = parameter.Kind,
            ["label"] = parameter.Label,
            ["help"] = parameter.Help,
            ["unit"] = parameter.Unit,
            ["default"] = parameter.Default,
            ["required"] = parameter.Required,
            ["advanced"] = parameter.Advanced,
        };
        parameter.Describe(json);
        return json;
    }
}
