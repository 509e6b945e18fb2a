using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>Signs that count rates are not what they were taken for. The rules are our own.</summary>
internal static class RateChecks
{
    private const double StandardErrors = 3;

    /// <summary>Over water half of the corrected rates are negative, and with few counts somewhat more; but not this share.</summary>
    private const double MostNegativeShare = 0.75;

    /// <summary>Heights in feet leave a rise of 0.7 of the attenuation coefficient, and a second correction all of it.</summary>
    private const double SuspectRise = 0.5;

    /// <summary>The rates' correlation with height must be this close for a rise to count, since geology follows the relief too.</summary>
    private const double LeastCorrelation = 0.3;

    /// <summary>Means of this many records span about the footprint, and lift the changes of height out of the radar's noise.</summary>
    private const int RecordsInStretch = 5;
    private const int FewestChanges = 30;

    /// <summary>A radar is good to about this many metres, so smaller changes may be its noise, with which counts do not fall.</summary>
    private const double LeastChangeMetres = 2;

    /// <summary>Surveys stay within this factor, or these metres, of their standard height. Feet give a factor of 3.28.</summary>
    private const double GreatestHeightRatio = 2.5;
    private const double HarmlessMetres = 20;

    /// <summary>Whether a survey's usual height and the standard height are too far apart for both to be in metres.</summary>
    /// <remarks>A standard height of 0 is the ground's, and the same in any unit.</remarks>
    public static bool IsFarFromStandard(double flown, double standard) =>
        standard > 0
        && Math.Abs(flown - standard) > HarmlessMetres
        && Math.Max(flown, standard) > GreatestHeightRatio * Math.Min(flown, standard);

    /// <summary>The median of one window's rates; NaN if it has none.</summary>
    public static double Median(Windows[] rates, int window) => rates.Select(rate => rate[window]).Where(double.IsFinite).Median();

    /// <summary>Whether the three elements' windows mostly hold more than the total count, which spans them all.</summary>
    public static bool ExceedTotal(Windows[] rates) =>
        rates.Count(rate => rate.Potassium + rate.Uranium + rate.Thorium > rate.Total) > rates.Count(rate => double.IsFinite(rate.Sum)) / 2;

    /// <summary>Whether more of a window's corrected rates are negative than counting noise explains.</summary>
    public static bool IsMostlyNegative(Windows[] reduced, int window)
    {
        var count = reduced.Count(rate => double.IsFinite(rate[window]));
        var chance = (count + (StandardErrors * Math.Sqrt(count))) / 2;
        return reduced.Count(rate => rate[window] < 0) > Math.Max(MostNegativeShare * count, chance);
    }

    /// <summary>How much of the height correction is too much: the corrected total count should not depend on the height.</summary>
    /// <returns>The rise of its logarithm with height over the attenuation coefficient; null unless it is surely too great.</returns>
    /// <param name="attenuation">The total count's attenuation coefficient, per metre.</param>
    public static double? Overcorrection(Windows[] reduced, double[] effectiveHeights, double attenuation)
    {
        int[] usable = [.. Enumerable.Range(0, reduced.Length).Where(record => reduced[record].Total > 0)];
        var heights = Array.ConvertAll(usable, record => effectiveHeights[record]);
        var logarithms = Array.ConvertAll(usable, record => Math.Log(reduced[record].Total));
        var line = StraightLine.Through(heights, logarithms);
        var isSteep = line.Slope - (StandardErrors * line.SlopeError) > SuspectRise * attenuation;
        return isSteep && Correlation.Pearson(heights, logarithms) > LeastCorrelation ? line.Slope / attenuation : null;
    }

    /// <summary>As <see cref="Overcorrection"/>, from the changes between short stretches of line, in which most geology cancels.</summary>
    public static double? LocalOvercorrection(Track track, Windows[] reduced, double[] effectiveHeights, double attenuation)
    {
        var climbs = new List<double>();
        var rises = new List<double>();
        foreach (var flown in track.Lines)
        {
            var stretches = flown.Records.All.Chunk(RecordsInStretch).ToList();
            var heights = stretches.ConvertAll(records => records.Average(record => effectiveHeights[record]));
            var logarithms = stretches.ConvertAll(records => Math.Log(records.Average(record => reduced[record].Total)));
            for (var next = 1; next < stretches.Count; next++)
            {
                var rise = logarithms[next] - logarithms[next - 1];
                if (double.IsFinite(rise))
                {
                    climbs.Add(heights[next] - heights[next - 1]);
                    rises.Add(rise);
                }
            }
        }

        if (climbs.Count < FewestChanges || climbs.RootMeanSquare() < LeastChangeMetres)
        {
            return null;
        }

        var line = StraightLine.Through(climbs, rises);
        return line.Slope - (StandardErrors * line.SlopeError) > SuspectRise * attenuation ? line.Slope / attenuation : null;
    }
}
