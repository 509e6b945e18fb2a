using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>What the windows count on concrete pads of known composition: a background, and a rate for each element (IAEA 2003).</summary>
internal sealed record PadCalibration(Windows Background, Windows PerPotassium, Windows PerUranium, Windows PerThorium)
{
    public Stripping Stripping =>
        new(
            PerThorium.Uranium / PerThorium.Thorium,
            PerThorium.Potassium / PerThorium.Thorium,
            PerUranium.Potassium / PerUranium.Uranium,
            PerUranium.Thorium / PerUranium.Uranium,
            PerPotassium.Thorium / PerPotassium.Potassium,
            PerPotassium.Uranium / PerPotassium.Potassium
        );

    /// <summary>Least squares with Poisson weights.</summary>
    /// <returns>Null if the pads' compositions cannot tell the elements apart.</returns>
    public static PadCalibration? Of(IReadOnlyList<Windows> contents, IReadOnlyList<Windows> rates)
    {
        var design = Matrix<double>.Build.Dense(contents.Count, Windows.Count, (pad, term) => term == 0 ? 1 : contents[pad][term]);
        if (contents.Count < Windows.Count || !(design.NormalizeColumns(2).ConditionNumber() < 1e3))
        {
            return null;
        }

        var fits = Enumerable
            .Range(0, Windows.Count)
            .Select(window =>
            {
                var weights = Matrix<double>.Build.DenseOfDiagonalArray([.. rates.Select(rate => 1 / Math.Sqrt(rate[window] + 1e-3))]);
                return (weights * design).QR().Solve(weights * Vector<double>.Build.Dense([.. rates.Select(rate => rate[window])]));
            })
            .ToList();
        Windows Term(int term) => Windows.Of(window => fits[window][term]);
        return new(Term(0), Term(1), Term(2), Term(3));
    }

    public Windows RatesOn(Windows content) =>
        Background + (PerPotassium * content.Potassium) + (PerUranium * content.Uranium) + (PerThorium * content.Thorium);
}
