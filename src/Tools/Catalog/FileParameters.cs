using System.Text.Json.Nodes;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Catalog;

/// <summary>What a file holds, which decides how QGIS offers and loads it.</summary>
internal enum Content
{
    File,
    Survey,
    Grid,

    /// <summary>Vector features that are not a survey.</summary>
    Layer,

    /// <summary>Rows that need no geometry.</summary>
    Table,
}

internal sealed class InputParameter(Content content, string name, string label, string help) : Parameter<InputFile>(name, label, help)
{
    public override string Kind => $"input-{content}".ToLowerInvariant();

    public override string Placeholder => "FILE";

    protected override InputFile Parse(string text, string folder) => InputFile.Parse(text, folder);
}

/// <summary>A column of the tool's input survey as a string, or an <see cref="InputFile"/> if there is a file of that name.</summary>
internal sealed class ChannelOrFileParameter(string name, string label, string help) : Parameter<object>(name, label, help)
{
    public override string Kind => "channel";

    public override string Placeholder => "CHANNEL|FILE";

    protected override object Parse(string text, string folder) =>
        InputFile.Parse(text, folder) is var file && File.Exists(file.Path) ? file : text;
}

/// <summary>One or more files: parted by commas or line breaks, and with * and ? in their names. A name that exists is taken as it is.</summary>
/// <param name="pickMany">Whether a dialog offers a list, rather than one file.</param>
internal sealed class InputsParameter(string name, string label, string help, bool pickMany) : Parameter<InputFile[]>(name, label, help)
{
    public override string Kind => pickMany ? "input-files" : "input-file";

    public override string Placeholder => "FILES";

    protected override InputFile[] Parse(string text, string folder) =>
        [
            .. text.Split('\n')
                .SelectMany(item => File.Exists(InputFile.Parse(item, folder).Path) ? [item] : Split(item))
                .Select(item => InputFile.Parse(item, folder))
                .SelectMany(Expand),
        ];

    private static IEnumerable<InputFile> Expand(InputFile file)
    {
        var (folder, pattern) = (Path.GetDirectoryName(file.Path) ?? "", Path.GetFileName(file.Path));
        var matches =
            !File.Exists(file.Path) && pattern.AsSpan().ContainsAny('*', '?') && Directory.Exists(Path.Combine(".", folder))
                ? Directory.GetFiles(Path.Combine(".", folder), pattern)
                : [];
        return matches.Length == 0
            ? [file]
            : matches.Order().Select(match => file with { Path = Path.Combine(folder, Path.GetFileName(match)) });
    }
}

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

    public override void Describe(JsonObject json) =>
        (json["extensions"], json["layer"], json["points"]) = (
            new JsonArray([.. extensions.Select(extension => (JsonNode)extension[1..])]),
            Layer,
            HasPoints
        );

    protected override string Parse(string text, string folder) =>
        extensions.Contains(FilePaths.Extension(text))
            ? Path.Combine(folder, text)
            : throw Refuse(text, $"a file name that ends in {string.Join(" or ", extensions)}");
}
