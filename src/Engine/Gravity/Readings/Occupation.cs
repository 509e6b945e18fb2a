using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>The mean of one stay at a station, with all corrections but drift. Stations, meters and loops count from 0.</summary>
/// <param name="Loop">A stretch of one meter's work, which has an offset and a drift of its own.</param>
/// <param name="Hours">The mean time since the loop began.</param>
/// <param name="Error">The standard deviation in mGal: √(error of setting up² + variance of the readings / their number).</param>
internal sealed record Occupation(int Station, int Meter, int Loop, double Hours, double Value, double Error)
{
    /// <summary>A longer stay, such as a night at the base, counts as several, in seconds.</summary>
    private const double LongestStay = 1200;

    public IReadOnlyList<CorrectedReading> Readings { get; init; } = [];

    /// <summary>The last change of the dial in this loop, counted from 0 through all loops; null before the loop's first.</summary>
    public int? DialChange { get; init; }

    /// <summary>The first reading as the meter gave it, which names the station and the meter.</summary>
    public MeterReading FirstReading => Readings[0].Source;

    /// <summary>Sorts readings into loops and occupations, meter by meter and in the order of time.</summary>
    /// <returns>The occupations, and each station's number by its name, whose case does not matter.</returns>
    public static (List<Occupation> Occupations, Dictionary<string, int> Stations) Sort(
        IEnumerable<CorrectedReading> readings,
        CampaignSettings settings
    )
    {
        var occupations = new List<Occupation>();
        var stations = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var loopGap = TimeSpan.SecondsPerHour * settings.LoopGapHours;
        var loop = -1;
        var dialChanges = 0;
        foreach (var (meter, ofMeter) in readings.GroupBy(reading => reading.Source.Meter).Index())
        {
            double loopStart = 0;
            double? previous = null;
            double? dialSetting = null;
            int? dialChange = null;
            foreach (var stay in Stays([.. ofMeter.OrderBy(reading => reading.Source.Time)], Math.Min(LongestStay, loopGap)))
            {
                var first = stay[0].Source;
                if (previous is null || first.Time - previous > loopGap)
                {
                    loop++;
                    loopStart = first.Time;
                    dialSetting = null;
                    dialChange = null;
                }

                if (dialSetting is { } before && first.DialSetting is { } now && now != before)
                {
                    dialChange = dialChanges++;
                }

                dialSetting = first.DialSetting ?? dialSetting;
                stations.TryAdd(first.Station, stations.Count);
                var hours = (stay.Average(reading => reading.Source.Time) - loopStart) / TimeSpan.SecondsPerHour;
                var value = stay.Average(reading => reading.Total);
                var occupation = new Occupation(stations[first.Station], meter, loop, hours, value, ErrorOf(stay, settings));
                occupations.Add(occupation with { Readings = stay, DialChange = dialChange });
                previous = stay[^1].Source.Time;
            }
        }

        return (occupations, stations);
    }

    /// <summary>Cuts one meter's readings wherever the station or the dial changes, or a stay has lasted for some seconds.</summary>
    private static IEnumerable<List<CorrectedReading>> Stays(List<CorrectedReading> readings, double longest)
    {
        bool IsSameStay(MeterReading first, MeterReading later) =>
            later.Station.Equals(first.Station, StringComparison.OrdinalIgnoreCase)
            && later.DialSetting == first.DialSetting
            && later.Time - first.Time <= longest;
        var start = 0;
        for (var end = 1; end <= readings.Count; end++)
        {
            if (end == readings.Count || !IsSameStay(readings[start].Source, readings[end].Source))
            {
                yield return readings[start..end];
                start = end;
            }
        }
    }

    private static double ErrorOf(List<CorrectedReading> stay, CampaignSettings settings)
    {
        var varianceOfMean = stay.Count > 1 ? stay.Select(reading => reading.Total).Variance() / stay.Count : 0;
        return Math.Sqrt((settings.SetupError * settings.SetupError) + varianceOfMean);
    }
}
