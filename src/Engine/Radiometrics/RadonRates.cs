using AeroGeo.Engine.Signals;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Radiometrics;

/// <summary>Radon's rate in the uranium window in cps, averaged until it can be taken off (Ullmann et al. 2017, section 5.5.6).</summary>
/// <param name="OfRecords">The rate to take off each record.</param>
/// <param name="OfFlights">The mean of those rates over each flight.</param>
internal sealed record RadonRates(double[] OfRecords, List<(string? Flight, double Mean)> OfFlights)
{
    /// <param name="estimates">Each record's own estimate, as from <see cref="CountRates.RadonEstimates"/>.</param>
    /// <param name="flights">The records of each flight, in the order flown. No mean reaches from one into another.</param>
    /// <param name="window">The number of records in a running mean; null for the mean of the whole flight.</param>
    public static RadonRates Averaged(double[] estimates, IEnumerable<(string? Name, int[] Records)> flights, int? window)
    {
        var radon = new RadonRates(new double[estimates.Length], []);
        foreach (var (name, records) in flights)
        {
            var reach = (window / 2) ?? records.Length;
            var means = Runs.RunningMean(Array.ConvertAll(records, record => estimates[record]), reach);
            for (var i = 0; i < records.Length; i++)
            {
                radon.OfRecords[records[i]] = means[i];
            }

            radon.OfFlights.Add((name, means.Where(double.IsFinite).Mean()));
        }

        return radon;
    }
}
