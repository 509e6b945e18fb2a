namespace AeroGeo.Tools.Platform;

/// <summary>A file, and perhaps one of its layers, written as in QGIS: <c>survey.gpkg|layername=samples</c>.</summary>
internal sealed record InputFile(string Path, string? Layer = null)
{
    private const string LayerMark = "|layername=";

    public static InputFile Parse(string text, string folder) =>
        text.Split(LayerMark, 2) is [var path, var layer]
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
