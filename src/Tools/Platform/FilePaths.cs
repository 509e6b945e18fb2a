namespace AeroGeo.Tools.Platform;

internal static class FilePaths
{
    /// <summary>The extension in lower case, with its dot.</summary>
    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>The full path with all symbolic links followed, those of folders included.</summary>
    public static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var file = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>The file of this name in any letter case; null if there is none.</summary>
    public static string? Find(string path) =>
        File.Exists(path)
            ? path
            : Directory
                .EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path))!)
                .FirstOrDefault(file => Path.GetFileName(file).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a file exists and begins with some bytes.</summary>
    public static bool StartsWith(string path, ReadOnlySpan<byte> magic)
    {
        using var file = File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite) : Stream.Null;
        Span<byte> head = stackalloc byte[magic.Length];
        return file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length && head.SequenceEqual(magic);
    }

    public static bool Same(string a, string b) =>
        string.Equals(Resolve(a), Resolve(b), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>A hidden name in the folder of a file, for something that goes with it.</summary>
    public static string HiddenBeside(string path, string ending)
    {
        var full = Resolve(path);
        return Path.Combine(Path.GetDirectoryName(full)!, $".{Path.GetFileName(full)}.{ending}");
    }

    /// <summary>Removes a folder of AeroGeo's own, if it is there and can be removed.</summary>
    public static void RemoveFolder(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }
}
