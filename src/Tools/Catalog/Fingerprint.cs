using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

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

    private static readonly ConcurrentDictionary<(string, long, DateTime), string> Known = new();

    /// <returns>Null if there is no such file.</returns>
    public static string? OfFile(string path) =>
        Content(path) is { } own
            ? own + (new FileInfo(path + "-wal") is { Exists: true, Length: > 0 } ? Content(path + "-wal") : "")
            : null;

    /// <summary>The release, the tool, its options and its inputs, wherever those lie; not its outputs' names.</summary>
    public static string OfStep(string tool, Arguments arguments, Parameter? ignored = null)
    {
        var options = arguments
            .Parameters.Where(option => option != ignored)
            .Select(option =>
                option is OutputParameter
                    ? option.Name
                    : $"{option.Name}={(arguments.FilesOf(option) is [_, ..] files ? string.Join(',', files.Select(file => $"{OfInput(file.Path)}{file.Layer}")) : arguments.Texts[option.Name])}"
            );
        return Of(string.Join('\n', options.Prepend($"{Product.Version} {tool}")));
    }

    public static string Of(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));

    private static string OfInput(string path) =>
        OfFile(path)
        + (
            FilePaths.Extension(path) == ".gpkg"
                ? ""
                : string.Concat(
                    Companions
                        .Where(ending => FilePaths.Extension(path) != ".tif" || ending == ".tfw")
                        .Select(ending => Path.ChangeExtension(path, null) + ending)
                        .Concat([path + ExportNote.Suffix, path + ".xml"])
                        .Select(FilePaths.Find)
                        .OfType<string>()
                        .Select(Content)
                )
        );

    private static string? Content(string path) =>
        new FileInfo(FilePaths.Resolve(path)) is not { Exists: true } file
            ? null
            : Known.GetOrAdd((file.FullName, file.Length, file.LastWriteTimeUtc), _ =>
            {
                using var stream = new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
                var (hash, buffer) = (new XxHash128(), new byte[1 << 20]);
                stream.Position = FilePaths.StartsWith(file.FullName, "SQLite format 3"u8) ? SqliteHeader : 0;
                for (int count; (count = stream.Read(buffer)) > 0;)
                {
                    hash.Append(buffer.AsSpan(0, count));
                }

                return Convert.ToHexStringLower(hash.GetCurrentHash());
            });
}
