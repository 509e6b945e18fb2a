using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Catalog;

/// <summary>Short texts that change whenever a file's content does, or anything that a step's result depends on.</summary>
internal static class Fingerprint
{
    /// <summary>QGIS changes this part of a GeoPackage merely by opening it.</summary>
    private const int SqliteHeader = 100;

    /// <summary>The endings of the files that readers look for beside the one that they are given.</summary>
    private static readonly string[] Companions =
    [
        ".dat",
        ".dfn",
        ".des",
        ".met",
        ".prj",
        ".hdr",
        ".dbf",
        ".shx",
        ".cpg",
        ".gi",
        ".xml",
        ".tfw",
        "",
    ];

    private static readonly ConcurrentDictionary<(string Path, long Length, DateTime Written), string> Known = new();

    /// <returns>Null if there is no such file.</returns>
    public static string? OfFile(string path)
    {
        if (OfContent(path) is not { } own)
        {
            return null;
        }

        // While QGIS has a GeoPackage open, the newest edits are in SQLite's write-ahead log.
        var log = new FileInfo(path + "-wal");
        return log is { Exists: true, Length: > 0 } ? own + OfContent(log.FullName) : own;
    }

    /// <summary>Of the release, the tool, its options and its inputs, wherever those lie; not of its outputs' names.</summary>
    public static string OfStep(string tool, Arguments arguments, Parameter? ignored = null)
    {
        var options = arguments.Parameters.Where(option => option != ignored).Select(option => Describe(option, arguments));
        return Of(string.Join('\n', options.Prepend($"{Product.Version} {tool}")));
    }

    public static string Of(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));

    private static string Describe(Parameter option, Arguments arguments)
    {
        if (option is OutputParameter)
        {
            return option.Name;
        }

        var files = arguments.FilesOf(option);
        var value = files is [] ? arguments.Texts[option.Name] : string.Join(',', files.Select(file => OfInput(file.Path) + file.Layer));
        return $"{option.Name}={value}";
    }

    private static string OfInput(string path) => OfFile(path) + string.Concat(CompanionsOf(path).Select(OfContent));

    private static IEnumerable<string> CompanionsOf(string path)
    {
        var extension = FilePaths.Extension(path);
        if (extension == ".gpkg")
        {
            return [];
        }

        var stem = Path.ChangeExtension(path, null);
        var endings = extension == ".tif" ? [".tfw"] : Companions;
        string[] candidates = [.. endings.Select(ending => stem + ending), path + ExportNote.Suffix, path + ".xml"];
        return candidates.Select(FilePaths.Find).OfType<string>();
    }

    /// <returns>Null if there is no such file.</returns>
    private static string? OfContent(string path)
    {
        var file = new FileInfo(FilePaths.Resolve(path));
        return file.Exists ? Known.GetOrAdd((file.FullName, file.Length, file.LastWriteTimeUtc), _ => Hash(file.FullName)) : null;
    }

    private static string Hash(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        stream.Position = Database.IsSqlite(path) ? SqliteHeader : 0;
        var hash = new XxHash128();
        var buffer = new byte[1 << 20];
        int count;
        while ((count = stream.Read(buffer)) > 0)
        {
            hash.Append(buffer.AsSpan(0, count));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
