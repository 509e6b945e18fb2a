namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>Two meters that measure different gravity differences between the same stations. The limits are ours.</summary>
/// <param name="Ratio">The differences by <paramref name="Meter"/> over those by <paramref name="Other"/>.</param>
/// <param name="Stations">How many stations both have read.</param>
internal sealed record ScaleMismatch(string Meter, string Other, double Ratio, int Stations)
{
    /// <summary>Calibrated meters agree better than this fraction.</summary>
    private const double UsualDeparture = 0.001;

    /// <summary>A ratio counts if it is more than this many of its errors from 1.</summary>
    private const double Deviations = 4;

    /// <summary>Adjusts each meter's readings by themselves, and compares each pair of meters; the greatest mismatch comes first.</summary>
    /// <remarks>The common adjustment does not show the cause, and may take a wrong scale for drift.</remarks>
    public static List<ScaleMismatch> In(Campaign campaign, CampaignSettings settings)
    {
        var meters = campaign.Occupations.GroupBy(occupation => occupation.Meter).ToList();
        if (meters.Count < 2 || settings.EstimatesScales)
        {
            return [];
        }

        var alone = meters.ConvertAll(meter => AdjustAlone([.. meter], settings));
        var pairs = alone.SelectMany((one, index) => alone.Take(index).Select(other => Between(one, other, settings.SetupError)));
        return [.. pairs.OfType<ScaleMismatch>().OrderByDescending(mismatch => Math.Abs(mismatch.Ratio - 1))];
    }

    private static Campaign AdjustAlone(List<Occupation> occupations, CampaignSettings settings)
    {
        var mostVisited = occupations.GroupBy(occupation => occupation.Station).MaxBy(station => station.Count())!;
        var datum = KnownStation.Datum(mostVisited.First().FirstReading.Station);
        return Campaign.Adjust(occupations.SelectMany(occupation => occupation.Readings), [datum], settings);
    }

    /// <summary>Fits a weighted straight line to one meter's gravity against the other's.</summary>
    /// <returns>Null if they agree, or share too little to tell.</returns>
    private static ScaleMismatch? Between(Campaign one, Campaign other, double setupError)
    {
        double Weight(int here, int there) =>
            1 / (Math.Pow(one.Network.Errors[here], 2) + Math.Pow(other.Network.Errors[there], 2) + (setupError * setupError));
        var points = Enumerable
            .Range(0, one.StationCount)
            .Join(
                Enumerable.Range(0, other.StationCount),
                one.NameOf,
                other.NameOf,
                (here, there) => (X: other.Network.Gravity[there], Y: one.Network.Gravity[here], Weight: Weight(here, there)),
                StringComparer.OrdinalIgnoreCase
            )
            .ToList();
        if (points.Count < 2)
        {
            return null;
        }

        var meanX = points.Sum(point => point.Weight * point.X) / points.Sum(point => point.Weight);
        var meanY = points.Sum(point => point.Weight * point.Y) / points.Sum(point => point.Weight);
        var spread = points.Sum(point => point.Weight * Math.Pow(point.X - meanX, 2));
        var ratio = points.Sum(point => point.Weight * (point.X - meanX) * (point.Y - meanY)) / spread;
        var squares = points.Sum(point => point.Weight * Math.Pow(point.Y - meanY - (ratio * (point.X - meanX)), 2));
        var enlargement = points.Count > 2 ? Math.Max(1, squares / (points.Count - 2)) : 1;
        var limit = Math.Max(UsualDeparture, Deviations * Math.Sqrt(enlargement / spread));
        return Math.Abs(ratio - 1) > limit ? new(MeterOf(one), MeterOf(other), ratio, points.Count) : null;
    }

    private static string MeterOf(Campaign campaign) => campaign.Occupations[0].FirstReading.Meter;
}
