using System.Numerics;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Signals;

internal enum Wavelet
{
    /// <summary>Complex, of order 2, and so weighted that the maximum over a line of mass lies at its depth.</summary>
    Poisson,
    MexicanHat,
    Morlet,
}

/// <summary>The size of a profile's continuous wavelet transform, for each scale and place.</summary>
internal sealed record Scalogram(double[] Scales, double[][] Sizes)
{
    /// <param name="values">Evenly spaced. They go on beyond their ends at the slope of the line between those.</param>
    public static Scalogram Of(double[] values, double step, double[] scales, Wavelet wavelet)
    {
        var waves = new Complex[Fourier.Padded(4 * values.Length)];
        for (var i = 0; i < values.Length; i++)
        {
            waves[i] = values[i] - double.Lerp(values[0], values[^1], i / (values.Length - 1.0));
        }

        Fourier.EachRow([waves], forward: true, Workers.One);
        double Response(double k, double scale) =>
            wavelet switch
            {
                Wavelet.Poisson => k > 0 ? 2 * Math.Pow(scale, 1.5) * k * k * Math.Exp(-k * scale) : 0,
                Wavelet.MexicanHat => Math.Pow(k * scale, 2) * Math.Exp(-Math.Pow(k * scale, 2) / 2),
                _ => k > 0 ? 2 * Math.Exp(-Math.Pow((k * scale) - 6, 2) / 2) : 0,
            };
        return new(scales, Array.ConvertAll(scales, scale => Array.ConvertAll(
                    Fourier.EachRow(
                        [
                            [.. waves.Select((wave, i) => wave * Response(Fourier.Wavenumber(i, waves.Length, step), scale))],
                        ],
                        forward: false,
                        Workers.One
                    )[0][..values.Length],
                    value => value.Magnitude
                )));
    }

    /// <summary>The cells that exceed their eight neighbours, greatest first.</summary>
    public IEnumerable<(int Scale, int Place)> Maxima() =>
        Enumerable
            .Range(1, Scales.Length - 2)
            .SelectMany(scale => Enumerable.Range(1, Sizes[0].Length - 2).Select(place => (Scale: scale, Place: place)))
            .Where(cell =>
                Enumerable
                    .Range(0, 9)
                    .All(i =>
                        i == 4
                        || Sizes[cell.Scale][cell.Place].CompareTo(Sizes[cell.Scale + (i / 3) - 1][cell.Place + (i % 3) - 1])
                            > (i < 4 ? 0 : -1)
                    )
            )
            .OrderByDescending(cell => Sizes[cell.Scale][cell.Place]);
}
