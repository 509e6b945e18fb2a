using System.Buffers.Binary;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>A line as the table of symbols describes it.</summary>
/// <param name="Name">Usually a letter for the type, a number, a version and a flight, as in T9010.1:12.</param>
/// <param name="IsGroup">Whether it is a plain table with a name, which has no type, flight or date.</param>
/// <param name="Flight">Null if none was set.</param>
internal sealed record DatabaseLine(int Slot, string Name, bool IsGroup, LineType Type, int? Flight, DateOnly? Date, bool IsDeleted)
{
    private const int FlightLine = 100;
    private const int Group = 200;

    /// <returns>Null if the slot holds no line.</returns>
    public static DatabaseLine? Read(DatabaseFile file, int slot)
    {
        var symbol = file.LineSymbol(slot);
        int Field(int offset) => BinaryPrimitives.ReadInt32LittleEndian(symbol.AsSpan(offset));
        var name = file.Text(symbol.AsSpan(0, 64));
        var category = Field(76) & 0xffff;
        var isDeleted = (Field(76) & 0x1_0000) != 0;
        if (category == Group || isDeleted)
        {
            return new(slot, name, category == Group, LineType.Other, null, null, isDeleted);
        }

        if (category != FlightLine || name == "")
        {
            return null;
        }

        var type = Field(96) switch
        {
            0 => LineType.Traverse,
            2 => LineType.Tie,
            _ => LineType.Other,
        };
        var date = DecimalYears.DateOf(BinaryPrimitives.ReadDoubleLittleEndian(symbol.AsSpan(84)), isRounded: false);
        return new(slot, name, IsGroup: false, type, Field(100) > 0 ? Field(100) : null, date, isDeleted);
    }
}
