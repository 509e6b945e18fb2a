namespace AeroGeo.Tools.Platform;

/// <summary>A temporary folder that is made when first needed, and removed with all in it.</summary>
/// <remarks>A killed run leaves its folder, which the next run that needs one clears away. A lock tells it from those in use.</remarks>
internal sealed class ScratchFolder : IDisposable
{
    private const string LockName = ".aerogeo-lock";

    /// <summary>The nodes of a cluster may share a temporary folder without seeing each other's locks.</summary>
    private static readonly string Prefix = $"aerogeo-scratch-{Environment.MachineName}-";

    private DirectoryInfo? folder;
    private FileStream? claim;

    public string PathFor(string name) => Path.Combine((folder ?? Create()).FullName, name);

    public void Dispose()
    {
        claim?.Dispose();
        if (folder is not null)
        {
            FilePaths.RemoveFolder(folder.FullName);
        }
    }

    /// <summary>A lock file gets its content once it is held, so an empty one may be about to be.</summary>
    private static bool IsAbandoned(DirectoryInfo candidate)
    {
        try
        {
            var file = new FileInfo(Path.Combine(candidate.FullName, LockName));
            if (candidate.LinkTarget is not null || file is not { Exists: true, Length: > 0 })
            {
                return false;
            }

            file.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private DirectoryInfo Create()
    {
        folder = Directory.CreateTempSubdirectory(Prefix);
        claim = new(Path.Combine(folder.FullName, LockName), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        claim.WriteByte((byte)'\n');

        // On a file system without locks every folder would seem abandoned, this one included.
        if (!IsAbandoned(folder))
        {
            foreach (var left in folder.Parent!.GetDirectories($"{Prefix}*", new EnumerationOptions()).Where(IsAbandoned))
            {
                FilePaths.RemoveFolder(left.FullName);
            }
        }

        return folder;
    }
}
