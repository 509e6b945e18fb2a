using System.Buffers.Binary;
using System.Text;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>The pages of a Geosoft database: a header, a directory of blobs, tables of symbols, and then the blobs.</summary>
/// <remarks>
/// The format has no official description. The layout follows that of docs/spec.md in github.com/jcapriot/pygdb. A blob that
/// was rewritten or deleted stays in the file, so blobs are found through the directory alone.
/// </remarks>
internal sealed class DatabaseFile : IDisposable
{
    public const int SymbolBytes = 128;

    private const int HeaderBytes = 280;
    private const int EntryBytes = 6;
    private const int BlobHeaderBytes = 72;
    private const uint InUse = 0x8000_0000;
    private const uint PageMask = 0x3fff_ffff;
    private const int SmallestPage = 64;

    /// <summary>Far more than any table of symbols has room for.</summary>
    private const int MostSlots = 1 << 24;

    private readonly FileStream stream;
    private readonly Encoding? encoding;
    private readonly long symbolsStart;
    private readonly long blobsStart;
    private readonly int pageBytes;

    private DatabaseFile(string name, FileStream stream, Encoding? encoding)
    {
        this.stream = stream;
        this.encoding = encoding;
        Name = name;
        Length = stream.Length;
        var header = Read(0, HeaderBytes);
        int Word(int offset) => BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(offset));
        ChannelSlots = Word(24);
        ObjectSlots = Word(28);
        LineSlots = Word(36);
        pageBytes = Word(100);
        var userSlots = Word(40);
        var entries = Word(44);
        symbolsStart = HeaderBytes + ((long)entries * EntryBytes);
        blobsStart = (long)Word(108) * pageBytes;
        var symbolsEnd = symbolsStart + (((long)ObjectSlots + LineSlots + ChannelSlots + userSlots) * SymbolBytes);
        var isSound =
            new[] { ChannelSlots, ObjectSlots, LineSlots, userSlots }.All(slots => slots is > 0 and <= MostSlots)
            && pageBytes >= SmallestPage
            && Word(48) == (long)LineSlots * ChannelSlots
            && entries >= (long)Word(48) + ObjectSlots
            && symbolsEnd == Word(104)
            && symbolsEnd <= blobsStart
            && Word(112) >= 0;
        if (!isSound)
        {
            throw new RefusalException(
                $"{name} is a damaged Geosoft database, or one of a version that AeroGeo does not know: its header contradicts itself. "
                    + "Get another copy, or an export as XYZ."
            );
        }

        var statedLength = blobsStart + ((long)Word(112) * pageBytes);
        if (Length < statedLength)
        {
            throw Damaged($"it has {Length:N0} of its {statedLength:N0} bytes");
        }
    }

    public string Name { get; }

    public long Length { get; }

    /// <summary>The room for named objects, such as projections and the settings of channels.</summary>
    public int ObjectSlots { get; }

    public int LineSlots { get; }

    public int ChannelSlots { get; }

    /// <param name="encoding">Of names and texts; null to detect it.</param>
    public static DatabaseFile Open(SourceFile file, Encoding? encoding)
    {
        var stream = File.OpenRead(file.Path);
        try
        {
            return new(file.Name, stream, encoding);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The bytes of a field of fixed width, up to the NUL that ends its text.</summary>
    public static ReadOnlySpan<byte> UpToNul(ReadOnlySpan<byte> field) => field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;

    public string Text(ReadOnlySpan<byte> field) => (encoding?.GetString(UpToNul(field)) ?? TextLines.Decode(UpToNul(field))).Trim();

    public byte[] ObjectSymbol(int slot) => Read(symbolsStart + ((long)slot * SymbolBytes), SymbolBytes);

    public byte[] LineSymbol(int slot) => ObjectSymbol(ObjectSlots + slot);

    public byte[] ChannelSymbol(int slot) => ObjectSymbol(ObjectSlots + LineSlots + slot);

    /// <summary>The slots of the channels that have a blob on a line, in rising order.</summary>
    public List<int> ChannelsOn(int line) => SlotsInUse(line * ChannelSlots, ChannelSlots);

    /// <summary>The slots of the named objects that have a blob.</summary>
    public List<int> Objects() => SlotsInUse(LineSlots * ChannelSlots, ObjectSlots);

    /// <returns>Null if the directory's entry leads to no such blob.</returns>
    public Blob? DataBlob(int line, int channel) => BlobAt((line * ChannelSlots) + channel);

    /// <inheritdoc cref="DataBlob"/>
    public Blob? ObjectBlob(int slot) => BlobAt((LineSlots * ChannelSlots) + slot);

    public byte[] Read(long position, int count)
    {
        if (position + count > Length)
        {
            throw Damaged($"it ends after {Length:N0} bytes");
        }

        var bytes = new byte[count];
        From(position).ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The file from a position on. There is only one such stream, which the next reading moves.</summary>
    public Stream From(long position)
    {
        stream.Position = position;
        return stream;
    }

    public RefusalException Damaged(string sign) => new($"{Name} is a truncated or damaged Geosoft database: {sign}. Get a whole copy.");

    public void Dispose() => stream.Dispose();

    private List<int> SlotsInUse(int firstEntry, int count)
    {
        var entries = Read(HeaderBytes + ((long)firstEntry * EntryBytes), count * EntryBytes);
        var slots = new List<int>();
        for (var slot = 0; slot < count; slot++)
        {
            if ((BinaryPrimitives.ReadUInt32LittleEndian(entries.AsSpan(slot * EntryBytes)) & InUse) != 0)
            {
                slots.Add(slot);
            }
        }

        return slots;
    }

    private Blob? BlobAt(int index)
    {
        var entry = BinaryPrimitives.ReadUInt32LittleEndian(Read(HeaderBytes + ((long)index * EntryBytes), EntryBytes));
        var position = blobsStart + ((entry & PageMask) * pageBytes);
        if (position + SmallestPage > Length)
        {
            return null;
        }

        var header = Read(position, (int)Math.Min(BlobHeaderBytes, Length - position));
        var bytes = (long)BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(4)) * pageBytes;
        var isSound =
            header is [0xcc, 0xcc, 0x00, 0xff, ..]
            && BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(12)) == index
            && bytes > 0
            && position + bytes <= Length;
        return isSound ? new(position, bytes, header) : null;
    }
}

/// <summary>A run of pages that lies within the file.</summary>
/// <param name="Header">Its first bytes: 64 at least, and 72 if it has that many.</param>
internal sealed record Blob(long Position, long Length, byte[] Header)
{
    public int Integer(int offset) => BinaryPrimitives.ReadInt32LittleEndian(Header.AsSpan(offset));

    public double Number(int offset) => BinaryPrimitives.ReadDoubleLittleEndian(Header.AsSpan(offset));
}
