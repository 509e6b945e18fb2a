using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace AeroGeo.Tests.Support;

/// <summary>Writes a Geosoft database from the format's description, sharing no code with the reader. Benchmarks use it too.</summary>
internal sealed class DatabaseWriter : IDisposable
{
    public const int Plain = 0;
    public const int Lzrw1 = 1;
    public const int Zlib = 2;
    public const double Dummy = -1e32;

    private const int UserSlots = 2;
    private const int FreeListSlots = 4;
    private const int ChunkBytes = 16_368;

    private readonly FileStream file;
    private readonly int lineSlots;
    private readonly int channelSlots;
    private readonly int objectSlots;
    private readonly int pageBytes;
    private readonly int symbolsStart;
    private readonly byte[] index;
    private readonly List<int> types = [];
    private int lines;
    private int objects;

    public DatabaseWriter(string path, int lineSlots = 8, int channelSlots = 16, int pageBytes = 128)
    {
        this.lineSlots = lineSlots;
        this.channelSlots = channelSlots;
        this.pageBytes = pageBytes;
        objectSlots = channelSlots + 4;
        var dataEntries = lineSlots * channelSlots;
        var entries = dataEntries + objectSlots + UserSlots + FreeListSlots;
        symbolsStart = 280 + (6 * entries);
        var indexBytes = symbolsStart + (128 * (objectSlots + lineSlots + channelSlots + UserSlots));
        index = new byte[PagesFor(indexBytes) * pageBytes];
        "!CBD"u8.CopyTo(index);
        Put(index, 8, 0x1002_0000, 264, 0, 0, channelSlots, objectSlots, FreeListSlots, lineSlots, UserSlots, entries, dataEntries);
        Put(index, 84, objectSlots, lineSlots, channelSlots, UserSlots, pageBytes, indexBytes, index.Length / pageBytes);
        file = File.Create(path);
        file.Write(index);
    }

    /// <summary>How the values that follow are stored.</summary>
    public int Storage { get; set; }

    /// <param name="type">Geosoft's code: 5 is double, and −n text of n bytes.</param>
    /// <param name="format">2 shows a time, 3 a date, and 4 degrees.</param>
    /// <param name="settings">Such as UNITS=nT.</param>
    /// <returns>Its slot.</returns>
    public int Channel(string name, int type = 5, int elements = 1, int format = 0, bool deleted = false, params string[] settings)
    {
        var symbol = objectSlots + lineSlots + types.Count;
        var start = Symbol(symbol, name);
        Put(index, start + 76, (short)type, (short)(deleted ? 1 : 0), (short)0, (short)0, (short)format);
        Put(index, start + 108, (short)5, (short)elements);
        if (settings.Length > 0)
        {
            Registry($"__{symbol}", settings);
        }

        types.Add(type);
        return types.Count - 1;
    }

    /// <param name="type">0 is normal, 2 a tie, and 6 random.</param>
    /// <param name="category">100 is a flight line, 200 a group, and 65,536 more a deleted one.</param>
    /// <returns>Its slot.</returns>
    public int Line(string name, int type = 0, int flight = 0, double date = Dummy, int category = 100)
    {
        var start = Symbol(objectSlots + lines, name);
        Put(index, start + 76, category);
        Put(index, start + 84, date);
        Put(index, start + 96, type, flight);
        return lines++;
    }

    public void Registry(string name, params string[] settings)
    {
        var blob = new byte[132 + (256 * settings.Length)];
        "REG"u8.CopyTo(blob.AsSpan(44));
        Put(blob, 124, settings.Length);
        foreach (var (i, setting) in settings.Index())
        {
            Encoding.UTF8.GetBytes(string.Join('\0', setting.Split('=', 2)), blob.AsSpan(128 + (256 * i)));
        }

        NamedObject(name, blob);
    }

    /// <summary>A projection that channels name by the setting _PJ_IPJ. Its ellipsoid is International 1924.</summary>
    /// <param name="method">1 is none, 3 Lambert's conic, 11 transverse Mercator, and 14 polar stereographic.</param>
    /// <param name="shift">To WGS 84, in m along the earth's axis; null if the datum has none.</param>
    public void Projection(string key, string name, string datum, int method, double[] parameters, double unit = 1, double? shift = null)
    {
        var blob = new byte[652];
        "IPJ"u8.CopyTo(blob.AsSpan(44));
        Encoding.UTF8.GetBytes(name, blob.AsSpan(104));
        Put(blob, 168, method);
        Encoding.UTF8.GetBytes(datum, blob.AsSpan(180));
        var isGrs80 = datum is "ETRS89" or "WGS 84" or "NAD83" or "GDA94";
        Put(blob, 308, isGrs80 ? 6_378_137 : 6_378_388, isGrs80 ? 0.0818191910428158 : 0.0819918899790298, 0);
        Put(blob, 396, shift is null ? Dummy : 0, 0, shift ?? 0, 0, 0, 0, 1);
        Put(blob, 516, unit);
        Put(blob, 588, [.. parameters, .. Enumerable.Repeat(Dummy, 8 - parameters.Length)]);
        NamedObject($"?|{key}", blob);
    }

    /// <summary>Values in the channel's own type, sample by sample.</summary>
    public void Values<T>(int line, int channel, T[] values, double start = 0, double step = 1)
        where T : struct => Data(line, channel, MemoryMarshal.AsBytes(values.AsSpan()), values.Length, start, step);

