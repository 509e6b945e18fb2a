using AeroGeo.Engine;
using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Signals;
using CsCheck;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tests.Engine.Filtering;

public class GridFilterTests
{
    private static readonly GridFrame Frame = new(-3525, 3425, 50, 141, 137);

    [Theory]
    [InlineData(68, 3)]
    [InlineData(-52, 7)]
    [InlineData(30, -25)]
    [InlineData(-25, 40)]
    public void FiltersMatchADipoleInARaggedGridOnARegionalSlope(double inclination, double declination)
    {
        double Field(double x, double y, double depth) => Fields.Dipole(x, y, depth, inclination, declination);
        static double Regional(double x, double y) => 300 + (0.02 * x) - (0.01 * y);
        var spectrum = new Spectrum(Frame, Ragged((x, y) => Field(x, y, 400) + Regional(x, y)), Workers.One);
        void Check(GridFilter filter, double limit, Func<double, double, double> expected) =>
            Assert.InRange(Fields.WorstShare(Ragged(expected), spectrum.Filtered(filter)), 0, limit);

        Check(GridFilter.Upward(200), 0.005, (x, y) => Field(x, y, 600) + Regional(x, y));
        Check(GridFilter.Downward(100, 100), 0.01, (x, y) => Field(x, y, 300) + Regional(x, y));
        Check(GridFilter.VerticalDerivative(1), 0.005, (x, y) => Field(x, y, 399.5) - Field(x, y, 400.5));
        Check(GridFilter.VerticalDerivative(2), 0.01, (x, y) => Field(x, y, 399) - (2 * Field(x, y, 400)) + Field(x, y, 401));
        Check(GridFilter.EastDerivative, 0.005, (x, y) => Field(x + 0.5, y, 400) - Field(x - 0.5, y, 400) + 0.02);
        Check(GridFilter.NorthDerivative, 0.005, (x, y) => Field(x, y + 0.5, 400) - Field(x, y - 0.5, 400) - 0.01);
        Check(GridFilter.ReduceToPole(new(inclination, declination), 20), 0.01, (x, y) => Fields.Dipole(x, y, 400, 90, 0) + Regional(x, y));
    }

    [Fact]
    public void TheVerticalDerivativeOfASphereIsPositiveOverIt()
    {
        var derivative = new Spectrum(Frame, Ragged((x, y) => Fields.Sphere(x, y, 400)), Workers.One).Filtered(
            GridFilter.VerticalDerivative(1)
        );

        Assert.InRange(Fields.WorstShare(Ragged((x, y) => Fields.Sphere(x, y, 399.5) - Fields.Sphere(x, y, 400.5)), derivative), 0, 0.005);
        Assert.Equal(2.0 / 400, derivative[Frame.IndexOf(0, 0)], 2e-5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-6)]
    public void AtTheEquatorReductionStaysBoundedAndPutsTheHighOverTheSource(double inclination)
    {
        var random = new Random(1);
        var noisy = Ragged((x, y) => Fields.Dipole(x, y, 400, inclination, 10) + (10 * random.NextDouble()));
        var reduced = new Spectrum(Frame, noisy, Workers.One).Filtered(GridFilter.ReduceToPole(new(inclination, 10), 20));

        Assert.InRange(reduced[Frame.IndexOf(0, 0)], 700, 1000);
        Assert.InRange(reduced.Where(float.IsFinite).Max(Math.Abs), 0, 1.05 * reduced[Frame.IndexOf(0, 0)]);
    }

    [Fact]
    public void DownwardContinuationNeverExceedsItsGain() =>
        Gen.Select(Seeded.LogBetween(1e-5, 10), Seeded.LogBetween(1, 1e4), Seeded.LogBetween(2, 1000))
            .Holds(example =>
            {
                var (wavenumber, depth, greatestGain) = example;
                var gain = GridFilter.Downward(depth, greatestGain).Response(wavenumber, 0, wavenumber).Real;
                Assert.InRange(gain, 0, 1.001 * greatestGain);
            });

