using AeroGeo.Engine.Radiometrics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Simulation;

/// <summary>Spectra with given window rates, mixed from four shapes: soft scatter, and each element's lines on their Compton continuum.</summary>
internal sealed class SpectrumSimulation
{
    private const double FullScale = 3000;
    private const int TableKilovolts = 3600;

    private static readonly (double Energy, double Share)[][] Lines =
    [
        [],
        [(Photopeak.Potassium.Energy, 1)],
        [(Photopeak.Uranium.Energy, 1), (2204, 0.25), (1120, 0.9), (609, 2)],
        [(Photopeak.Thorium.Energy, 1), (930, 1.2), (583, 1.2)],
    ];

    /// <summary>Each shape's counts below each whole keV.</summary>
    private readonly double[][] below = Array.ConvertAll(Lines, Accumulate);
    private readonly Matrix<double> mixing;
    private readonly int channels;

    public SpectrumSimulation(int channels)
    {
        this.channels = channels;
        var windows = Array.ConvertAll(Windows.Limits, limits => Spectra.ChannelsOf(limits, Step));
        mixing = Matrix<double>
            .Build.Dense(Windows.Count, Lines.Length, (window, shape) =>
                Below(shape, windows[window].End.Value * Step) - Below(shape, windows[window].Start.Value * Step)
            )
            .Inverse();
    }

    private double Step => FullScale / channels;

    /// <summary>Draws Poisson counts into all channels but the last.</summary>
    /// <param name="counts">What the windows would hold on average at the right gain.</param>
    /// <param name="gain">The factor by which all peaks appear too high.</param>
    public void Draw(Windows counts, double gain, Random random, Span<float> spectrum)
    {
        var amounts = mixing * Vector<double>.Build.Dense(Windows.Count, window => counts[window]);
        double taken = 0;
        for (var channel = 0; channel < channels - 1; channel++)
        {
            double upTo = 0;
            for (var shape = 0; shape < Lines.Length; shape++)
            {
                upTo += amounts[shape] * Below(shape, (channel + 1) * Step / gain);
            }

            (spectrum[channel], taken) = (upTo > taken ? Poisson.Sample(random, upTo - taken) : 0, upTo);
        }
    }

    private static double[] Accumulate((double Energy, double Share)[] lines)
    {
        var sums = new double[TableKilovolts + 1];
        for (var i = 0; i < TableKilovolts; i++)
        {
            var energy = i + 0.5;
            sums[i + 1] =
                sums[i]
                + (
                    lines is []
                        ? Math.Exp(-energy / 260) / (1 + Math.Exp((90 - energy) / 15))
                        : lines.Sum(line =>
                        {
                            var width = new Photopeak(line.Energy).Width;
                            return line.Share
                                * (
                                    Normal.PDF(line.Energy, width, energy)
                                    + (0.9 / line.Energy * Normal.CDF(energy, 2 * width, line.Energy - 240))
                                );
                        })
                );
        }

        return sums;
    }

    private double Below(int shape, double energy)
    {
        var whole = Math.Min((int)energy, TableKilovolts - 1);
        return double.Lerp(below[shape][whole], below[shape][whole + 1], energy - whole);
    }
}