    public void Texts(int line, int channel, string[] texts, double start = 0, double step = 1)
    {
        var width = -types[channel];
        var bytes = new byte[texts.Length * width];

        // What follows the end of a text is left over from earlier ones.
        bytes.AsSpan().Fill((byte)'x');
        foreach (var (i, text) in texts.Index())
        {
            var ended = Encoding.UTF8.GetBytes(text + '\0');
            ended.AsSpan(0, Math.Min(ended.Length, width)).CopyTo(bytes.AsSpan(i * width));
        }

        Data(line, channel, bytes, texts.Length, start, step);
    }

    /// <summary>Runs some writing and then restores the directory, so that its blobs lie in the file as stale ones do.</summary>
    public void Unlisted(Action write)
    {
        var directory = index[..symbolsStart];
        write();
        directory.CopyTo(index, 0);
    }

    public void Dispose()
    {
        Put(index, 112, (int)((file.Length - index.Length) / pageBytes));
        file.Position = 0;
        file.Write(index);
        file.Dispose();
    }

    private static void Put<T>(byte[] bytes, int offset, params ReadOnlySpan<T> values)
        where T : struct => MemoryMarshal.AsBytes(values).CopyTo(bytes.AsSpan(offset));

    private static byte[] Deflated(ReadOnlySpan<byte> data)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(data);
        }

        return packed.ToArray();
    }

    /// <summary>Chunks of LZRW1, of which those that would not shrink are copied.</summary>
    private static byte[] Chained(ReadOnlySpan<byte> data)
    {
        using var chain = new MemoryStream();
        for (var start = 0; start < data.Length; start += ChunkBytes)
        {
            var chunk = data.Slice(start, Math.Min(ChunkBytes, data.Length - start));
            var items = Compressed(chunk);
            var payload = items.Length < chunk.Length ? items : chunk;
            var header = new byte[12];
            Put(header, 0, (uint)chunk.Length, (uint)payload.Length + 12, items.Length < chunk.Length ? 0xf4e5d6c7 : 0xf0e1d2c3);
            chain.Write(header);
            chain.Write(payload);
        }

        return chain.ToArray();
    }

    private static byte[] Compressed(ReadOnlySpan<byte> chunk)
    {
        var items = new List<byte>(chunk.Length);
        var lastSeen = new int[4096];
        var control = 0;
        for (int at = 0, item = 0; at < chunk.Length; item = (item + 1) % 16)
        {
            if (item == 0)
            {
                control = items.Count;
                items.AddRange([0, 0]);
            }

            var ahead = chunk[at..Math.Min(at + 16, chunk.Length)];
            var hash = ahead.Length < 3 ? 0 : ((ahead[0] * 961) + (ahead[1] * 31) + ahead[2]) & 4095;
            var distance = at - lastSeen[hash];
            lastSeen[hash] = at;
            var length = distance is > 0 and < 4096 ? ahead.CommonPrefixLength(chunk[(at - distance)..]) : 0;
            if (length < 3)
            {
                items.Add(chunk[at++]);
                continue;
            }

            items[control + (item / 8)] |= (byte)(1 << (item % 8));
            items.AddRange([(byte)(((distance >> 8) << 4) | (length - 1)), (byte)distance]);
            at += length;
        }

        return [.. items];
    }

    private int PagesFor(int bytes) => (bytes + pageBytes - 1) / pageBytes;

    private int Symbol(int symbol, string name)
    {
        var start = symbolsStart + (128 * symbol);
        Encoding.UTF8.GetBytes(name, index.AsSpan(start));
        return start;
    }

    private void NamedObject(string name, byte[] blob)
    {
        Symbol(objects, name);
        Append((lineSlots * channelSlots) + objects++, 100, blob);
    }

    private void Data(int line, int channel, ReadOnlySpan<byte> data, int count, double start, double step)
    {
        var header = new byte[Storage == Plain ? 48 : 72];
        var fields = Storage == Plain ? 24 : 32;
        Put(header, fields, start, step);
        Put(header, fields + 16, count, types[channel]);
        var payload = Storage switch
        {
            Lzrw1 => Chained(data),
            Zlib => Deflated(data),
            _ => data,
        };
        if (Storage != Plain)
        {
            Put(header, 24, data.Length, 16 + payload.Length);
            Put(header, 56, 0xfeff0e0f, 0x78563412u, (uint)Storage, (uint)Storage - 1);
        }

        Append((line * channelSlots) + channel, Storage == Plain ? 200 : 202, [.. header, .. payload]);
    }

    private void Append(int entry, int kind, byte[] blob)
    {
        var pages = PagesFor(blob.Length);
        Put(blob, 0, 0xff00cccc);
        Put(blob, 4, pages, pages, entry, int.MinValue, kind);

        // The second bit flips whenever a blob is rewritten.
        var flags = index[283 + (6 * entry)] == 0 ? 0x8000_0000 : 0xc000_0000;
        Put(index, 280 + (6 * entry), flags | (uint)((file.Position - index.Length) / pageBytes));
        Put(index, 284 + (6 * entry), (ushort)pages);
        file.Write(blob);
        file.Write([.. Enumerable.Repeat((byte)0x5a, (pages * pageBytes) - blob.Length)]);
    }
}
