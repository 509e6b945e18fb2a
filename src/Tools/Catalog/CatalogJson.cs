using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>The catalogue as JSON, from which the QGIS provider makes its algorithms.</summary>
internal static class CatalogJson
{
    public static JsonSerializerOptions Layout { get; } =
        new()
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    public static string Of(ToolCatalog catalog) =>
        new JsonObject
        {
            ["version"] = Product.Version,
            ["ramps"] = new JsonObject(
                StyleLibrary.Ramps.Select(ramp => KeyValuePair.Create(ramp.Key, (JsonNode?)string.Join(' ', ramp.Value)))
            ),
            ["tools"] = new JsonArray([.. catalog.Descriptions.Select(Describe)]),
        }.ToJsonString(Layout);

    private static JsonObject Describe(ToolDescription tool) =>
        new()
        {
            ["name"] = tool.Name,
            ["qgis_name"] = tool.QgisName,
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
