using System.Diagnostics;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using AeroGeo.Engine;
using Microsoft.Win32.SafeHandles;

namespace AeroGeo.Tools.Platform;

/// <summary>
/// A checkpoint in a hidden folder beside an output. Each entry has a checksum, and a disk that fails only ends the keeping.
/// </summary>
internal sealed class Checkpoint : ICheckpoint, IDisposable
{
    private const int HeadBytes = 3 * sizeof(long);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Dictionary<long, (SafeFileHandle File, long Offset)> entries = [];
    private readonly List<SafeFileHandle> open = [];
    private readonly string folder;
    private readonly Lazy<string> stem;
    private readonly double seconds;
    private FileStream? journal;
    private bool failed;

    /// <param name="fingerprint">Of the step, and of the build, whose numerics may differ from another's.</param>
    /// <param name="seconds">How long the run goes on before anything is kept.</param>
    public Checkpoint(string output, Func<string> fingerprint, double seconds)
    {
        this.seconds = seconds;
        folder = FilePaths.HiddenBeside(output, "resume");
        stem = new(() => Path.Combine(folder, fingerprint()));
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
        {
            if (file.StartsWith(stem.Value, StringComparison.Ordinal) && Path.GetExtension(file) != ".new")
            {
                Index(File.OpenHandle(file, share: FileShare.ReadWrite | FileShare.Delete));
            }
            else
            {
                File.Delete(file);
            }
        }
    }

    public bool Resumes => entries.Count > 0;

    public bool IsDue => !failed && clock.Elapsed.TotalSeconds >= seconds;

    public byte[]? Find(long key)
    {
        if (!entries.TryGetValue(key, out var entry))
        {
            return null;
        }

        var head = HeadAt(entry.File, entry.Offset);
        var bytes = new byte[head.Length];
        var isWhole = RandomAccess.Read(entry.File, bytes, entry.Offset + HeadBytes) == bytes.Length;
        return isWhole && Checksum(key, bytes) == head.Checksum ? bytes : null;
    }

    public void Add(long key, ReadOnlyMemory<byte> bytes) =>
        Try(() =>
        {
            journal ??= new($"{stem.Value}.{Guid.NewGuid():N}", FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
            Write(journal, key, bytes);
        });

    public void Replace(long key, ReadOnlyMemory<byte> bytes) =>
        Try(() =>
        {
            using (var file = File.Create($"{stem.Value}.new"))
            {
                Write(file, key, bytes);
            }

            File.Move($"{stem.Value}.new", $"{stem.Value}.state", overwrite: true);
        });

    /// <summary>Call it once the output is in place.</summary>
    public void Remove()
    {
        Dispose();
        FilePaths.RemoveFolder(folder);
    }

    public void Dispose()
    {
        journal?.Dispose();
        open.ForEach(file => file.Dispose());
    }

    private static long Checksum(long key, ReadOnlySpan<byte> bytes) => (long)XxHash3.HashToUInt64(bytes, key);

    private static Head HeadAt(SafeFileHandle file, long offset)
    {
        Span<long> numbers = stackalloc long[3];
        RandomAccess.Read(file, MemoryMarshal.AsBytes(numbers), offset);
        return new(numbers[0], numbers[1], numbers[2]);
    }

    private static void Write(FileStream file, long key, ReadOnlyMemory<byte> bytes)
    {
        file.Write(MemoryMarshal.AsBytes([key, bytes.Length, Checksum(key, bytes.Span)]));
        file.Write(bytes.Span);
    }

    /// <summary>Notes where each entry of a file starts, up to the one that a kill cut short.</summary>
    private void Index(SafeFileHandle file)
    {
        open.Add(file);
        var fileLength = RandomAccess.GetLength(file);
        long offset = 0;
        while (offset + HeadBytes <= fileLength)
        {
            var head = HeadAt(file, offset);
            if (head.Length is < 0 or > int.MaxValue || offset + HeadBytes + head.Length > fileLength)
            {
                return;
            }

            entries[head.Key] = (file, offset);
            offset += HeadBytes + head.Length;
        }
    }

    private void Try(Action write)
    {
        lock (open)
        {
            try
            {
                if (!failed)
                {
                    Directory.CreateDirectory(folder);
                    write();
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                // The output needs the room more.
                failed = true;
                journal?.Dispose();
                FilePaths.RemoveFolder(folder);
            }
        }
    }

    /// <summary>What an entry starts with.</summary>
    private readonly record struct Head(long Key, long Length, long Checksum);
}
