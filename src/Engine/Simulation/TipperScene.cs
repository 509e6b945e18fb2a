using System.Numerics;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Simulation;

/// <summary>A made-up gravel channel and conductive fault zone in 100 Ω·m, with the electric field of a VLF station along them.</summary>
internal sealed class TipperScene
{
    private const double Hertz = 20_000;
    private const double CellMetres = 3;
    private const int PaddingCells = 14;
    private const double PaddingGrowth = 1.5;

    private const double HostOhmMetres = 100;
    private const double GravelOhmMetres = 600;
    private const double FaultOhmMetres = 10;

    private readonly double[] across = Nodes(-100, 100);
    private readonly double[] realTippers;
    private readonly double[] imaginaryTippers;
    private readonly double[] impedanceSizes;

    public TipperScene()
    {
        var (tippers, impedances) = new TransverseElectricMesh(across, Nodes(-1, 25), Hertz).Solve(Resistivity);
        realTippers = Array.ConvertAll(tippers, tipper => tipper.Real);
        imaginaryTippers = Array.ConvertAll(tippers, tipper => tipper.Imaginary);
        impedanceSizes = Array.ConvertAll(impedances, impedance => impedance.Magnitude);
    }

    /// <summary>The tipper, and the apparent resistivity |Z|² / (ωμ₀) in Ω·m (Cagniard 1953).</summary>
    /// <param name="place">Metres across the strike, from the scene's middle.</param>
    public (Complex Tipper, double Resistivity) At(double place)
    {
        var tipper = new Complex(Interpolation.At(across, realTippers, place), Interpolation.At(across, imaginaryTippers, place));
        var impedance = Interpolation.At(across, impedanceSizes, place);
        return (tipper, Math.Pow(impedance, 2) / Induction.OmegaMu(Hertz));
    }

    private static double Resistivity(double place, double depth)
    {
        if (place is > -120 and < -30 && depth < 20)
        {
            return GravelOhmMetres;
        }

        var isInFault = Math.Abs(place - 70) < 10 && depth is > 8 and < 70;
        return isInFault ? FaultOhmMetres : HostOhmMetres;
    }

    /// <summary>Even cells between two counts, and growing ones beyond.</summary>
    private static double[] Nodes(int first, int last)
    {
        double[] beyond =
        [
            .. Enumerable.Range(1, PaddingCells).Select(i => CellMetres * (Math.Pow(PaddingGrowth, i) - 1) / (PaddingGrowth - 1)),
        ];
        return
        [
            .. beyond.Reverse().Select(far => (first * CellMetres) - far),
            .. Enumerable.Range(first, last - first + 1).Select(i => i * CellMetres),
            .. beyond.Select(far => (last * CellMetres) + far),
        ];
    }
}
