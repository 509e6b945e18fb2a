using System.Buffers.Binary;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>The named objects of a database: keys and values for itself and for each channel, and its projections.</summary>
internal sealed class DatabaseSettings
{
    private const int RegistryHeaderBytes = 128;
    private const int EntryBytes = 256;
    private const int MostEntries = 1 << 16;

    private readonly DatabaseFile file;
    private readonly Dictionary<string, int> slots = new(StringComparer.OrdinalIgnoreCase);

    public DatabaseSettings(DatabaseFile file)
    {
        this.file = file;
        foreach (var slot in file.Objects())
        {
            slots.TryAdd(file.Text(file.ObjectSymbol(slot).AsSpan(0, 64)), slot);
        }
    }

    /// <summary>The names of the channels that Oasis montaj takes for the position; null if they were never chosen.</summary>
    public (string East, string North)? Position => Pair(Registry("__dbreg"), "DB_CHAN_X", "DB_CHAN_Y");

    /// <summary>A channel's unit, label and the like, by key. Their object is named by the channel's place among all symbols.</summary>
    public Dictionary<string, string> Of(DatabaseChannel channel) => Registry($"__{file.ObjectSlots + file.LineSlots + channel.Slot}");

    /// <summary>The names of the pair of coordinates that a channel was given a projection with; null if there is none.</summary>
    public (string East, string North)? PairOf(DatabaseChannel channel) => Pair(Of(channel), "_PJ_X", "_PJ_Y");

    /// <returns>Null if the channel has none.</returns>
    public DatabaseProjection? ProjectionOf(DatabaseChannel channel)
    {
        var settings = Of(channel);
        if (!settings.TryGetValue("_PJ_IPJ", out var name) || Find($"?|{name}", "IPJ\0"u8, DatabaseProjection.Bytes) is not { } blob)
        {
            return null;
        }

        // The name in the settings ends in <x, y, z, …> where the coordinates are turned or shifted against the projection.
        var isOriented = settings.GetValueOrDefault("_PJ_NAME", "").Contains('<');
        return new(file, file.Read(blob.Position, DatabaseProjection.Bytes), isOriented);
    }

    private static (string, string)? Pair(Dictionary<string, string> settings, string east, string north) =>
        settings.TryGetValue(east, out var x) && settings.TryGetValue(north, out var y) ? (x, y) : null;

    private Dictionary<string, string> Registry(string name)
    {
        var settings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        if (Find(name, "REG\0"u8, RegistryHeaderBytes) is not { } blob)
        {
            return settings;
        }

        var count = BinaryPrimitives.ReadInt32LittleEndian(file.Read(blob.Position + RegistryHeaderBytes - sizeof(int), sizeof(int)));
        if (count is < 0 or > MostEntries || RegistryHeaderBytes + (count * EntryBytes) > blob.Length)
        {
            throw file.Damaged($"its settings {name} cannot have the {count:N0} entries that they claim");
        }

        foreach (var entry in file.Read(blob.Position + RegistryHeaderBytes, count * EntryBytes).Chunk(EntryBytes))
        {
            var valueStart = Math.Min(DatabaseFile.UpToNul(entry).Length + 1, EntryBytes);
            settings[file.Text(entry)] = file.Text(entry.AsSpan(valueStart));
        }

        return settings;
    }

    /// <returns>Null if there is no object of that name and kind.</returns>
    private Blob? Find(string name, ReadOnlySpan<byte> kind, int leastBytes)
    {
        if (!slots.TryGetValue(name, out var slot))
        {
            return null;
        }

        var blob = file.ObjectBlob(slot) ?? throw file.Damaged($"its settings {name} are not where its directory says");
        return blob.Length >= leastBytes && blob.Header.AsSpan(44).StartsWith(kind) ? blob : null;
    }
}
