using System.Buffers;
using System.Runtime.InteropServices;

namespace AeroGeo.Engine;

/// <summary>Keeps arrays of numbers in a checkpoint, which knows only bytes.</summary>
internal static class Checkpoints
{
    /// <summary>Rows of one length, as an earlier run kept them under a key; or else as computed now, and kept if that is due.</summary>
    public static T[][] Rows<T>(this ICheckpoint? checkpoint, long key, int length, Func<T[][]> compute)
        where T : struct
    {
        if (checkpoint?.Find(key) is { } kept)
        {
            return [.. MemoryMarshal.Cast<byte, T>(kept).ToArray().Chunk(length)];
        }

        var rows = compute();
        if (checkpoint is { IsDue: true })
        {
            // Blocks are just too large for the young heap, so each would linger as garbage.
            var buffer = ArrayPool<byte>.Shared.Rent(rows.Sum(Buffer.ByteLength));
            checkpoint.Add(key, Pack(rows, buffer));
            ArrayPool<byte>.Shared.Return(buffer);
        }

        return rows;
    }

    /// <summary>The bytes of some arrays, one after the other.</summary>
    /// <param name="buffer">Takes the bytes; null for a new one.</param>
    public static ReadOnlyMemory<byte> Pack<T>(T[][] arrays, byte[]? buffer = null)
        where T : struct
    {
        var bytes = buffer ?? GC.AllocateUninitializedArray<byte>(arrays.Sum(Buffer.ByteLength));
        var offset = 0;
        foreach (var array in arrays)
        {
            var length = Buffer.ByteLength(array);
            Buffer.BlockCopy(array, 0, bytes, offset, length);
            offset += length;
        }

        return bytes.AsMemory(0, offset);
    }

    /// <summary>Fills arrays from the bytes that <see cref="Pack"/> made of others with the same lengths.</summary>
    public static void Unpack<T>(byte[] bytes, T[][] arrays)
        where T : struct
    {
        var offset = 0;
        foreach (var array in arrays)
        {
            var length = Buffer.ByteLength(array);
            Buffer.BlockCopy(bytes, offset, array, 0, length);
            offset += length;
        }
    }
}
