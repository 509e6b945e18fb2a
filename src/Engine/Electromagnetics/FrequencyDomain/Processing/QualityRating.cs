using System.Numerics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;

/// <summary>The parts of <see cref="DataQuality"/> for each record of a survey.</summary>
internal sealed record QualityRating(double[] Check, double[] Std, double[] Alt)
{
    /// <summary>QCP is stated to this many decimals, and the marker follows the stated value.</summary>
    public const int Decimals = 3;

    /// <param name="heights">Metres above ground.</param>
    public static QualityRating Of(double[] check, double[] std, double[] heights) =>
        new(check, std, Array.ConvertAll(heights, DataQuality.Alt));

    public double[] Qcp() => [.. Check.Select((check, record) => Math.Round(DataQuality.Qcp(check, Std[record], Alt[record]), Decimals))];

    /// <param name="window">In records.</param>
    public static double[] Marker(double[] qcp, Track track, int window) =>
        track.PerLine(line => DataQuality.Marker(qcp[line.Start..line.End], window));
}

/// <summary>Gathers CHECK and STD from one coil pair after another.</summary>
internal sealed class QualityTally(int records)
{
    private readonly int[] doubtfulFrequencies = new int[records];
    private readonly double[] relativeErrors = new double[records];

    /// <param name="isFilled">Marks the readings that were interpolated.</param>
    /// <param name="noise">The pair's share of STD; NaN counts as none.</param>
    public void Add(PairReadings readings, bool[] isFilled, double[] noise)
    {
        for (var record = 0; record < records; record++)
        {
            if (isFilled[record] || !Complex.IsFinite(readings[record]))
            {
                doubtfulFrequencies[record]++;
            }

            relativeErrors[record] += double.IsNaN(noise[record]) ? 0 : noise[record];
        }
    }

    /// <param name="heights">Metres above ground.</param>
    public QualityRating Rating(double[] heights)
    {
        var check = Array.ConvertAll(doubtfulFrequencies, DataQuality.Check);
        var std = Array.ConvertAll(relativeErrors, DataQuality.Std);
        return QualityRating.Of(check, std, heights);
    }
}
