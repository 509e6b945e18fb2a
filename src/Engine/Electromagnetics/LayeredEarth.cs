using AeroGeo.Engine.Signals;
using MathNet.Numerics.RootFinding;

namespace AeroGeo.Engine.Electromagnetics;

/// <summary>How the layers within a depth interval are averaged, each weighted by its thickness.</summary>
internal enum LayerMean
{
    /// <summary>The mean of log resistivity.</summary>
    Geometric,

    /// <summary>The mean of conductivity: the resistivity that horizontal currents meet.</summary>
    Harmonic,

    /// <summary>The mean of resistivity: what vertical currents meet.</summary>
    Arithmetic,
}

/// <summary>Horizontal layers from the surface down; the last one has no bottom.</summary>
/// <param name="Resistivities">The resistivity of each layer in Ω·m.</param>
/// <param name="Tops">The depth in metres of each layer's top, ascending from 0.</param>
internal readonly record struct LayeredEarth(double[] Resistivities, double[] Tops)
{
    public const double LowestResistivity = 1e-4;
    public const double HighestResistivity = 1e9;

    private const double DeepestTopMetres = 1e6;

    /// <summary>A layer of no thickness is no conductor.</summary>
    private const double ThinnestConductorMetres = 1e-9;

    /// <summary>Whether all resistivities are within the limits above, and the tops ascend from the surface.</summary>
    public bool IsValid
    {
        get
        {
            for (var layer = 0; layer < Tops.Length; layer++)
            {
                var inOrder = layer == 0 ? Tops[0] == 0 : Tops[layer] >= Tops[layer - 1] && Tops[layer] < DeepestTopMetres;
                if (!inOrder || Resistivities[layer] is not (>= LowestResistivity and <= HighestResistivity))
                {
                    return false;
                }
            }

            return Tops.Length > 0;
        }
    }

    /// <param name="thicknesses">In metres; one fewer than there are resistivities.</param>
    public static LayeredEarth FromThicknesses(IEnumerable<double> resistivities, IEnumerable<double> thicknesses) =>
        new([.. resistivities], TopsOf(thicknesses));

    /// <summary>The tops of layers, from the thicknesses of all but the last.</summary>
    public static double[] TopsOf(IEnumerable<double> thicknesses)
    {
        List<double> tops = [0];
        foreach (var thickness in thicknesses)
        {
            tops.Add(tops[^1] + thickness);
        }

        return [.. tops];
    }

    /// <summary>Tops of layers whose thicknesses change by a constant factor, in metres to the centimetre.</summary>
    /// <remarks>With two layers there is one boundary, at <paramref name="lastTop"/>.</remarks>
    public static double[] GrowingTops(int layers, double firstThickness, double lastTop)
    {
        if (layers < 3)
        {
            return layers == 1 ? [0] : [0, lastTop];
        }

        double TopOf(int layer, double growth) => Enumerable.Range(0, layer).Sum(above => firstThickness * Math.Pow(growth, above));
        double Excess(double growth) => Math.Log(TopOf(layers - 1, growth) / lastTop);

        // At this growth the last layer but one is alone as thick as all should be.
        var tooFast = Math.Pow(lastTop / firstThickness, 1.0 / (layers - 2));
        var factor = Bisection.FindRoot(Excess, 0, tooFast, accuracy: 1e-10, maxIterations: 200);
        return [.. Enumerable.Range(0, layers).Select(layer => Math.Round(TopOf(layer, factor), 2))];
    }

    /// <summary>The resistivity at a depth; a boundary belongs to the layer below it. NaN above the surface.</summary>
    public double At(double depth)
    {
        var layer = Tops.Length - 1;
        while (layer >= 0 && !(Tops[layer] <= depth))
        {
            layer--;
        }

        return layer < 0 ? double.NaN : Resistivities[layer];
    }

    /// <summary>The mean resistivity of the ground between two depths. NaN if all of the interval is above the surface.</summary>
    public double MeanBetween(double upperDepth, double lowerDepth, LayerMean mean)
    {
        double sum = 0;
        double totalThickness = 0;
        for (var layer = 0; layer < Tops.Length; layer++)
        {
            var bottom = layer + 1 < Tops.Length ? Tops[layer + 1] : double.PositiveInfinity;
            var thicknessWithin = Math.Min(bottom, lowerDepth) - Math.Max(Tops[layer], upperDepth);
            if (thicknessWithin > 0)
            {
                var averaged = mean switch
                {
                    LayerMean.Geometric => Math.Log(Resistivities[layer]),
                    LayerMean.Harmonic => 1 / Resistivities[layer],
                    _ => Resistivities[layer],
                };
                sum += thicknessWithin * averaged;
                totalThickness += thicknessWithin;
            }
        }

        return mean switch
        {
            LayerMean.Geometric => Math.Exp(sum / totalThickness),
            LayerMean.Harmonic => totalThickness / sum,
            _ => sum / totalThickness,
        };
    }

    /// <summary>The top of the uppermost run of layers below a resistivity that has some thickness; NaN if there is none.</summary>
    public double DepthToConductor(double resistivity, double leastThickness)
    {
        var resistivities = Resistivities;
        foreach (var run in Runs.Where(Tops.Length, layer => resistivities[layer] < resistivity))
        {
            var isBottomless = run.End == Tops.Length;
            if (isBottomless || Tops[run.End] - Tops[run.Start] >= Math.Max(leastThickness, ThinnestConductorMetres))
            {
                return Tops[run.Start];
            }
        }

        return double.NaN;
    }
}
