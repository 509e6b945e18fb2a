using System.Text.Json.Nodes;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>A file to write. Its extension chooses among the formats; the first is the usual one.</summary>
internal sealed class OutputParameter(Content content, string name, string label, string help, params string[] extensions)
    : Parameter<string>(name, label, help)
{
    /// <summary>The layer of a GeoPackage that QGIS loads.</summary>
    public string? Layer { get; init; } = content == Content.Survey ? SurveyFormat.Samples : null;

    /// <summary>Whether that layer has points, or else lines.</summary>
    public bool HasPoints { get; init; } = content == Content.Survey;

    public override string Kind => $"output-{content}".ToLowerInvariant();

    public override string Placeholder => "FILE";

    public static OutputParameter Survey(string label, string help, params string[] otherExtensions) =>
        new(Content.Survey, "output", label, help, [".gpkg", .. otherExtensions]) { Required = true };

    /// <param name="what">The start of the help, which goes on with the formats.</param>
    public static OutputParameter Grid(string label, string what, string name = "output") =>
        new(
            Content.Grid,
            name,
            label,
            $"{what}: a GeoTIFF, or by its extension ArcGIS .flt, Geosoft .gxf or ER Mapper .ers. Its style is written beside it.",
            ".tif",
            ".tiff",
            ".flt",
            ".gxf",
            ".ers"
        )
        {
            Required = name == "output",
        };

    public static OutputParameter Plot(string label, string help) => new(Content.File, "plot", label, help, ".png", ".pdf", ".svg");

    public static OutputParameter Points(string label, string layer) =>
        new(Content.Layer, "output", label, $"A GeoPackage with the styled point layer {layer}.", ".gpkg")
        {
            Required = true,
            Layer = layer,
            HasPoints = true,
        };

    public override void Describe(JsonObject json)
    {
        json["extensions"] = new JsonArray([.. extensions.Select(extension => (JsonNode)extension.TrimStart('.'))]);
        json["layer"] = Layer;
        json["points"] = HasPoints;
    }

    protected override string Parse(string text, string folder)
    {
        if (!extensions.Contains(FilePaths.Extension(text)))
        {
            throw Refuse(text, $"a file name that ends in {string.Join(" or ", extensions)}");
        }

        return Path.Combine(folder, text);
    }
}
