using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The shape of a vector over all parameters of all soundings: single precision, in a row per sounding.</summary>
/// <remarks>Rows are padded with zeros to whole vector registers, so that no loop needs a scalar tail.</remarks>
internal readonly struct SurveyVectors(int soundings, int parameters)
{
    /// <summary>The number of parameters of one sounding.</summary>
    public int Parameters { get; } = parameters;

    /// <summary>The length of a row.</summary>
    public int Width { get; } = WidthOf(parameters);

    public static int WidthOf(int parameters) => (parameters + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Wide(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    public float[] NewVector() => new float[soundings * Width];

    /// <summary>A sounding's row, with its padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Row(float[] vector, int sounding) => vector.AsSpan(sounding * Width, Width);

    /// <summary>The rows of a chain, with their padding.</summary>
    public Span<float> Rows(float[] vector, RecordRange chain) => vector.AsSpan(chain.Start * Width, chain.Count * Width);

    /// <summary>A sounding's row, without its padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> ParametersOf(float[] vector, int sounding) => vector.AsSpan(sounding * Width, Parameters);
}
