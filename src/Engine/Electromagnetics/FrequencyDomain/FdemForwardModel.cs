using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>A whole system over a layered earth. Its data are in-phase and quadrature of each coil pair in turn, in ppm.</summary>
/// <param name="materials">Null for ground with the permeability and permittivity of air, which is some twenty times faster.</param>
internal sealed class FdemForwardModel(IEnumerable<CoilPair> coils, bool displacementCurrents, Materials? materials = null) : IForwardModel
{
    private readonly CoilResponse[] responses = [.. coils.Select(pair => new CoilResponse(pair, displacementCurrents))];
    private readonly LayerSweep sweep = new();

    public IReadOnlyList<CoilResponse> Responses => responses;

    public int DataCount => 2 * responses.Length;

    public (double Lowest, double Highest) Heights { get; } = (coils.Max(pair => pair.LowestHeight), CoilPair.HighestHeight);

    public bool TryFlyAt(double height)
    {
        var reaches = height >= Heights.Lowest && height <= Heights.Highest;
        for (var pair = 0; reaches && pair < responses.Length; pair++)
        {
            responses[pair].FlyAt(height);
        }

        return reaches;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(LayeredEarth earth, Span<double> data, Span<double> jacobian, Span<double> byTops = default)
    {
        var withTops = byTops.Length > Vectors.Padded(DataCount);
        sweep.Load(earth);
        for (var pair = 0; pair < responses.Length; pair++)
        {
            var value = materials is null
                ? responses[pair].OverLayers(sweep, withTops)
                : responses[pair].OverMaterials(earth, materials, sweep.ByResistivity, sweep.ByTop);
            (data[2 * pair], data[(2 * pair) + 1]) = (value.Real, value.Imaginary);
            Store(sweep.ByResistivity, jacobian, 2 * pair);
            Store(sweep.ByTop.AsSpan(0, withTops ? earth.Tops.Length : 1), byTops, 2 * pair);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(ReadOnlySpan<Complex> derivatives, Span<double> rows, int at)
    {
        for (int layer = 0, stride = rows.Length / derivatives.Length; at < rows.Length; layer++, at += stride)
        {
            (rows[at], rows[at + 1]) = (derivatives[layer].Real, derivatives[layer].Imaginary);
        }
    }
}
