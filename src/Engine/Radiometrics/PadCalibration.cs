using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>What the windows count on concrete pads of known composition: a background, and a rate for each element (IAEA 2003).</summary>
/// <remarks>In each window N = background + sK · K + sU · eU + sTh · eTh, in cps, with K in % and eU and eTh in ppm.</remarks>
internal sealed record PadCalibration(Windows Background, Windows PerPotassium, Windows PerUranium, Windows PerThorium)
{
    /// <summary>The unknowns of each window are its background and its rates for the three elements.</summary>
    private const int Unknowns = 4;

    /// <summary>Compositions with a greater condition number cannot tell the elements apart. The limit is our own.</summary>
    private const double WorstCondition = 1e3;

    /// <summary>This many cps are added to each rate's variance, so that a rate of zero has a finite weight.</summary>
    private const double LeastVariance = 1e-3;

    /// <summary>The stripping ratios: each element's rate in another window, over that in its own.</summary>
    public Stripping Stripping =>
        new(
            Alpha: PerThorium.Uranium / PerThorium.Thorium,
            Beta: PerThorium.Potassium / PerThorium.Thorium,
            Gamma: PerUranium.Potassium / PerUranium.Uranium,
            A: PerUranium.Thorium / PerUranium.Uranium,
            B: PerPotassium.Thorium / PerPotassium.Potassium,
            G: PerPotassium.Uranium / PerPotassium.Potassium
        );

    /// <summary>Fits the rates on the pads by least squares with Poisson weights.</summary>
    /// <returns>Null if the pads' compositions cannot tell the elements apart.</returns>
    public static PadCalibration? Of(IReadOnlyList<Windows> contents, IReadOnlyList<Windows> rates)
    {
        // The background takes the total count's place among a pad's contents.
        var design = Matrix<double>.Build.Dense(contents.Count, Unknowns, (pad, unknown) => unknown == 0 ? 1 : contents[pad][unknown]);
        if (contents.Count < Unknowns || !(design.NormalizeColumns(2).ConditionNumber() < WorstCondition))
        {
            return null;
        }

        var fits = Enumerable.Range(0, Windows.Count).Select(window => Fit(design, [.. rates.Select(rate => rate[window])])).ToList();
        Windows Fitted(int unknown) => Windows.Of(window => fits[window][unknown]);
        return new(Fitted(0), Fitted(1), Fitted(2), Fitted(3));
    }

    public Windows RatesOn(Windows content) =>
        Background + (PerPotassium * content.Potassium) + (PerUranium * content.Uranium) + (PerThorium * content.Thorium);

    private static Vector<double> Fit(Matrix<double> design, double[] rates)
    {
        var weights = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(rates, rate => 1 / Math.Sqrt(rate + LeastVariance)));
        return (weights * design).QR().Solve(weights * Vector<double>.Build.Dense(rates));
    }
}
