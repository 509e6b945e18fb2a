using System.IO.Compression;
using System.IO.Hashing;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>Unpacks gzip, xz and zip files into a scratch folder, within limits that stop a file made to fill the disk.</summary>
internal sealed class Archives(IReporter report, CancellationToken cancellation) : IDisposable
{
    /// <summary>Line files shrink 3 to 50 times.</summary>
    public const int MostExpansion = 200;

    /// <summary>This much may always be unpacked, however small the archive.</summary>
    private const long Allowance = 64 << 20;

    private const int MostMembers = 10_000;
    private const int DeepestNesting = 2;

    /// <summary>What is unpacked of a text file when only its start is wanted.</summary>
    private const int StartBytes = 4 << 20;

    /// <summary>These are read where an archive holds no other data, since a delivery often has its survey in them a second time.</summary>
    private static readonly string[] FallbackExtensions = [".gdb", ".nc", ".txt"];

    private static readonly string[] TextExtensions = [".xyz", ".csv", ".tsv", ".dat", ".asc", ".txt", ""];

    private static readonly string[] DataExtensions =
    [
        ".xyz",
        ".csv",
        ".tsv",
        ".dat",
        ".asc",
        ".edi",
        ".gz",
        ".xz",
        .. TableExtensions.Workbooks,
        .. TableExtensions.Layers,
    ];

    private readonly ScratchFolder scratch = new();
    private long budget;

    /// <summary>Unpacks only the first line file, and of text only its first rows.</summary>
    public bool OnlyTheStart { get; init; }

    /// <summary>Refuses a workbook, which is a zip file, if it would unpack beyond the limit.</summary>
    public static void CheckExpansion(SourceFile file)
    {
        using var zip = ZipFile.OpenRead(file.Path);
        if (zip.Entries.Sum(entry => (double)entry.Length) > BudgetFor(file))
        {
            throw TooLarge(file);
        }
    }

    /// <summary>The file itself, or the line files inside it.</summary>
    public List<SourceFile> Open(InputFile input)
    {
        var file = new SourceFile(input.Path, input.Path, input.Path, input.Layer);
        budget = BudgetFor(file);
        return Open(file, 0);
    }

    public void Dispose() => scratch.Dispose();

    private static long BudgetFor(SourceFile file) => Allowance + (MostExpansion * new FileInfo(FilePaths.Resolve(file.Path)).Length);

    private static RefusalException TooLarge(SourceFile file) =>
        new($"{file.Name} unpacks to over {MostExpansion} times its size, which no survey does. If you trust it, unpack it yourself.");

    private List<SourceFile> Open(SourceFile file, int depth)
    {
        bool isGzip = file.StartsWith([0x1f, 0x8b]),
            isXz = file.StartsWith([0xfd, .. "7zXZ"u8]);
        var isZip =
            file.StartsWith("PK\u0003\u0004"u8) && !TableExtensions.Workbooks.Contains(file.Extension) && file.Extension != ".kmz";
        if (!isGzip && !isXz && !isZip)
        {
            return [file];
        }

        if (depth == DeepestNesting)
        {
            throw new RefusalException($"{file.Name} is an archive within archives. Unpack it yourself.");
        }

        List<SourceFile> members;
        try
        {
            members = isZip ? Unzip(file) : [Decompress(file, isGzip)];
        }
        catch (Exception error) when (Decoders.MeansDamage(error))
        {
            throw new RefusalException(
                $"{file.Name} cannot be unpacked: it is truncated, damaged or encrypted ({error.Message.TrimEnd('.')})."
            );
        }

        return [.. members.SelectMany(member => Open(member, depth + 1))];
    }

    private SourceFile Decompress(SourceFile file, bool isGzip)
    {
        var home = file.Extension is ".gz" or ".xz" ? file.Home[..^3] : file.Home;
        using var packed = File.OpenRead(file.Path);
        using Stream stream = isGzip
            ? new GZipStream(packed, CompressionMode.Decompress)
            : new SharpCompress.Compressors.Xz.XZStream(packed);
        var path = Path.Combine(NewFolder(), "unpacked" + Path.GetExtension(home));
        Copy(file, stream, path);
        return file with { Path = path, Home = home };
    }

