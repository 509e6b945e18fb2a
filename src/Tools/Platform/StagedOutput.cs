namespace AeroGeo.Tools.Platform;

/// <summary>An output and its side files, written in a hidden folder beside their destination and moved there when whole.</summary>
/// <remarks>A killed run leaves only that folder, which the next run for the same output clears away.</remarks>
internal sealed class StagedOutput : IDisposable
{
    private const string LockName = ".lock";

    private readonly string target;
    private readonly string folder;
    private readonly FileStream claim;

    public StagedOutput(string destination)
    {
        Destination = destination;
        target = FilePaths.Resolve(destination);
        var parent = System.IO.Path.GetDirectoryName(target)!;
        var name = System.IO.Path.GetFileName(target);
        var prefix = $".{name[..Math.Min(name.Length, 50)]}.partial-";
        try
        {
            Directory.CreateDirectory(parent);
            Array.ForEach(Directory.GetDirectories(parent, prefix + "*"), RemoveIfAbandoned);
            folder = Directory.CreateDirectory(System.IO.Path.Combine(parent, prefix + Guid.NewGuid().ToString("N")[..8])).FullName;
            claim = Claim(folder, FileMode.CreateNew);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException($"{destination} cannot be written: {error.Message}");
        }

        Path = System.IO.Path.Combine(folder, name);
    }

    /// <summary>The name that the user gave.</summary>
    public string Destination { get; }

    /// <summary>Where to write. Files put beside it, such as a .qml, move with it.</summary>
    public string Path { get; }

    /// <summary>For a format that cannot always be replaced by renaming: does it another way and returns true, or returns false.</summary>
    public Func<string, string, bool>? ReplaceInPlace { get; set; }

    /// <summary>The existing files, other than the output itself and what only styles it, that committing would change.</summary>
    public IEnumerable<string> SideFilesChanged() =>
        Files()
            .Where(file => file != Path && FilePaths.Extension(file) is not (".qml" or ".xml"))
            .Where(file =>
                File.Exists(PlaceOf(file))
                && !(new FileInfo(file).Length < 1 << 20 && File.ReadAllBytes(file).SequenceEqual(File.ReadAllBytes(PlaceOf(file))))
            )
            .Select(PlaceOf);

    public void Commit(bool overwrite)
    {
        var files = Files();
        foreach (var file in files)
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.ReadWrite);
            stream.Flush(flushToDisk: true);
        }

        // GDAL would take the old file's statistics and overviews for the new one's.
        files.ForEach(file => Array.ForEach([".aux.xml", ".ovr"], ending => File.Delete(PlaceOf(file) + ending)));
        foreach (var file in files.Where(file => file != Path || ReplaceInPlace?.Invoke(Path, target) != true))
        {
            File.Move(file, PlaceOf(file), overwrite || file != Path);
        }
    }

    public void Dispose()
    {
        claim.Dispose();
        RemoveIfAbandoned(folder);
    }

    /// <summary>The main file comes last: once it is there, all is.</summary>
    private List<string> Files() =>
        [.. Directory.GetFiles(folder).Where(file => System.IO.Path.GetFileName(file) != LockName).OrderBy(file => file == Path)];

    private string PlaceOf(string file) =>
        System.IO.Path.Combine(System.IO.Path.GetDirectoryName(target)!, System.IO.Path.GetFileName(file));

    private static FileStream Claim(string folder, FileMode mode) =>
        new(System.IO.Path.Combine(folder, LockName), mode, FileAccess.ReadWrite, FileShare.None);

    private static void RemoveIfAbandoned(string folder)
    {
        try
        {
            Claim(folder, FileMode.OpenOrCreate).Dispose();
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another run holds it, or has just removed it.
        }
    }
}