    /// <summary>At r = 200 m from a sphere d = 400 m deep, the derivatives are 3rd³ / R⁵ across and (2d² − r²)d² / R⁵ downward.</summary>
    [Fact]
    public void GradientsAndTiltAreThoseOfASphere()
    {
        var spectrum = new Spectrum(Frame, Ragged((x, y) => Fields.Sphere(x, y, 400)), Workers.One);
        var cell = Frame.IndexOf(200, 0);
        var scale = 400.0 * 400 / Math.Pow(double.Hypot(200, 400), 5);
        var horizontal = 3 * 200 * 400 * scale;
        var vertical = ((2 * 400 * 400) - (200 * 200)) * scale;

        Assert.Equal(horizontal, spectrum.HorizontalGradient()[cell], 2e-5);
        Assert.Equal(double.Hypot(horizontal, vertical), spectrum.TotalGradient()[cell], 2e-5);
        Assert.Equal(double.RadiansToDegrees(Math.Atan2(vertical, horizontal)), spectrum.Tilt()[cell], 0.3);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(100, 0.5)]
    [InlineData(1000, 1)]
    [InlineData(10_000, 0.5)]
    [InlineData(50_000, 0)]
    public void ABandPassHalvesBothCutOffWavelengths(double wavelength, double gain)
    {
        var wavenumber = Math.Tau / wavelength;

        Assert.Equal(gain, GridFilter.BandPass(100, 10_000, order: 8).Response(wavenumber, 0, wavenumber).Real, 1e-5);
    }

    [Fact]
    public void ASlopeIsRegionalAndASmallAnomalyIsResidual()
    {
        var cells = Ragged((x, y) => Fields.Sphere(x, y, 150) + 30 + (x / 100));

        var residual = RegionalField.Residual(cells, RegionalField.LongerThan(6000, Frame, cells, Workers.One));

        Assert.InRange(Fields.WorstShare(Ragged((x, y) => Fields.Sphere(x, y, 150)), residual), 0, 0.03);
    }

    [Fact]
    public void PassAndDirectionalFiltersPartTwoWaves()
    {
        static double Short(double x, double y) => Math.Sin(Math.Tau * ((x * double.CosPi(1 / 6.0)) - (y / 2)) / 300);
        static double Long(double x, double y) => Math.Sin(Math.Tau * ((x / 2) + (y * double.CosPi(1 / 6.0))) / 1500);
        var spectrum = new Spectrum(Frame, Fields.On(Frame, (x, y) => Short(x, y) + Long(x, y)), Workers.One);
        var inner = Fields.On(Frame, (_, _) => 0, (x, y) => double.Hypot(x, y) < 1500);
        double Miss(GridFilter filter, Func<double, double, double> wave) =>
            Fields.WorstShare(
                [.. Fields.On(Frame, wave).Zip(inner, (a, b) => a + b)],
                [.. spectrum.Filtered(filter).Zip(inner, (a, b) => a + b)]
            );

        Assert.InRange(Miss(GridFilter.LowPass(670, 8), Long), 0, 0.01);
        Assert.InRange(Miss(GridFilter.HighPass(670, 8), Short), 0, 0.01);
        Assert.InRange(Miss(GridFilter.Directional(30, 2, keep: true), Short), 0, 0.1);
        Assert.InRange(Miss(GridFilter.Directional(30, 2, keep: false), Long), 0, 0.1);
    }

    [Fact]
    public void APolynomialComesBackWithItsMixedTerms()
    {
        var cubic = Ragged((x, y) => 5 + (1e-3 * x) + (2e-6 * x * y) - (1e-9 * x * y * y));

        Assert.InRange(Fields.WorstShare(cubic, PolynomialSurface.Fit(Frame, cubic, 3)), 0, 1e-5);
        Assert.InRange(Fields.WorstShare(cubic, PolynomialSurface.Fit(Frame, cubic, 2)), 0.05, 1);
    }

    [Theory]
    [InlineData(60.0, 3)]
    [InlineData(-35.0, 3)]
    [InlineData(null, 2)]
    public void EulerFindsPlaceAndDepth(double? inclination, double index)
    {
        var cells = Ragged(
            (x, y) => 7 + (inclination is { } dip ? Fields.Dipole(x - 200, y + 100, 400, dip, 10) : Fields.Sphere(x - 200, y + 100, 400))
        );
        var solutions = new EulerDeconvolution(index, 12, 0.1).Solve(Frame, cells, Workers.One);

        Assert.Equal(400, solutions.Select(solution => solution.Depth).Median(), 4.0);
        Assert.InRange(solutions.Select(solution => double.Hypot(solution.X - 200, solution.Y + 100)).Median(), 0, 5);
        Assert.Equal(7, solutions.Select(solution => solution.Background).Median(), 0.1);
    }

    private static float[] Ragged(Func<double, double, double> field) => Fields.On(Frame, field, Fields.IsInRaggedArea);
}
