using System.Diagnostics;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tests.Support;

/// <summary>What the commands of one test said and wrote, kept in the folder that AEROGEO_TRANSCRIPTS names.</summary>
/// <remarks>A change that is to alter no behaviour leaves the transcripts of all tests as they were.</remarks>
internal sealed partial class Transcript(string destination, DirectoryInfo workspace)
{
    private readonly StringBuilder text = new();
    private readonly Dictionary<string, DateTime> writeTimes = [];
    private string? test;

    /// <returns>Null if no transcripts are asked for.</returns>
    public static Transcript? For(DirectoryInfo workspace)
    {
        var destination = Environment.GetEnvironmentVariable("AEROGEO_TRANSCRIPTS");
        return string.IsNullOrEmpty(destination) ? null : new(destination, workspace);
    }

    /// <summary>Notes a command, and a digest of each file that has changed since the last one.</summary>
    public void Add(string command, int exitCode, string said)
    {
        lock (text)
        {
            test ??= RunningTest();
            text.Append($"$ {command}\n{said}exit {exitCode}\n");
            foreach (var file in workspace.GetFiles("*", SearchOption.AllDirectories).OrderBy(file => file.FullName))
            {
                if (!file.FullName.Contains("/.", StringComparison.Ordinal) && HasChanged(file))
                {
                    text.Append(Describe(file));
                }
            }
        }
    }

    /// <summary>The file's name ends in a digest of its content, which keeps the cases of a theory apart.</summary>
    public void Save()
    {
        if (text.Length == 0)
        {
            return;
        }

        var content = WithoutPlaces($"{text}");
        Directory.CreateDirectory(destination);
        File.WriteAllText(Path.Combine(destination, $"{test}.{Digest(content)}.txt"), content);
    }

    private static string? RunningTest() =>
        new StackTrace()
            .GetFrames()
            .Select(frame => frame.GetMethod())
            .FirstOrDefault(method => method?.IsDefined(typeof(FactAttribute), inherit: true) == true)
            ?.Name;

    /// <summary>The random end of a workspace's name, and the time at which a table or a PDF was written.</summary>
    [GeneratedRegex(@"(?<=st #)\w{6}|\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z|D:\d{14}")]
    private static partial Regex Accidents();

    private static string WithoutPlaces(string content) =>
        Accidents().Replace(content, "").Replace(Path.GetDirectoryName(Checkout.Root)!, "", StringComparison.Ordinal);

    private static string Digest(string content) => Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes(WithoutPlaces(content))));

    private bool HasChanged(FileInfo file)
    {
        var before = writeTimes.GetValueOrDefault(file.FullName);
        writeTimes[file.FullName] = file.LastWriteTimeUtc;
        return before != file.LastWriteTimeUtc;
    }

    private static string Describe(FileInfo file)
    {
        try
        {
            return FilePaths.StartsWith(file.FullName, "SQLite format 3"u8)
                ? DescribeTables(file)
                : $"  {file.Name} {Digest(File.ReadAllText(file.FullName, Encoding.Latin1))}\n";
        }
        catch (Exception error) when (error is IOException or RefusalException)
        {
            return $"  {file.Name} cannot be read\n";
        }
    }

    private static string DescribeTables(FileInfo file)
    {
        using var database = Database.Open(file.FullName);
        var lines = new StringBuilder();
        var tables = database.Query(
            "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0 ORDER BY name",
            row => row.Text(0)!
        );
        foreach (var table in tables)
        {
            var columns = database.Query($"SELECT name FROM pragma_table_info('{table}')", row => row.Text(0)!);
            var hash = new XxHash3();
            var rows = database.Query($"SELECT * FROM {Database.Name(table)}", row => Append(hash, row, columns.Count)).Count;
            lines.Append($"  {file.Name} {table}: {rows} rows, {Digest(string.Join(',', columns))} {hash.GetCurrentHashAsUInt64():x}\n");
        }

        return $"{lines}";
    }

    private static bool Append(XxHash3 hash, Statement row, int columns)
    {
        for (var column = 0; column < columns; column++)
        {
            var bytes = row.Bytes(column);
            var mayNamePlaces = bytes.Length >= 24 && bytes[0] is (byte)'<' or (byte)'2';
            hash.Append(mayNamePlaces ? Encoding.UTF8.GetBytes(WithoutPlaces(Encoding.UTF8.GetString(bytes))) : bytes);
            hash.Append(","u8);
        }

        return true;
    }
}
