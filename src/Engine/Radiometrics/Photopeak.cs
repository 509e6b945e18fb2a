using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>A line in the spectrum of a sodium iodide detector.</summary>
/// <remarks>The search for it and its limits are our own. Its widths are standard deviations.</remarks>
/// <param name="Energy">Its true energy, in keV.</param>
internal sealed record Photopeak(double Energy)
{
    /// <summary>The usual width over the root of the energy in keV, for a resolution of 11 % at 662 keV.</summary>
    private const double WidthPerRootEnergy = 1.2;

    /// <summary>How far, as a share of its energy, a peak is sought from its place, and in how many steps to either side.</summary>
    private const double Search = 0.07;
    private const int SearchSteps = 10;

    /// <summary>The fitted centre may lie this far from its place, as a share of its energy.</summary>
    private const double FarthestCentre = 1.2 * Search;

    /// <summary>The channels within this many usual widths take part in the search, and in the fit.</summary>
    private const double SearchReach = 4;
    private const double FitReach = 3.2;

    private const int FewestChannels = 8;
    private const int Iterations = 8;

    /// <summary>The fit has three terms for the Gaussian, and two for the continuum.</summary>
    private const int GaussianTerms = 3;
    private const int Terms = GaussianTerms + 2;

    /// <summary>One iteration changes the centre and the width by at most these shares of the width.</summary>
    private const double LongestShift = 0.5;
    private const double GreatestWidening = 0.2;

    /// <summary>The width stays between these multiples of the usual one.</summary>
    private const double Narrowest = 0.4;
    private const double Widest = 1.6;

    /// <summary>A peak must stand this many standard deviations above its continuum.</summary>
    private const double Significance = 6;

    /// <summary>The line of ⁴⁰K.</summary>
    public static Photopeak Potassium { get; } = new(1460.8);

    /// <summary>The line of ²¹⁴Bi, in the decay series of uranium.</summary>
    public static Photopeak Uranium { get; } = new(1764.5);

    /// <summary>The line of ²⁰⁸Tl, in the decay series of thorium.</summary>
    public static Photopeak Thorium { get; } = new(2614.5);

    /// <summary>The usual standard deviation in keV, 1.2 √E.</summary>
    public double Width => WidthPerRootEnergy * Math.Sqrt(Energy);

    /// <summary>Fits a Gaussian on a sloping continuum, A exp(−z²/2) + b + c z with z = (channel − centre) / width.</summary>
    /// <param name="step">The nominal keV per channel.</param>
    /// <returns>The centre in channels from the spectrum's lower edge; NaN if there is no clear peak.</returns>
    public double Locate(double[] spectrum, double step)
    {
        var nominalCentre = Energy / step;
        var usualWidth = Width / step;
        var roughCentre = Enumerable
            .Range(-SearchSteps, (2 * SearchSteps) + 1)
            .Select(i => nominalCentre * (1 + (Search * i / SearchSteps)))
            .MaxBy(place => Prominence(spectrum, place, usualWidth));
        var centre = FittedCentre(spectrum, roughCentre, usualWidth);
        return Math.Abs((centre / nominalCentre) - 1) < FarthestCentre ? centre : double.NaN;
    }

    /// <summary>Gauss–Newton iterations with Poisson weights; NaN if the peak does not stand out from the continuum.</summary>
    private static double FittedCentre(double[] spectrum, double centre, double usualWidth)
    {
        var first = Math.Max(0, (int)(centre - (FitReach * usualWidth)));
        var end = Math.Min(spectrum.Length - 1, (int)(centre + (FitReach * usualWidth)) + 1);
        if (end - first < FewestChannels)
        {
            return double.NaN;
        }

        var errors = Vector<double>.Build.Dense(end - first, i => CountingError(spectrum, first + i));
        var weightedCounts = Vector<double>.Build.Dense(spectrum[first..end]) / errors;
        var width = usualWidth;
        var isSignificant = false;
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var design = Matrix<double>.Build.Dense(end - first, Terms, (i, term) =>
                Term((first + i + 0.5 - centre) / width, term) / errors[i]
            );
            var covariance = design.TransposeThisAndMultiply(design).Inverse();
            var fit = covariance * design.TransposeThisAndMultiply(weightedCounts);
            var height = fit[0];
            var shift = Math.Clamp(fit[1] / height, -LongestShift, LongestShift);
            var widening = Math.Clamp(fit[2] / height, -GreatestWidening, GreatestWidening);
            centre += width * shift;
            width = Math.Clamp(width * (1 + widening), Narrowest * usualWidth, Widest * usualWidth);
            isSignificant = height > Significance * Math.Sqrt(covariance[0, 0]);
        }

        return isSignificant ? centre : double.NaN;
    }

    /// <summary>The Poisson error of a channel, from the mean of it and its neighbours, and never below one count.</summary>
    private static double CountingError(double[] spectrum, int channel) =>
        Math.Sqrt(1 + spectrum[Math.Max(0, channel - 1)..(channel + 2)].Average());

    /// <summary>
    /// The Gaussian and its derivatives by centre and width, whose factors give the next step; then the continuum's 1 and z.
    /// </summary>
    private static double Term(double z, int term) =>
        term < GaussianTerms ? Math.Pow(z, term) * Math.Exp(-z * z / 2) : Math.Pow(z, term - GaussianTerms);

    /// <summary>
    /// The counts about a place less those on its flanks, weighted with (1 − z²) exp(−z²/2), in their standard deviations.
    /// </summary>
    private static double Prominence(double[] spectrum, double place, double width)
    {
        var first = Math.Max(0, (int)(place - (SearchReach * width)));
        var end = Math.Min(spectrum.Length - 1, place + (SearchReach * width));
        double excess = 0;
        double variance = 1;
        for (var channel = first; channel < end; channel++)
        {
            var z = (channel + 0.5 - place) / width;
            var weight = (1 - (z * z)) * Math.Exp(-z * z / 2);
            excess += weight * spectrum[channel];
            variance += weight * weight * spectrum[channel];
        }

        return excess / Math.Sqrt(variance);
    }
}
