using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>How values are stored, by Geosoft's code: a kind of number from 0 to 9, or text of −code bytes.</summary>
internal readonly record struct StoredType(int Code)
{
    /// <summary>The dummy of doubles, which those of all other types are turned into.</summary>
    public const double Dummy = -1e32;

    public bool IsKnown => Code is >= short.MinValue and <= 9;

    public bool IsText => Code < 0;

    public bool IsSingle => Code == 4;

    public bool IsFloatingPoint => Code is 4 or 5;

    public bool IsLongInteger => Code is 8 or 9;

    public int Bytes =>
        Code switch
        {
            0 or 6 => 1,
            1 or 2 => 2,
            3 or 4 or 7 => 4,
            5 or 8 or 9 => 8,
            _ => -Code,
        };

    /// <summary>Turns stored numbers into doubles.</summary>
    public void Decode(ReadOnlySpan<byte> stored, Span<double> numbers)
    {
        switch (Code)
        {
            case 0:
                Widen<sbyte>(stored, numbers, -sbyte.MaxValue);
                break;
            case 1:
                Widen(stored, numbers, ushort.MaxValue);
                break;
            case 2:
                Widen<short>(stored, numbers, -short.MaxValue);
                break;
            case 3:
                Widen(stored, numbers, -int.MaxValue);
                break;
            case 4:
                Widen(stored, numbers, (float)Dummy);
                break;
            case 5:
                stored.CopyTo(MemoryMarshal.AsBytes(numbers));
                break;
            case 6:
                Widen(stored, numbers, byte.MaxValue);
                break;
            case 7:
                Widen(stored, numbers, uint.MaxValue);
                break;
            case 8:
                Widen(stored, numbers, long.MinValue);
                break;
            case 9:
                Widen(stored, numbers, ulong.MaxValue);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen<T>(ReadOnlySpan<byte> stored, Span<double> numbers, T dummy)
        where T : struct, INumber<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(stored);
        for (var i = 0; i < values.Length; i++)
        {
            numbers[i] = values[i] == dummy ? Dummy : double.CreateTruncating(values[i]);
        }
    }
}
