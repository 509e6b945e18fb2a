using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AeroGeo.Engine.Numerics;

/// <summary>Arithmetic on arrays whose length was rounded up with <see cref="Padded"/>, so that no loop needs a scalar tail.</summary>
internal static class Vectors
{
    /// <summary>A length rounded up to whole SIMD vectors.</summary>
    public static int Padded(int length) => (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>Views values as SIMD vectors, without copying them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Wide(this Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Dot(Span<double> a, Span<double> b)
    {
        var left = a.Wide();
        var right = b.Wide();
        var sum = Vector<double>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sum = Vector.MultiplyAddEstimate(left[i], right[i], sum);
        }

        return Vector.Sum(sum);
    }

    /// <summary>Adds factor · source to the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, Span<double> source)
    {
        var to = target.Wide();
        var from = source.Wide();
        for (var i = 0; i < to.Length; i++)
        {
            to[i] = Vector.MultiplyAddEstimate(from[i], new(factor), to[i]);
        }
    }
}
