using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>The means of one line of a calibration flight, which is one pass at one height.</summary>
/// <param name="Height">The effective height in metres.</param>
/// <param name="Rates">The rates in cps, less their background.</param>
internal readonly record struct CalibrationPass(double Height, Windows Rates)
{
    /// <summary>The usable records of each line that has any.</summary>
    public static List<int[]> RecordsOf(Track track, Func<int, bool> isUsable) =>
        [.. track.Lines.Select(line => line.Records.All.Where(isUsable).ToArray()).Where(records => records.Length > 0)];

    /// <summary>The mean rates that radon gives the windows during a flight. There must be upward rates.</summary>
    public static Windows MeanRadon(CountRates counts, Background background, RadonResponse response) =>
        response.Downward * counts.RadonEstimates(background, response).Where(double.IsFinite).Mean();

    /// <summary>The passes of a flight, from the records that have a height and all rates.</summary>
    /// <param name="radon">Rates to take off every pass besides the background.</param>
    public static List<CalibrationPass> AllOf(Track track, CountRates counts, AirColumn air, Background background, Windows radon)
    {
        var heights = air.EffectiveHeights;
        return RecordsOf(track, record => double.IsFinite(counts.Net(record, background).Sum + heights[record])).ConvertAll(MeanOf);

        CalibrationPass MeanOf(int[] records)
        {
            var net = Windows.Of(window => records.Average(record => counts.Net(record, background)[window]));
            return new(records.Average(record => heights[record]), net - radon);
        }
    }
}
