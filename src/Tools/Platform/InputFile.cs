namespace AeroGeo.Tools.Platform;

/// <summary>A file, and perhaps one of its layers, written as in QGIS: <c>survey.gpkg|layername=samples</c>.</summary>
internal sealed record InputFile(string Path, string? Layer = null)
{
    private const string LayerMark = "|layername=";

    /// <summary>The files that GDAL reads beside one of some format. It passes over those that it may not read.</summary>
    private static readonly Dictionary<string, string[]> Companions = new()
    {
        [".shp"] = [".shx", ".dbf", ".prj", ".cpg"],
        [".flt"] = [".hdr", ".prj"],
        [".bil"] = [".hdr", ".prj"],
        [".asc"] = [".prj"],
        [".tif"] = [".tfw"],
        [".ers"] = [""],
    };

    public static InputFile Parse(string text, string folder) =>
        text.Split(LayerMark, 2) is [var path, var layer]
            ? new(System.IO.Path.Combine(folder, path), layer)
            : new(System.IO.Path.Combine(folder, text));

    /// <summary>Refuses a file that is absent or empty, or that may not be read.</summary>
    public void Check()
    {
        if (Directory.Exists(Path))
        {
            throw new RefusalException($"{Path} is a folder; name a file.");
        }

        if (!File.Exists(Path))
        {
            // A file in a folder that may not be entered also seems to be absent.
            CheckAccess(Path);
            throw new RefusalException($"{Path} does not exist.");
        }

        if (new FileInfo(FilePaths.Resolve(Path)).Length == 0)
        {
            throw new RefusalException($"{Path} is empty.");
        }

        CheckAccess(Path);
        var stem = System.IO.Path.ChangeExtension(Path, null);
        foreach (var ending in Companions.GetValueOrDefault(FilePaths.Extension(Path), []))
        {
            if (new FileInfo(stem + ending) is { Exists: true, Length: > 0 })
            {
                CheckAccess(stem + ending);
            }
        }
    }

    public override string ToString() => Path;

    private static void CheckAccess(string path)
    {
        try
        {
            File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete).Dispose();
        }
        catch (UnauthorizedAccessException)
        {
            throw new RefusalException($"{path} cannot be read: permission is denied. Check the permissions of the file and its folder.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            // Absence has a message of its own.
        }
        catch (IOException error)
        {
            throw new RefusalException($"{path} cannot be read: {error.Message}");
        }
    }
}
