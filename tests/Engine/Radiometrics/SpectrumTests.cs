using AeroGeo.Engine;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Simulation;
using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Tests.Engine.Radiometrics;

public class SpectrumTests
{
    private static readonly Windows Rates = new(900, 90, 25, 28);

    [Fact]
    public void RebinningKeepsTheCounts() =>
        Gen.Select(Gen.Int[0, 500].Array[20, 300], Seeded.Between(-5, 5), Seeded.Between(0.9, 1.1))
            .Holds(example =>
            {
                var spectrum = Array.ConvertAll(example.Item1, counts => (float)counts);
                Rebinning.Apply(spectrum, example.Item2, example.Item3, new double[spectrum.Length + 1]);
                Assert.Equal(example.Item1.Sum(), spectrum.Sum(counts => (double)counts), 0.05);
            });

    [Theory]
    [InlineData(256, 0.95)]
    [InlineData(512, 1.0)]
    [InlineData(1024, 1.05)]
    public void DriftedPeaksAreFoundAndPutBack(int channels, double gain)
    {
        var (spectra, step) = (Drawn(1500, channels, gain), 3000.0 / channels);
        var (potassium, thorium) = new EnergyCalibration(step, 1500).Apply(
            spectra,
            [
                [.. Enumerable.Range(0, 1500)],
            ],
            Workers.One
        );

        Assert.Equal(1460.8 * gain, potassium[750], 3.0);
        Assert.Equal(2614.5 * gain, thorium[750], 4.0);
        Assert.All(Enumerable.Range(0, 4), window =>
            Assert.Equal(1, spectra.Window(Spectra.ChannelsOf(Windows.Limits[window], step)).Average() / Rates[window], 0.015)
        );
    }

    [Fact]
    public void NoPeakIsFoundInAContinuum() =>
        Gen.Int.Holds(
            seed =>
            {
                var random = new Random(seed);
                double[] spectrum =
                [
                    .. Enumerable.Range(0, 256).Select(channel => (double)Poisson.Sample(random, 3000 * Math.Exp(-channel / 50.0))),
                ];
                Assert.True(double.IsNaN(Photopeak.Thorium.Locate(spectrum, 3000.0 / 256)));
            },
            50
        );

    [Fact]
    public void NasvdIsTheSvdOfTheScaledSpectra()
    {
        var spectra = Drawn(301, 128, 1);
        var counts = Matrix<double>.Build.Dense(301, 101, (record, channel) => spectra[record][channel + 9]);
        var noise = counts.RowSums().OuterProduct(counts.ColumnSums() / counts.RowSums().Sum()).PointwiseSqrt();
        var svd = counts.PointwiseDivide(noise).Svd();
        var expected = (svd.U.SubMatrix(0, 301, 0, 3) * svd.W.SubMatrix(0, 3, 0, 3) * svd.VT.SubMatrix(0, 3, 0, 101)).PointwiseMultiply(
            noise
        );

        var nasvd = Nasvd.Of(spectra, 9..110, Workers.One);
        nasvd.Smooth(3, Workers.One);

        Assert.All(Enumerable.Range(0, 10), i => Assert.Equal(1, nasvd.Variances[i] * 301 / (svd.S[i] * svd.S[i]), 1e-3));
        Assert.All(expected.EnumerateIndexed(), cell =>
            Assert.Equal(cell.Item3, spectra[cell.Item1][cell.Item2 + 9], 0.02 * noise[cell.Item1, cell.Item2])
        );
        Assert.InRange(nasvd.Variances[1] / nasvd.NoiseLimit, 0.85, 1.05);
    }

    [Fact]
    public void NasvdStartsAt100KilovoltsOrWithTheLowestWindow()
    {
        Assert.Equal(10..299, Nasvd.UsualChannels(300, step: 10, [41..281, 137..157]));
        Assert.Equal(4..299, Nasvd.UsualChannels(300, step: 10, [4..281, 137..157]));
    }

    [Fact]
    public void ACosmicChannelStandsFarAboveItsNeighbours()
    {
        Assert.True(Spectra.EndsInCosmicChannel([900, 3, 2, 2, 2, 1, 21]));
        Assert.False(Spectra.EndsInCosmicChannel([900, 3, 2, 2, 2, 1, 20]));
    }

    [Fact]
    public void StrippingUndoesMixing() =>
        Gen.Select(Seeded.Between(0, 0.5).Array[6], Seeded.Between(-10, 100).Array[4])
            .Holds(example =>
            {
                var (r, own) = (example.Item1, Windows.Of(i => example.Item2[i]));
                var ratios = new Stripping(r[0], r[1], 2 * r[2], r[3] / 5, r[4] / 5, r[5] / 5);
                Assert.All(Enumerable.Range(0, 4), i => Assert.Equal(own[i], ratios.Strip(ratios.Mix(own))[i], 1e-9));
            });

    [Fact]
    public void TheStandardAtmosphereIsThatOfTheTables()
    {
        Assert.Equal(79.495, Atmosphere.PressureAt(2000), 0.002);
        Assert.Equal(2, Atmosphere.TemperatureAt(2000), 1e-9);
    }

    [Fact]
    public void BgrsExposureRateIsMet() => Assert.Equal(6.54, Dose.Exposure(1.95, 1.71, 8.68), 0.005);

    private static Spectra Drawn(int count, int channels, double gain)
    {
        var (spectra, shapes, random) = (new Spectra(count, channels), new SpectrumSimulation(channels), new Random(3));
        for (var record = 0; record < count; record++)
        {
            shapes.Draw(Rates, gain, random, spectra[record]);
        }

        return spectra;
    }
}
