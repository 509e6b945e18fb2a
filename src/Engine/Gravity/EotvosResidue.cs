using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity;

/// <summary>Looks for the Eötvös effect in an anomaly that should be free of it, by a rule of our own.</summary>
/// <remarks>
/// At 50° latitude the correction differs between a line flown east at 50 m/s and one flown west by 940 mGal, and at a ship's 5 m/s by 94.
/// Geology knows nothing of the direction of travel.
/// </remarks>
internal static class EotvosResidue
{
    /// <summary>The residue counts if it is at least this share of the correction, by this many standard errors.</summary>
    private const double LeastShare = 0.5;
    private const double StandardErrors = 3;

    /// <summary>The lines' corrections must span this many mGal, as a walking pace does, or else geology may mimic them.</summary>
    private const double LeastSpan = 20;

    /// <summary>Two or three lines give no useful standard error, but geology seldom sets them this many mGal apart.</summary>
    private const double LeastSpanOfFew = 300;
    private const int FewLines = 3;

    /// <summary>The slope of the lines' median anomalies against their median corrections, both in mGal.</summary>
    /// <returns>About −1 if the correction is lacking and 1 if it was made twice; null if the lines do not show a residue.</returns>
    public static double? In(Track track, double[] anomaly, double[] correction)
    {
        var lines = track
            .Lines.Select(line => line.Records.All.Where(record => double.IsFinite(anomaly[record] + correction[record])).ToList())
            .Where(records => records.Count > 0)
            .ToList();
        var corrections = lines.ConvertAll(records => records.Select(record => correction[record]).Median());
        var anomalies = lines.ConvertAll(records => records.Select(record => anomaly[record]).Median());
        var areFew = lines.Count <= FewLines;
        if (lines is [] || corrections.Max() - corrections.Min() < (areFew ? LeastSpanOfFew : LeastSpan))
        {
            return null;
        }

        var fit = StraightLine.Through(corrections, anomalies);
        var margin = areFew ? 0 : StandardErrors * fit.SlopeError;
        return Math.Abs(fit.Slope) - margin > LeastShare ? fit.Slope : null;
    }
}
