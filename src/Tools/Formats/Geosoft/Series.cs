using System.IO.Compression;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>How the values of a blob are stored; the last two are Geosoft's "compress for speed" and "for size".</summary>
internal enum Storage
{
    Plain,
    Lzrw1,
    Zlib,
}

/// <summary>The samples of one channel on one line: when they were taken, and where and how they are stored.</summary>
/// <param name="Type">Of this blob, which may be older than the channel's present type.</param>
/// <param name="Position">Of the values, or of what they are compressed to.</param>
internal sealed record Series(DatabaseChannel Channel, Fiducials Fiducials, StoredType Type, Storage Storage, long Position)
{
    private const int PlainClass = 200;
    private const int CompressedClass = 202;
    private const int PlainHeaderBytes = 48;
    private const int CompressedHeaderBytes = 72;

    /// <summary>Neither method can shrink data by more than this factor.</summary>
    private const int MostCompression = 1100;

    private const int MostBytesPerSample = 4 << 20;

    /// <returns>Null if the blob holds no sample.</returns>
    public static Series? Read(DatabaseFile file, DatabaseLine line, DatabaseChannel channel)
    {
        var place = $"{channel.Name} on line {line.Name}";
        var blob = file.DataBlob(line.Slot, channel.Slot);
        if (blob?.Integer(20) is not (PlainClass or CompressedClass))
        {
            throw file.Damaged($"the values of {place} are not where its directory says");
        }

        // A compressed blob has two sizes before the fields that both kinds share.
        var isCompressed = blob.Integer(20) == CompressedClass;
        var fields = isCompressed ? 32 : 24;
        var values = blob.Integer(fields + 16);
        var type = new StoredType(blob.Integer(fields + 20));
        if (values == 0 && (!isCompressed || blob.Integer(24) == 0))
        {
            return null;
        }

        var storage = isCompressed ? CompressionOf(blob) : Storage.Plain;
        if (storage is null || !type.IsKnown || (long)type.Bytes * channel.Elements > MostBytesPerSample)
        {
            throw file.Damaged($"{place} is stored in no known way");
        }

        var bytes = (long)values * type.Bytes;
        var fits = isCompressed
            ? bytes == blob.Integer(24) && bytes <= MostCompression * blob.Length
            : bytes <= blob.Length - PlainHeaderBytes;
        if (values <= 0 || values % channel.Elements != 0 || !fits)
        {
            throw file.Damaged($"{place} cannot have the {values:N0} values that it claims");
        }

        var fiducials = new Fiducials(blob.Number(fields), blob.Number(fields + 8), values / channel.Elements);
        if (!(fiducials[1] > fiducials.Start && double.IsFinite(fiducials[fiducials.Count])))
        {
            throw file.Damaged($"the fiducials of {place} start at {fiducials.Start} and step by {fiducials.Step}");
        }

        return new(channel, fiducials, type, storage.Value, blob.Position + (isCompressed ? CompressedHeaderBytes : PlainHeaderBytes));
    }

    /// <summary>What unpacks the values from a file that stands at <see cref="Position"/>; null if they are plain.</summary>
    public Stream? Unpacker(Stream file) =>
        Storage switch
        {
            Storage.Lzrw1 => new Lzrw1Stream(file, (long)Fiducials.Count * Channel.Elements * Type.Bytes),
            Storage.Zlib => new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true),
            _ => null,
        };

    private static Storage? CompressionOf(Blob blob) =>
        blob.Header.AsSpan(56) switch
        {
            [0x0f, 0x0e, 0xff, 0xfe, 0x12, 0x34, 0x56, 0x78, 1, 0, 0, 0, ..] => Storage.Lzrw1,
            [0x0f, 0x0e, 0xff, 0xfe, 0x12, 0x34, 0x56, 0x78, 2, 0, 0, 0, ..] => Storage.Zlib,
            _ => null,
        };
}
