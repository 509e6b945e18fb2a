using System.Numerics;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>A whole system over a layered earth. Its data are in-phase and quadrature of each coil pair in turn, in ppm.</summary>
/// <remarks>An instance holds scratch space: use one per thread.</remarks>
internal sealed class FdemForwardModel(IEnumerable<CoilPair> coils, bool displacementCurrents) : IForwardModel
{
    private readonly CoilResponse[] responses = [.. coils.Select(pair => new CoilResponse(pair, displacementCurrents))];
    private float[] conductivities = [];
    private float[] thicknesses = [];
    private Complex[] derivatives = [];

    public IReadOnlyList<CoilResponse> Responses => responses;

    public int DataCount => 2 * responses.Length;

    /// <summary>Sets the height above ground in metres, if every pair <see cref="CoilPair.Reaches"/> it.</summary>
    public bool TryFlyAt(double height)
    {
        foreach (var response in responses)
        {
            if (!response.Coils.Reaches(height))
            {
                return false;
            }

            response.FlyAt(height);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(LayeredEarth earth, Span<double> data, Span<double> jacobian)
    {
        var layers = earth.Tops.Length;
        if (conductivities.Length != layers)
        {
            (conductivities, thicknesses, derivatives) = (new float[layers], new float[layers], new Complex[layers]);
        }

        for (var layer = 0; layer < layers; layer++)
        {
            conductivities[layer] = 1 / (float)earth.Resistivities[layer];
            thicknesses[layer] = layer + 1 < layers ? (float)(earth.Tops[layer + 1] - earth.Tops[layer]) : 0;
        }

        var stride = jacobian.Length / layers;
        for (var pair = 0; pair < responses.Length; pair++)
        {
            var value = responses[pair].OverLayers(conductivities, thicknesses, derivatives);
            (data[2 * pair], data[(2 * pair) + 1]) = (value.Real, value.Imaginary);
            for (int layer = 0, at = 2 * pair; at < jacobian.Length; layer++, at += stride)
            {
                (jacobian[at], jacobian[at + 1]) = (derivatives[layer].Real, derivatives[layer].Imaginary);
            }
        }
    }
}