    private List<SourceFile> Unzip(SourceFile file)
    {
        using var zip = ZipFile.OpenRead(file.Path);
        if (zip.Entries.Count > MostMembers)
        {
            throw new RefusalException($"{file.Name} holds over {MostMembers:N0} files. Unpack it yourself.");
        }

        var entries = zip
            .Entries.Where(entry => entry.Name is not ("" or ['.', ..]) && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal))
            .OrderBy(entry => entry.FullName)
            .ToList();
        var chosen = Choose(file, entries).Take(OnlyTheStart ? 1 : MostMembers).ToList();
        var members = new List<SourceFile>();

        // Files that share a name up to its first dot belong together, as a shapefile's do. Each such family gets a
        // folder of our own naming, so that no path in the archive can lead out of the scratch folder.
        static string Family(ZipArchiveEntry entry) => (entry.FullName[..^entry.Name.Length] + entry.Name.Split('.')[0]).ToLowerInvariant();
        foreach (var family in entries.GroupBy(Family).Where(family => family.Any(chosen.Contains)))
        {
            var folder = NewFolder();
            foreach (var entry in family)
            {
                var path = Path.Combine(folder, Path.GetFileName(entry.Name));
                using var stream = entry.Open();
                if (Copy(file, stream, path) is { } checksum && checksum != entry.Crc32)
                {
                    throw new InvalidDataException($"the checksum of {entry.Name} is wrong");
                }

                if (chosen.Contains(entry))
                {
                    members.Add(new($"{file.Name}/{entry.FullName}", path, path));
                }
            }
        }

        return members;
    }

    /// <summary>The member that the user named; else all data files; else all of the first other kind that may hold a survey.</summary>
    private List<ZipArchiveEntry> Choose(SourceFile file, List<ZipArchiveEntry> entries)
    {
        var candidates = entries.FindAll(entry =>
            !entry.Name.Contains("readme", StringComparison.OrdinalIgnoreCase)
            && !entry.Name.StartsWith("licen", StringComparison.OrdinalIgnoreCase)
        );
        var dataFiles = candidates.FindAll(entry =>
            DataExtensions.Contains(FilePaths.Extension(entry.Name)) && FilePaths.Extension(entry.Name) != ".json"
        );
        var others = FallbackExtensions.Select(extension => candidates.FindAll(entry => FilePaths.Extension(entry.Name) == extension));

        // Beside a database, a layer is the flight path or the block's outline.
        var hasDatabase = candidates.Exists(entry => FilePaths.Extension(entry.Name) is ".gdb" or ".nc");
        dataFiles.RemoveAll(entry => hasDatabase && TableExtensions.Layers.Contains(FilePaths.Extension(entry.Name)));
        var lineFiles = others.Prepend(dataFiles).FirstOrDefault(kind => kind.Count > 0) ?? [];
        var chosen = file.Part is null ? lineFiles : entries.FindAll(entry => entry.FullName == file.Part || entry.Name == file.Part);
        var names = Phrases.List(entries.Select(entry => entry.FullName), 10);
        if (chosen.Count == 0)
        {
            throw new RefusalException(
                $"{file.Name} holds no {(file.Part is null ? "line file" : $"file {Phrases.Quote(file.Part)}")}. Choose among {names} with --part."
            );
        }

        report.Note($"{file.Name} holds {names}; reading {Phrases.List(chosen.Select(entry => entry.FullName), 10)} (--part chooses one)");
        return chosen;
    }

    private string NewFolder() => Directory.CreateDirectory(scratch.PathFor(Guid.NewGuid().ToString("N"))).FullName;

    /// <returns>The CRC-32 of what was written; null if that is only the start.</returns>
    private uint? Copy(SourceFile archive, Stream source, string path)
    {
        var mayStop = OnlyTheStart && TextExtensions.Contains(FilePaths.Extension(path));
        using var target = File.Create(path);
        var buffer = new byte[1 << 16];
        var checksum = new Crc32();
        for (int count; (count = source.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            budget -= count;
            if (budget < 0)
            {
                throw TooLarge(archive);
            }

            if (mayStop && target.Position > StartBytes && buffer.AsSpan(0, count).LastIndexOf((byte)'\n') is >= 0 and var rowEnd)
            {
                // In UTF-16, a zero belongs to the line end.
                var isWide = rowEnd + 1 < count && buffer[rowEnd + 1] == 0;
                target.Write(buffer, 0, rowEnd + (isWide ? 2 : 1));
                return null;
            }

            target.Write(buffer, 0, count);
            checksum.Append(buffer.AsSpan(0, count));
        }

        return checksum.GetCurrentHashAsUInt32();
    }
}
