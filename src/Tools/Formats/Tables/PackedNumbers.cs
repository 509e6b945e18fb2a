using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>
/// Some numbers, held without loss in two or four bytes each where they came from short decimals, as counts and coordinates do,
/// or from single precision.
/// </summary>
/// <param name="bytes">A <see cref="Header"/>, and then the values.</param>
internal sealed class PackedNumbers(byte[] bytes)
{
    private const double FinestScale = 1e9;
    private const int HeaderBytes = 24;

    private readonly Header header = MemoryMarshal.Read<Header>(bytes);

    private enum Packing : long
    {
        AllAlike,
        ShortSteps,
        LongSteps,
        Singles,
        Doubles,
    }

    public byte[] Bytes => bytes;

    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            header.Packing switch
            {
                Packing.ShortSteps => Unpack(Stored<ushort>(index)),
                Packing.LongSteps => Unpack(Stored<uint>(index)),
                Packing.Singles => Stored<float>(index),
                Packing.Doubles => Stored<double>(index),
                _ => header.Lowest,
            };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PackedNumbers Of(double[] values)
    {
        var bits = MemoryMarshal.Cast<double, long>(values.AsSpan());
        if (!bits.ContainsAnyExcept(bits[0]))
        {
            return new(Allocate<byte>(new(Packing.AllAlike, values[0], 1), 0, out _));
        }

        for (double scale = 1; scale <= FinestScale; scale *= 10)
        {
            double lowest = double.MaxValue,
                highest = double.MinValue;
            var i = 0;
            for (; i < values.Length && (double.IsNaN(values[i]) || Math.Round(values[i] * scale) / scale == values[i]); i++)
            {
                lowest = double.MinNumber(lowest, values[i]);
                highest = double.MaxNumber(highest, values[i]);
            }

            lowest = Math.Round(lowest * scale);
            highest = Math.Round(highest * scale);
            if (i == values.Length && highest - lowest < uint.MaxValue)
            {
                return highest - lowest < ushort.MaxValue
                    ? InSteps<ushort>(values, new(Packing.ShortSteps, lowest, scale))
                    : InSteps<uint>(values, new(Packing.LongSteps, lowest, scale));
            }
        }

        return Array.TrueForAll(values, value => (float)value == value || double.IsNaN(value))
            ? AsTheyAre<float>(values, Packing.Singles)
            : AsTheyAre<double>(values, Packing.Doubles);
    }

    private static byte[] Allocate<T>(Header header, int count, out Span<T> values)
        where T : struct
    {
        var bytes = new byte[HeaderBytes + (count * Unsafe.SizeOf<T>())];
        MemoryMarshal.Write(bytes, in header);
        values = MemoryMarshal.Cast<byte, T>(bytes.AsSpan(HeaderBytes));
        return bytes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PackedNumbers InSteps<T>(double[] values, Header header)
        where T : struct, INumber<T>, IMinMaxValue<T>
    {
        var bytes = Allocate<T>(header, values.Length, out var packed);
        for (var i = 0; i < packed.Length; i++)
        {
            packed[i] = double.IsNaN(values[i]) ? T.MaxValue : T.CreateTruncating(Math.Round(values[i] * header.Scale) - header.Lowest);
        }

        return new(bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PackedNumbers AsTheyAre<T>(double[] values, Packing packing)
        where T : struct, INumber<T>
    {
        var bytes = Allocate<T>(new(packing, 0, 1), values.Length, out var packed);
        for (var i = 0; i < packed.Length; i++)
        {
            packed[i] = T.CreateTruncating(values[i]);
        }

        return new(bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Stored<T>(int index)
        where T : struct => MemoryMarshal.Read<T>(bytes.AsSpan(HeaderBytes + (index * Unsafe.SizeOf<T>())));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Unpack<T>(T packed)
        where T : INumber<T>, IMinMaxValue<T> =>
        packed == T.MaxValue ? double.NaN : (header.Lowest + double.CreateTruncating(packed)) / header.Scale;

    /// <param name="Lowest">In steps; or the one value of numbers that are all alike.</param>
    /// <param name="Scale">Steps per unit.</param>
    private readonly record struct Header(Packing Packing, double Lowest, double Scale);
}
