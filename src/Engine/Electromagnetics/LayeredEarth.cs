using AeroGeo.Engine.Signals;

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
/// <param name="Resistivities">Ω·m.</param>
/// <param name="Tops">Depth in metres of each layer's top, ascending from 0.</param>
internal readonly record struct LayeredEarth(double[] Resistivities, double[] Tops)
{
    public const double LowestResistivity = 1e-4;
    public const double HighestResistivity = 1e9;

    /// <summary>Whether all resistivities are within the limits above, and the tops ascend from the surface.</summary>
    public bool IsValid
    {
        get
        {
            for (var layer = 0; layer < Tops.Length; layer++)
            {
                var inOrder = layer == 0 ? Tops[0] == 0 : Tops[layer] >= Tops[layer - 1] && Tops[layer] < 1e6;
                if (!inOrder || Resistivities[layer] is not (>= LowestResistivity and <= HighestResistivity))
                {
                    return false;
                }
            }

            return Tops.Length > 0;
        }
    }

    /// <param name="thicknesses">One fewer than there are resistivities.</param>
    public static LayeredEarth FromThicknesses(IEnumerable<double> resistivities, IEnumerable<double> thicknesses)
    {
        double depth = 0;
        return new([.. resistivities], [0, .. thicknesses.Select(thickness => depth += thickness)]);
    }

    /// <summary>Tops of layers whose thicknesses change by a constant factor, to the centimetre.</summary>
    /// <remarks>With two layers there is one boundary, at <paramref name="lastTop"/>.</remarks>
    public static double[] GrowingTops(int layers, double firstThickness, double lastTop)
    {
        double Depth(double growth, int layer) => Enumerable.Range(0, layer).Sum(above => firstThickness * Math.Pow(growth, above));
        if (layers < 3)
        {
            return layers == 1 ? [0] : [0, lastTop];
        }

        var factor = MathNet.Numerics.RootFinding.Bisection.FindRoot(
            growth => Math.Log(Depth(growth, layers - 1) / lastTop),
            0,
            Math.Pow(lastTop / firstThickness, 1.0 / (layers - 2)),
            1e-10,
            200
        );
        return [.. Enumerable.Range(0, layers).Select(layer => Math.Round(Depth(factor, layer), 2))];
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
        double sum = 0,
            total = 0;
        for (var layer = 0; layer < Tops.Length; layer++)
        {
            var bottom = layer + 1 < Tops.Length ? Tops[layer + 1] : double.PositiveInfinity;
            var share = Math.Min(bottom, lowerDepth) - Math.Max(Tops[layer], upperDepth);
            if (share > 0)
            {
                var resistivity = Resistivities[layer];
                sum +=
                    share
                    * mean switch
                    {
                        LayerMean.Geometric => Math.Log(resistivity),
                        LayerMean.Harmonic => 1 / resistivity,
                        _ => resistivity,
                    };
                total += share;
            }
        }

        return mean switch
        {
            LayerMean.Geometric => Math.Exp(sum / total),
            LayerMean.Harmonic => total / sum,
            _ => sum / total,
        };
    }

    /// <summary>The top of the uppermost run of layers below a resistivity that has some thickness; NaN if there is none.</summary>
    public double DepthToConductor(double resistivity, double leastThickness)
    {
        var (values, tops) = (Resistivities, Tops);
        return Runs.Where(tops.Length, layer => values[layer] < resistivity)
            .Where(run => run.End == tops.Length || tops[run.End] - tops[run.Start] >= Math.Max(leastThickness, 1e-9))
            .Select(run => tops[run.Start])
            .FirstOrDefault(double.NaN);
    }
}
