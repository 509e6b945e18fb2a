using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>What each parameter of a model means, and how far one step may move it.</summary>
/// <remarks>
/// The parameters are ln ρ of each layer, then the logarithm of each free top's depth, and last that of the height, if it is fitted.
/// Free tops are regularised, damped and moved by the logarithms of the thicknesses above them, so that they keep their order. That
/// is called the thickness form here; all other parameters are the same in both forms.
/// </remarks>
internal sealed class ParameterLayout(ModelSettings settings)
{
    /// <summary>The most by which one step changes ln ρ.</summary>
    private const double LongestStep = 2;

    /// <summary>A change of a thickness or of the height counts this many times toward the longest step.</summary>
    private const double GeometryCaution = 2;

    private const double ThinnestLayerMetres = 0.05;
    private const double ThickestLayerMetres = 2000;

    public int Layers { get; } = settings.Layers;

    public int FreeTops { get; } = settings.FreeTops;

    public int Count { get; } = settings.Parameters;

    public bool IsResistivity(int parameter) => parameter < Layers;

    public bool IsTop(int parameter) => parameter >= Layers && parameter < Layers + FreeTops;

    /// <summary>The parameter that holds the top of a layer, from layer 1 to <see cref="FreeTops"/>.</summary>
    public int TopOf(int layer) => Layers + layer - 1;

    /// <summary>A parameter in the thickness form: ln(e^m[p] − e^m[p−1]) for a top below the first, and else m[p].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double InThicknessForm(ReadOnlySpan<double> model, int parameter) =>
        FollowsAFreeTop(parameter) ? Math.Log(Math.Exp(model[parameter]) - Math.Exp(model[parameter - 1])) : model[parameter];

    /// <summary>The derivative of the thickness form by the parameter itself, and minus that by the parameter before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double ByItself, double ByPrevious) ThicknessFormDerivatives(ReadOnlySpan<double> model, int parameter)
    {
        if (!FollowsAFreeTop(parameter))
        {
            return (1, 0);
        }

        var depthOverThickness = 1 / (1 - Math.Exp(model[parameter - 1] - model[parameter]));
        return (depthOverThickness, depthOverThickness - 1);
    }

    /// <summary>Takes as much of a step as is safe.</summary>
    /// <returns>The share taken, and the whole step's squared length in the thickness form, as the damping measures it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Share, double LengthSquared) Advance(ReadOnlySpan<double> from, ReadOnlySpan<double> step, Span<double> to)
    {
        // Until the share is known, the result's place holds the step in the thickness form.
        var changes = to;
        double longest = 0;
        double lengthSquared = 0;
        for (var p = 0; p < from.Length; p++)
        {
            var (byItself, byPrevious) = ThicknessFormDerivatives(from, p);
            changes[p] = (byItself * step[p]) - (p > 0 ? byPrevious * step[p - 1] : 0);
            longest = Math.Max(longest, Math.Abs(changes[p]) * (IsResistivity(p) ? 1 : GeometryCaution));
            lengthSquared += changes[p] * changes[p];
        }

        var share = Math.Min(1, LongestStep / longest);
        double depth = 0;
        for (var p = 0; p < from.Length; p++)
        {
            if (IsTop(p))
            {
                var thickness = Math.Exp(InThicknessForm(from, p) + (share * changes[p]));
                depth += Math.Clamp(thickness, ThinnestLayerMetres, ThickestLayerMetres);
                to[p] = Math.Log(depth);
            }
            else
            {
                to[p] = from[p] + (share * changes[p]);
            }
        }

        return (share, lengthSquared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FollowsAFreeTop(int parameter) => parameter > Layers && IsTop(parameter);
}
