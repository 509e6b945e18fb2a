using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>A line in the spectrum of a sodium iodide detector.</summary>
/// <param name="Energy">keV.</param>
internal sealed record Photopeak(double Energy)
{
    /// <summary>How far, as a share of its energy, a peak is sought from its place.</summary>
    private const double Search = 0.07;

    /// <summary>A peak must stand this many standard deviations above its continuum.</summary>
    private const double Significance = 6;

    public static Photopeak Potassium { get; } = new(1460.8);

    public static Photopeak Uranium { get; } = new(1764.5);

    public static Photopeak Thorium { get; } = new(2614.5);

    /// <summary>The usual standard deviation in keV, for a resolution of 11 % at 662 keV.</summary>
    public double Width => 1.2 * Math.Sqrt(Energy);

    /// <summary>Fits a Gaussian on a sloping continuum, with Poisson weights.</summary>
    /// <param name="step">The nominal keV per channel.</param>
    /// <returns>The centre in channels from the spectrum's lower edge; NaN if there is no clear peak.</returns>
    public double Locate(double[] spectrum, double step)
    {
        var (nominal, usual) = (Energy / step, Width / step);
        var centre = Enumerable
            .Range(-10, 21)
            .Select(i => nominal * (1 + (Search * i / 10)))
            .MaxBy(place => Prominence(spectrum, place, usual));
        var (first, end) = (Math.Max(0, (int)(centre - (3.2 * usual))), Math.Min(spectrum.Length - 1, (int)(centre + (3.2 * usual)) + 1));
        if (end - first < 8)
        {
            return double.NaN;
        }

        var (width, height, deviation) = (usual, 0.0, 0.0);
        var errors = Vector<double>.Build.Dense(end - first, i =>
            Math.Sqrt(1 + spectrum[Math.Max(0, first + i - 1)..(first + i + 2)].Average())
        );
        for (var iteration = 0; iteration < 8; iteration++)
        {
            // The Gaussian's derivatives by centre and width are linear terms too, whose factors give the next step.
            var design = Matrix<double>.Build.Dense(end - first, 5, (i, term) =>
                Term((first + i + 0.5 - centre) / width, term) / errors[i]
            );
            var covariance = design.TransposeThisAndMultiply(design).Inverse();
            var fit = covariance * design.TransposeThisAndMultiply(Vector<double>.Build.Dense(spectrum[first..end]) / errors);
            (height, deviation) = (fit[0], Math.Sqrt(covariance[0, 0]));
            centre += width * Math.Clamp(fit[1] / height, -0.5, 0.5);
            width = Math.Clamp(width * (1 + Math.Clamp(fit[2] / height, -0.2, 0.2)), 0.4 * usual, 1.6 * usual);
        }

        return height > Significance * deviation && Math.Abs((centre / nominal) - 1) < 1.2 * Search ? centre : double.NaN;
    }

    private static double Term(double z, int term) => term < 3 ? Math.Pow(z, term) * Math.Exp(-z * z / 2) : Math.Pow(z, term - 3);

    /// <summary>The counts about a place less those on its flanks, in their standard deviations.</summary>
    private static double Prominence(double[] spectrum, double place, double width)
    {
        double excess = 0,
            variance = 1;
        for (var channel = Math.Max(0, (int)(place - (4 * width))); channel < Math.Min(spectrum.Length - 1, place + (4 * width)); channel++)
        {
            var z = (channel + 0.5 - place) / width;
            var weight = (1 - (z * z)) * Math.Exp(-z * z / 2);
            (excess, variance) = (excess + (weight * spectrum[channel]), variance + (weight * weight * spectrum[channel]));
        }

        return excess / Math.Sqrt(variance);
    }
}
