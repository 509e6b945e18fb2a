namespace AeroGeo.Tools.Platform;

/// <summary>An output and its side files, written in a hidden folder beside their destination and moved there when whole.</summary>
/// <remarks>A killed run leaves only that folder, which the next run for the same output clears away.</remarks>
internal sealed class StagedOutput : IDisposable
{
    private const string LockName = ".lock";

    /// <summary>The ending of the file in which GDAL and QGIS keep, unasked, what they have worked out about a raster.</summary>
    private const string GdalNotes = ".aux.xml";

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

    /// <summary>Marks the styles beside the output as AeroGeo's, so that a later run may replace them while they are unchanged.</summary>
    public void SealStyles() => Files().FindAll(file => file != Path && StyleSeal.IsStyle(file)).ForEach(StyleSeal.Add);

    /// <summary>The existing files that committing would change, other than the output itself, GDAL's notes and sealed styles.</summary>
    public IEnumerable<string> SideFilesChanged() =>
        Files()
            .Where(file => file != Path && !file.EndsWith(GdalNotes, StringComparison.Ordinal))
            .Where(file =>
                File.Exists(PlaceOf(file))
                && !(new FileInfo(file).Length < 1 << 20 && File.ReadAllBytes(file).SequenceEqual(File.ReadAllBytes(PlaceOf(file))))
            )
            .Select(PlaceOf)
            .Where(place => !StyleSeal.IsStyle(place) || !StyleSeal.IsIntact(place));

    public void Commit(bool overwrite)
    {
        var files = Files();
        foreach (var file in files)
        {
            using var stream = new FileStream(file, FileMode.Open, FileAccess.ReadWrite);
            stream.Flush(flushToDisk: true);
        }

        // GDAL would take the old file's statistics and overviews for the new one's.
        files.ForEach(file => Array.ForEach([GdalNotes, ".ovr"], ending => File.Delete(PlaceOf(file) + ending)));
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
