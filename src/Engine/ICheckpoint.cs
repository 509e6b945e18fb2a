using System.Runtime.InteropServices;

namespace AeroGeo.Engine;

/// <summary>Keeps the results of a long computation, so that one that was killed can go on. It may forget any of them.</summary>
internal interface ICheckpoint
{
    /// <summary>Whether the run has lasted long enough for keeping to be worth while.</summary>
    bool IsDue { get; }

    /// <summary>What an earlier run kept under a key, or null. Any thread may call this.</summary>
    byte[]? Find(long key);

    /// <summary>Keeps one of many small results.</summary>
    void Add(long key, ReadOnlyMemory<byte> bytes);

    /// <summary>Keeps the one large state, in place of the last.</summary>
    void Replace(long key, ReadOnlyMemory<byte> bytes);
}

internal static class Checkpoints
{
    /// <summary>Rows of one length, as kept before or else as computed now.</summary>
    public static T[][] Rows<T>(this ICheckpoint? checkpoint, long key, int length, Func<T[][]> compute)
        where T : struct
    {
        if (checkpoint?.Find(key) is { } kept)
        {
            return [.. MemoryMarshal.Cast<byte, T>(kept).ToArray().Chunk(length)];
        }

        var rows = compute();
        if (checkpoint?.IsDue == true)
        {
            // Blocks are just too large for the young heap, so each would linger as garbage.
            var buffer = System.Buffers.ArrayPool<byte>.Shared.Rent(rows.Sum(Buffer.ByteLength));
            checkpoint.Add(key, Pack(rows, buffer));
            System.Buffers.ArrayPool<byte>.Shared.Return(buffer);
        }

        return rows;
    }

    public static ReadOnlyMemory<byte> Pack<T>(T[][] arrays, byte[]? buffer = null)
        where T : struct
    {
        var (bytes, at) = (buffer ?? GC.AllocateUninitializedArray<byte>(arrays.Sum(Buffer.ByteLength)), 0);
        Array.ForEach(arrays, array =>
            Buffer.BlockCopy(array, 0, bytes, (at += Buffer.ByteLength(array)) - Buffer.ByteLength(array), Buffer.ByteLength(array))
        );
        return bytes.AsMemory(0, at);
    }

    public static void Unpack<T>(byte[] bytes, T[][] arrays)
        where T : struct
    {
        var at = 0;
        Array.ForEach(arrays, array =>
            Buffer.BlockCopy(bytes, (at += Buffer.ByteLength(array)) - Buffer.ByteLength(array), array, 0, Buffer.ByteLength(array))
        );
    }
}
