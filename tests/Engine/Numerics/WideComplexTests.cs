using System.Numerics;
using AeroGeo.Engine.Numerics;
using CsCheck;

namespace AeroGeo.Tests.Engine.Numerics;

[Trait("Uses", "Vectors")]
public class WideComplexTests
{
    [Fact]
    public void ExpIsAccurateWhereWavesDecay() =>
        Gen.Select(Seeded.LogBetween(1e-6, 1e4), Seeded.Between(-1.5, 1.5))
            .Holds(
                example =>
                {
                    var z = new Complex(-(float)example.Item1, (float)(example.Item1 * example.Item2));
                    Assert.InRange((Apply(z, wide => wide.Exp()) - Complex.Exp(z)).Magnitude, 0, 5e-7);
                },
                2000
            );

    [Fact]
    public void SquareRootKeepsBothPartsAccurate() =>
        Gen.Select(Seeded.LogBetween(1e-12, 1e4), Seeded.LogBetween(1e-12, 1e4), Gen.Bool)
            .Holds(example =>
            {
                var z = new Complex(example.Item3 ? example.Item1 : -example.Item1, example.Item2);
                Complex expected = Complex.Sqrt(z),
                    actual = Apply(z, wide => wide.SquareRoot());
                Assert.Equal(1, actual.Real / expected.Real, 1e-6);
                Assert.Equal(1, actual.Imaginary / expected.Imaginary, 1e-6);
            });

    private static Complex Apply(Complex z, Func<WideComplex, WideComplex> function) =>
        function(WideComplex.Pack(Enumerable.Repeat(z, WideComplex.Lanes))[0]).Sum() / WideComplex.Lanes;
}
