using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>Unpacks a chain of chunks, each either copied or compressed by itself with LZRW1 (Williams 1991).</summary>
/// <remarks>Damage throws <see cref="InvalidDataException"/> or <see cref="EndOfStreamException"/>. LZRW1 has no checksum.</remarks>
/// <param name="length">The unpacked bytes of all chunks; nothing else marks the last one.</param>
internal sealed class Lzrw1Stream(Stream source, long length) : Stream
{
    private const int ChunkHeaderBytes = 12;
    private const uint Compressed = 0xf4e5d6c7;
    private const uint Copied = 0xf0e1d2c3;

    /// <summary>Geosoft's chunks unpack to 16,368 bytes at most.</summary>
    private const int LargestChunk = 1 << 20;

    private byte[] packed = [];
    private byte[] unpacked = [];
    private ReadOnlyMemory<byte> unread;
    private long bytesUnpacked;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position
    {
        get => bytesUnpacked - unread.Length;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (unread.IsEmpty && bytesUnpacked < length)
        {
            unread = NextChunk();
            bytesUnpacked += unread.Length;
        }

        var count = Math.Min(buffer.Length, unread.Length);
        unread.Span[..count].CopyTo(buffer);
        unread = unread[count..];
        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>
    /// Each control word of 16 bits says, lowest bit first, whether an item is a literal byte, or a copy of 1 to 16 bytes from
    /// up to 4,095 bytes back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Expand(ReadOnlySpan<byte> items, Span<byte> output)
    {
        var read = 0;
        var written = 0;

        // A bit above the control word's own shows when all of them have been shifted out.
        for (var control = 1; written < output.Length; control >>= 1)
        {
            if (control == 1 && read + 2 <= items.Length)
            {
                control = 0x1_0000 | items[read] | (items[read + 1] << 8);
                read += 2;
            }

            if (read + (control & 1) >= items.Length)
            {
                throw new InvalidDataException();
            }

            var first = items[read++];
            if ((control & 1) == 0)
            {
                output[written++] = first;
                continue;
            }

            var distance = ((first & 0xf0) << 4) | items[read++];
            var end = written + (first & 0x0f) + 1;
            if (distance == 0 || distance > written || end > output.Length)
            {
                throw new InvalidDataException();
            }

            for (; written < end; written++)
            {
                output[written] = output[written - distance];
            }
        }

        // No more than an unused control word may be left.
        if (items.Length - read > 2)
        {
            throw new InvalidDataException();
        }
    }

    private ReadOnlyMemory<byte> NextChunk()
    {
        Span<byte> header = stackalloc byte[ChunkHeaderBytes];
        source.ReadExactly(header);
        var size = BinaryPrimitives.ReadInt32LittleEndian(header);
        var packedSize = BinaryPrimitives.ReadInt32LittleEndian(header[4..]) - ChunkHeaderBytes;
        var method = BinaryPrimitives.ReadUInt32LittleEndian(header[8..]);
        var isSound =
            size is > 0 and <= LargestChunk
            && size <= length - bytesUnpacked
            && packedSize is > 0 and <= LargestChunk
            && (method == Compressed || (method == Copied && packedSize >= size));
        if (!isSound)
        {
            throw new InvalidDataException();
        }

        packed = packed.Length < packedSize ? new byte[Math.Max(packedSize, size)] : packed;
        source.ReadExactly(packed, 0, packedSize);
        if (method == Copied)
        {
            return packed.AsMemory(0, size);
        }

        unpacked = unpacked.Length < size ? new byte[size] : unpacked;
        Expand(packed.AsSpan(0, packedSize), unpacked.AsSpan(0, size));
        return unpacked.AsMemory(0, size);
    }
}
