using Microsoft.Win32.SafeHandles;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>A temporary file for what memory should not hold. Any thread may use it.</summary>
/// <remarks>
/// It loses its name as soon as it is open, so even a process that is killed leaves nothing behind. The finaliser of its handle
/// gives back the room, once nothing that was stored in it is in use.
/// </remarks>
internal sealed class SpillFile
{
    private static readonly WeakReference<SpillFile?> Current = new(null);
    private static readonly Lock Opening = new();

    private readonly SafeFileHandle handle;
    private long length;

    private SpillFile()
    {
        try
        {
            var path = Path.GetTempFileName();
            handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw NoRoom(error);
        }
    }

    /// <summary>The one file of the process, since a file for each column would be more than may be open.</summary>
    public static SpillFile Shared
    {
        get
        {
            lock (Opening)
            {
                if (!Current.TryGetTarget(out var file))
                {
                    file = new();
                    Current.SetTarget(file);
                }

                return file;
            }
        }
    }

    /// <returns>The position of the bytes.</returns>
    public long Append(byte[] bytes)
    {
        var position = Interlocked.Add(ref length, bytes.Length) - bytes.Length;
        try
        {
            RandomAccess.Write(handle, bytes, position);
        }
        catch (IOException error)
        {
            throw NoRoom(error);
        }

        return position;
    }

    public byte[] Read(long position, int count)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(count);
        for (var done = 0; done < count;)
        {
            var read = RandomAccess.Read(handle, bytes.AsSpan(done), position + done);
            if (read == 0)
            {
                throw new IOException($"A file in the temporary folder {Path.GetTempPath()} was cut short while it was in use.");
            }

            done += read;
        }

        return bytes;
    }

    private static IOException NoRoom(Exception cause) =>
        new(
            $"The temporary folder {Path.GetTempPath()} cannot hold the columns of so large a file. "
                + "Make room there, or name another folder in the environment variable TMPDIR (TMP on Windows).",
            cause
        );
}
