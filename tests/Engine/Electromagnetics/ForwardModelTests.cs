using System.Numerics;
using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using CsCheck;

namespace AeroGeo.Tests.Engine.Electromagnetics;

[Trait("Uses", "Vectors")]
public class ForwardModelTests
{
    private static readonly Gen<CoilPair> Coils = Gen.Select(
        Gen.Enum<CoilGeometry>(),
        Seeded.LogBetween(200, 140_000),
        Seeded.Between(4, 22),
        (g, f, r) => new CoilPair(g, f, r)
    );

    private static readonly Gen<LayeredEarth> Earths = Gen.Int[1, 25]
        .SelectMany(layers =>
            Gen.Select(
                Seeded.LogBetween(0.1, 20_000).Array[layers],
                Seeded.LogBetween(0.3, 40).Array[layers - 1],
                LayeredEarth.FromThicknesses
            )
        );

    [Fact]
    public void MeetsAllReferenceResponses()
    {
        var rows = Checkout.ReadCsv(Checkout.Reference("fdem-forward.csv"));
        Assert.Equal(512, rows.Count);
        Assert.All(rows, row =>
        {
            var coils = new CoilPair(Enum.Parse<CoilGeometry>(row["coils"], true), row.Number("frequency_hz"), row.Number("separation_m"));
            var earth = LayeredEarth.FromThicknesses(row.Numbers("resistivity_ohm_m"), row.Numbers("thickness_m"));
            var height = row.Number("height_m");
            var displacement = bool.Parse(row["displacement_currents"]);
            var expected = new Complex(row.Number("inphase_ppm"), row.Number("quadrature_ppm"));

            // The reference's own tolerance is 1e-3 and 0.02 ppm.
            AssertNear(expected, Respond(coils, earth, height, displacement), 1e-4, 0.002);
            AssertNear(expected, new ScalarResponse(coils, height, displacement).Over(earth), 1e-5, 0.002);
        });
    }

    /// <summary>Over a perfect conductor the secondary field is that of the mirrored dipole, retardation included.</summary>
    [Theory]
    [InlineData("hcp", 30)]
    [InlineData("hcp", 150)]
    [InlineData("vcx", 30)]
    [InlineData("vcx", 150)]
    [InlineData("vcp", 5)]
    [InlineData("vcp", 150)]
    public void APerfectConductorMirrorsTheDipole(string name, double height)
    {
        var coils = new CoilPair(Enum.Parse<CoilGeometry>(name, true), 130_000, 8);
        var distance = double.Hypot(coils.Separation, 2 * height);
        var kr = Induction.AirWavenumber(coils.Frequency) * distance;
        var (cosine, imageOverPrimary) = coils.Geometry switch
        {
            CoilGeometry.Hcp => (2 * height / distance, 1),
            CoilGeometry.Vcx => (coils.Separation / distance, -0.5),
            _ => (0, -1.0),
        };
        var field = Complex.Exp(new(0, -kr)) * ((((3 * cosine * cosine) - 1) * new Complex(1, kr)) + ((1 - (cosine * cosine)) * kr * kr));
        var expected = 1e6 * imageOverPrimary * Math.Pow(coils.Separation / distance, 3) * field;

        AssertNear(expected, Respond(coils, new([1e-9], [0]), height, true), 1e-4, 0);
    }

    /// <summary>Values from empymod 2.2.2 by adaptive quadrature, with displacement currents.</summary>
    [Theory]
    [InlineData("vcp", 24_510, 21.36, 150, 10, 318.0005, 32.4310)]
    [InlineData("vcx", 56_000, 6.3, 60, 100, 37.8474, 17.6021)]
    [InlineData("vcx", 5410, 9.042, 30, 3000, 1.1907, 9.1074)]
    public void VerticalCoilsMeetAFullWaveCode(
        string name,
        double frequency,
        double separation,
        double height,
        double rho,
        double inPhase,
        double quadrature
    ) =>
        AssertNear(
            new(inPhase, quadrature),
            Respond(new(Enum.Parse<CoilGeometry>(name, true), frequency, separation), new([rho], [0]), height, true),
            3e-4,
            0
        );

    [Fact]
    public void TheVectorPathAgreesWithItsScalarTwinAtAllHeights() =>
        Gen.Select(Coils, Earths, Seeded.LogBetween(0.1001, 40), Gen.Bool)
            .Holds(
                example =>
                {
                    var (coils, earth, relativeHeight, displacement) = example;
                    var height = relativeHeight * coils.Separation;
                    AssertNear(
                        new ScalarResponse(coils, height, displacement).Over(earth),
                        Respond(coils, earth, height, displacement),
                        2e-4,
                        0.005
                    );
                },
                1000
            );

    [Fact]
    public void TheJacobianAgreesWithFiniteDifferencesOfTheTwin() =>
        Gen.Select(Coils, Earths, Seeded.LogBetween(15, 150))
            .Holds(
                example =>
                {
                    const double step = 1e-4;
                    var (coils, earth, height) = example;
                    var jacobian = new double[2 * earth.Tops.Length];
                    var amplitude = Respond(coils, earth, height, true, jacobian).Magnitude;
                    var twin = new ScalarResponse(coils, height, true);
                    for (var layer = 0; layer < earth.Tops.Length; layer++)
                    {
                        Complex Nudged(double by) =>
                            twin.Over(
                                earth with
                                {
                                    Resistivities = [.. earth.Resistivities.Select((rho, i) => i == layer ? rho * Math.Exp(by) : rho)],
                                }
                            );

                        AssertNear(
                            (Nudged(step) - Nudged(-step)) / (2 * step),
                            new(jacobian[2 * layer], jacobian[(2 * layer) + 1]),
                            1e-3,
                            1e-4 * amplitude
                        );
                    }
                },
                100
            );

    [Fact]
    public void SplittingALayerChangesNothing() =>
        Gen.Select(Coils, Seeded.LogBetween(0.1, 1e5))
            .Holds(example =>
            {
                var (coils, rho) = example;
                AssertNear(
                    Respond(coils, new([rho], [0]), 30, true),
                    Respond(coils, new([rho, rho, rho, rho], [0, 2, 2, 50]), 30, true),
                    1e-5,
                    0
                );
            });

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-30)]
    [InlineData(0.5)]
    [InlineData(1e9)]
    public void HeightsOutOfReachAreDeclined(double height) =>
        Assert.False(new FdemForwardModel([new(CoilGeometry.Hcp, 380, 7.9)], true).TryFlyAt(height));

    private static Complex Respond(CoilPair coils, LayeredEarth earth, double height, bool displacement, double[]? jacobian = null)
    {
        var model = new FdemForwardModel([coils], displacement);
        Assert.True(model.TryFlyAt(height));
        var data = new double[2];
        model.Predict(earth, data, jacobian);
        return new(data[0], data[1]);
    }

    private static void AssertNear(Complex expected, Complex actual, double relative, double floor) =>
        Assert.True((actual - expected).Magnitude <= (relative * expected.Magnitude) + floor, $"Expected {expected}, got {actual}.");
}
