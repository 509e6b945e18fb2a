using System.Numerics;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Tipper;

/// <summary>The Hilbert transform (1/π) ∫ f(x′) / (x − x′) dx′ of evenly spaced values, as the convolution with 2 / πn at odd n.</summary>
/// <param name="count">The number of values. They are padded with zeros, so that their ends do not meet.</param>
internal sealed class HilbertTransform(int count)
{
    private readonly Complex[] kernelSpectrum = Transformed(Kernel(Fourier.Padded(2 * count)), forward: true);

    public Complex[] Of(Complex[] values)
    {
        var padded = new Complex[kernelSpectrum.Length];
        values.CopyTo(padded, 0);
        var spectrum = Transformed(padded, forward: true);
        return Transformed([.. spectrum.Zip(kernelSpectrum, Complex.Multiply)], forward: false)[..count];
    }

    private static Complex[] Kernel(int size)
    {
        var kernel = new Complex[size];
        for (var i = 1; i < size; i += 2)
        {
            var lag = i < size / 2 ? i : i - size;
            kernel[i] = 2 / Math.PI / lag;
        }

        return kernel;
    }

    private static Complex[] Transformed(Complex[] values, bool forward) => Fourier.EachRow([values], forward, Workers.One)[0];
}
