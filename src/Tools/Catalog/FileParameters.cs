using System.Text.Json.Nodes;

namespace AeroGeo.Tools.Catalog;

/// <summary>What a file holds, which decides how QGIS offers and loads it.</summary>
internal enum Content
{
    File,
    Survey,
    Grid,
}

/// <summary>A file, and perhaps one of its layers, written as in QGIS: <c>survey.gpkg|layername=samples</c>.</summary>
internal sealed record InputFile(string Path, string? Layer = null)
{
    private const string LayerMark = "|layername=";

    public static InputFile Parse(string text, string folder) => text.Split(LayerMark, 2) is [var path, var layer]
        ? new(System.IO.Path.Combine(folder, path), layer)
        : new(System.IO.Path.Combine(folder, text));

    /// <summary>Refuses a file that is absent or empty.</summary>
    public void Check()
    {
        if (Directory.Exists(Path))
        {
            throw new RefusalException($"{Path} is a folder; name a file.");
        }

        if (!File.Exists(Path))
        {
            throw new RefusalException($"{Path} does not exist.");
        }

        if (new FileInfo(FilePaths.Resolve(Path)).Length == 0)
        {
            throw new RefusalException($"{Path} is empty.");
        }
    }

    public override string ToString() => Path;
}

internal sealed class InputParameter(Content content, string name, string label, string help) : Parameter<InputFile>(name, label, help)
{
    public override string Kind => $"input-{content}".ToLowerInvariant();

    public override string Placeholder => "FILE";

    protected override InputFile Parse(string text, string folder) => InputFile.Parse(text, folder);
}

/// <summary>A file to write. Its extension chooses among the formats; the first is the usual one.</summary>
internal sealed class OutputParameter(Content content, string name, string label, string help, params string[] extensions)
    : Parameter<string>(name, label, help)
{
    public override string Kind => $"output-{content}".ToLowerInvariant();

    public override string Placeholder => "FILE";

    public static OutputParameter Survey(string label, string help, params string[] otherExtensions) =>
        new(Content.Survey, "output", label, help, [".gpkg", .. otherExtensions]) { Required = true };

    public static OutputParameter Grid(string label, string help) => new(Content.Grid, "output", label, help, ".tif", ".tiff") { Required = true };

    public override void Describe(JsonObject json) => json["extensions"] = new JsonArray([.. extensions.Select(extension => (JsonNode)extension[1..])]);

    protected override string Parse(string text, string folder) => extensions.Contains(FilePaths.Extension(text))
        ? Path.Combine(folder, text)
        : throw Refuse(text, $"a file name that ends in {string.Join(" or ", extensions)}");
}
