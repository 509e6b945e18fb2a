using AeroGeo.Engine.Radiometrics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Simulation;

/// <summary>
/// Spectra with given window rates, mixed from four shapes: soft scatter, and each element's lines on their Compton continuum.
/// </summary>
/// <remarks>The shapes are our own sketches, and no transport calculation. Energies are in keV.</remarks>
internal sealed class SpectrumSimulation
{
    private const double FullScale = 3000;
    private const int TableKilovolts = 3600;

    /// <summary>Each shape's lines, with their strengths against the window's own. Soft scatter has none.</summary>
    private static readonly (double Energy, double Strength)[][] Shapes =
    [
        [],
        [(Photopeak.Potassium.Energy, 1)],
        [(Photopeak.Uranium.Energy, 1), (2204, 0.25), (1120, 0.9), (609, 2)],
        [(Photopeak.Thorium.Energy, 1), (930, 1.2), (583, 1.2)],
    ];

    /// <summary>Each shape's counts below each whole keV.</summary>
    private readonly double[][] cumulative = Array.ConvertAll(Shapes, Accumulate);

    /// <summary>Turns the counts in the four windows into the amounts of the four shapes.</summary>
    private readonly Matrix<double> unmixing;
    private readonly int channels;

    public SpectrumSimulation(int channels)
    {
        this.channels = channels;
        var windows = Array.ConvertAll(Windows.Limits, limits => Spectra.ChannelsOf(limits, ChannelWidth));
        unmixing = Matrix<double>.Build.Dense(Windows.Count, Shapes.Length, (window, shape) => CountsIn(shape, windows[window])).Inverse();
    }

    private double ChannelWidth => FullScale / channels;

    /// <summary>Draws Poisson counts into all channels but the last.</summary>
    /// <param name="counts">What the windows would hold on average at the right gain.</param>
    /// <param name="gain">The factor by which all peaks appear too high.</param>
    public void Draw(Windows counts, double gain, Random random, Span<float> spectrum)
    {
        var amounts = unmixing * Vector<double>.Build.Dense(Windows.Count, window => counts[window]);
        double belowChannel = 0;
        for (var channel = 0; channel < channels - 1; channel++)
        {
            double belowNext = 0;
            for (var shape = 0; shape < Shapes.Length; shape++)
            {
                belowNext += amounts[shape] * CountsBelow(shape, (channel + 1) * ChannelWidth / gain);
            }

            spectrum[channel] = belowNext > belowChannel ? Poisson.Sample(random, belowNext - belowChannel) : 0;
            belowChannel = belowNext;
        }
    }

    private static double[] Accumulate((double Energy, double Strength)[] lines)
    {
        var sums = new double[TableKilovolts + 1];
        for (var i = 0; i < TableKilovolts; i++)
        {
            var energy = i + 0.5;
            var density = lines is [] ? SoftScatter(energy) : lines.Sum(line => line.Strength * LineWithContinuum(line.Energy, energy));
            sums[i + 1] = sums[i] + density;
        }

        return sums;
    }

    /// <summary>An exponential fall with energy, cut off softly below the detector's threshold.</summary>
    private static double SoftScatter(double energy)
    {
        const double Threshold = 90;
        return Math.Exp(-energy / 260) / (1 + Math.Exp((Threshold - energy) / 15));
    }

    /// <summary>A Gaussian photopeak of unit area, and a level Compton continuum up to an edge below it.</summary>
    private static double LineWithContinuum(double lineEnergy, double energy)
    {
        const double EdgeBelowPeak = 240;
        var width = new Photopeak(lineEnergy).Width;
        var continuum = 0.9 / lineEnergy * Normal.CDF(energy, 2 * width, lineEnergy - EdgeBelowPeak);
        return Normal.PDF(lineEnergy, width, energy) + continuum;
    }

    private double CountsIn(int shape, Range window) =>
        CountsBelow(shape, window.End.Value * ChannelWidth) - CountsBelow(shape, window.Start.Value * ChannelWidth);

    private double CountsBelow(int shape, double energy)
    {
        var whole = Math.Min((int)energy, TableKilovolts - 1);
        return double.Lerp(cumulative[shape][whole], cumulative[shape][whole + 1], energy - whole);
    }
}
