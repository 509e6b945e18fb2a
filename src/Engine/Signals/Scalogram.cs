using System.Numerics;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Signals;

/// <summary>The wavelets, each with its spectrum at the scale s and the wavenumber k. The complex ones have none for negative k.</summary>
internal enum Wavelet
{
    /// <summary>2 s^1.5 k² exp(−ks): complex, of order 2, and so weighted that the maximum over a line of mass lies at its depth.</summary>
    Poisson,

    /// <summary>(ks)² exp(−(ks)² / 2): the second derivative of a Gaussian.</summary>
    MexicanHat,

    /// <summary>2 exp(−(ks − 6)² / 2): a complex wave under a Gaussian.</summary>
    Morlet,
}

/// <summary>The size of a profile's continuous wavelet transform, for each scale and place.</summary>
internal sealed record Scalogram(double[] Scales, double[][] Sizes)
{
    /// <summary>The profile is padded to this many times its length, so that the widest wavelets do not wrap round.</summary>
    private const int Padding = 4;

    private const double MorletWavenumber = 6;

    /// <param name="values">Evenly spaced values. They go on beyond their ends at the slope of the line between those.</param>
    public static Scalogram Of(double[] values, double step, double[] scales, Wavelet wavelet)
    {
        var spectrum = new Complex[Fourier.Padded(Padding * values.Length)];
        for (var i = 0; i < values.Length; i++)
        {
            spectrum[i] = values[i] - double.Lerp(values[0], values[^1], i / (values.Length - 1.0));
        }

        Fourier.EachRow([spectrum], forward: true, Workers.One);
        double[] SizesAt(double scale)
        {
            var transform = new Complex[spectrum.Length];
            for (var i = 0; i < spectrum.Length; i++)
            {
                transform[i] = spectrum[i] * Response(wavelet, Fourier.Wavenumber(i, spectrum.Length, step), scale);
            }

            Fourier.EachRow([transform], forward: false, Workers.One);
            return Array.ConvertAll(transform[..values.Length], value => value.Magnitude);
        }

        return new(scales, Array.ConvertAll(scales, SizesAt));
    }

    /// <summary>The cells that exceed their eight neighbours, greatest first. Of equal neighbours, the first counts.</summary>
    public IEnumerable<(int Scale, int Place)> Maxima()
    {
        var maxima = new List<(int Scale, int Place)>();
        for (var scale = 1; scale < Scales.Length - 1; scale++)
        {
            for (var place = 1; place < Sizes[0].Length - 1; place++)
            {
                if (IsMaximum(scale, place))
                {
                    maxima.Add((scale, place));
                }
            }
        }

        return maxima.OrderByDescending(cell => Sizes[cell.Scale][cell.Place]);
    }

    private static double Response(Wavelet wavelet, double k, double scale) =>
        wavelet switch
        {
            Wavelet.Poisson => k > 0 ? 2 * Math.Pow(scale, 1.5) * k * k * Math.Exp(-k * scale) : 0,
            Wavelet.MexicanHat => Math.Pow(k * scale, 2) * Math.Exp(-Math.Pow(k * scale, 2) / 2),
            _ => k > 0 ? 2 * Math.Exp(-Math.Pow((k * scale) - MorletWavenumber, 2) / 2) : 0,
        };

    private bool IsMaximum(int scale, int place)
    {
        for (var down = -1; down <= 1; down++)
        {
            for (var across = -1; across <= 1; across++)
            {
                var order = Sizes[scale][place].CompareTo(Sizes[scale + down][place + across]);
                var comesEarlier = down < 0 || (down == 0 && across < 0);
                if (order < 0 || (order == 0 && comesEarlier))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
