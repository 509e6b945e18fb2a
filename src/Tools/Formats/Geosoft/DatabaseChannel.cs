using System.Buffers.Binary;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>The ways of showing a channel that say what its numbers mean, by Geosoft's codes.</summary>
internal enum DisplayFormat
{
    Normal = 0,
    DecimalHours = 2,
    DecimalYears = 3,
    Degrees = 4,
}

/// <summary>A channel as the table of symbols describes it.</summary>
/// <param name="Elements">The values per sample; more than one in an array channel.</param>
internal sealed record DatabaseChannel(int Slot, string Name, StoredType Type, int Elements, DisplayFormat Format, bool IsDeleted)
{
    /// <summary>Unused slots may hold any bytes.</summary>
    public bool IsSound => Name != "" && !Name.Any(char.IsControl) && Elements > 0 && Type.IsKnown;

    public static DatabaseChannel Read(DatabaseFile file, int slot)
    {
        var symbol = file.ChannelSymbol(slot);
        short Field(int offset) => BinaryPrimitives.ReadInt16LittleEndian(symbol.AsSpan(offset));
        return new(slot, file.Text(symbol.AsSpan(0, 64)), new(Field(76)), Field(110), (DisplayFormat)Field(84), (Field(78) & 1) != 0);
    }
}
