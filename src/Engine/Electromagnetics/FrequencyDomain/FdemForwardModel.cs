using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>A frequency-domain system over a layered earth. Its data are in-phase and quadrature of each pair in turn, in ppm.</summary>
/// <param name="materials">Null for ground with the permeability and permittivity of air, which is some twenty times faster.</param>
internal sealed class FdemForwardModel(IEnumerable<CoilPair> coils, bool displacementCurrents, Materials? materials = null) : IForwardModel
{
    private readonly CoilResponse[] responses = [.. coils.Select(pair => new CoilResponse(pair, displacementCurrents))];
    private readonly LayerSweep sweep = new();

    /// <summary>The response of each coil pair.</summary>
    public IReadOnlyList<CoilResponse> Responses => responses;

    public int DataCount => 2 * responses.Length;

    public (double Lowest, double Highest) Heights { get; } = (coils.Max(pair => pair.LowestHeight), CoilPair.HighestHeight);

    public bool TryFlyAt(double height)
    {
        if (!(height >= Heights.Lowest && height <= Heights.Highest))
        {
            return false;
        }

        foreach (var response in responses)
        {
            response.FlyAt(height);
        }

        return true;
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
            var inphase = 2 * pair;
            data[inphase] = value.Real;
            data[inphase + 1] = value.Imaginary;
            StoreColumns(sweep.ByResistivity, jacobian, inphase);
            StoreColumns(sweep.ByTop.AsSpan(0, withTops ? earth.Tops.Length : 1), byTops, inphase);
        }
    }

    /// <summary>Puts each derivative's real and imaginary part into two adjacent columns of its row. The matrix may be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreColumns(ReadOnlySpan<Complex> derivatives, Span<double> matrix, int column)
    {
        var stride = matrix.Length / derivatives.Length;
        for (int row = 0, at = column; at < matrix.Length; row++, at += stride)
        {
            matrix[at] = derivatives[row].Real;
            matrix[at + 1] = derivatives[row].Imaginary;
        }
    }
}
