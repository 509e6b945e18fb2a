using System.Numerics;
using System.Runtime.CompilerServices;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>
/// Some numbers, held without loss in two or four bytes each where they came from short decimals, as counts and coordinates do.
/// </summary>
internal readonly record struct PackedNumbers(Array Data, double Lowest, double Scale)
{
    private const double FinestScale = 1e9;

    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Data.GetType() == typeof(ushort[]) ? Unpack(((ushort[])Data)[index])
            : Data is uint[] wide ? Unpack(wide[index])
            : ((double[])Data)[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PackedNumbers Of(double[] values)
    {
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
                return new(
                    highest - lowest < ushort.MaxValue ? Pack<ushort>(values, lowest, scale) : Pack<uint>(values, lowest, scale),
                    lowest,
                    scale
                );
            }
        }

        return new((double[])values.Clone(), 0, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Pack<T>(double[] values, double lowest, double scale)
        where T : INumber<T>, IMinMaxValue<T>
    {
        var packed = new T[values.Length];
        for (var i = 0; i < packed.Length; i++)
        {
            packed[i] = double.IsNaN(values[i]) ? T.MaxValue : T.CreateTruncating(Math.Round(values[i] * scale) - lowest);
        }

        return packed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Unpack<T>(T packed)
        where T : INumber<T>, IMinMaxValue<T> => packed == T.MaxValue ? double.NaN : (Lowest + double.CreateTruncating(packed)) / Scale;
}
