using AeroGeo.Engine.Gravity;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Formats.Gravimeters;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>A reading with its corrections in mGal, each of which is added.</summary>
/// <param name="Value">Calibrated, and without the meter's own tide where that is known.</param>
internal sealed record CorrectedReading(MeterReading Source, double Value, double Tide, double Pressure, double Height)
{
    public double Total => Value + Tide + Pressure + Height;
}

/// <summary>Readings sorted into loops and occupations, and adjusted.</summary>
internal sealed class Campaign
{
    /// <summary>A longer stay, such as a night at the base, counts as several, in seconds.</summary>
    private const double LongestStay = 1200;

    private readonly List<(Occupation Stay, List<CorrectedReading> Readings)> stays;

    /// <param name="known">At least one of these stations was visited.</param>
    /// <param name="gap">The seconds without a reading after which a new loop starts.</param>
    /// <param name="error">Of setting up at a station, which no number of readings lessens.</param>
    public Campaign(
        List<CorrectedReading> readings,
        List<(string Station, double Gravity, double Error)> known,
        double gap,
        double error,
        int degree,
        bool withScales
    )
    {
        var all = Occupations(readings, gap, error, out var names);
        var tied = GravityNetwork.Tied(all.ConvertAll(stay => stay.Stay), known.Select(tie => names.GetValueOrDefault(tie.Station, -1)));
        Untied = [.. all.Where((_, i) => !tied[i]).Select(stay => stay.Readings[0].Source.Station).Distinct()];
        stays = Untied is []
            ? all
            : Occupations([.. all.Where((_, i) => tied[i]).SelectMany(stay => stay.Readings)], gap, error, out names);
        Known =
        [
            .. known
                .Where(tie => names.ContainsKey(tie.Station))
                .Select(tie => new AbsoluteValue(names[tie.Station], tie.Gravity, tie.Error)),
        ];
        Network = new(stays.ConvertAll(stay => stay.Stay), Known, degree, withScales);
    }

    public GravityNetwork Network { get; }

    public List<AbsoluteValue> Known { get; }

    /// <summary>The stations of loops that share none with the rest, and were left out.</summary>
    public List<string> Untied { get; }

    public IEnumerable<(int Index, Occupation Stay, List<CorrectedReading> Readings)> Stays =>
        stays.Select((stay, i) => (i, stay.Stay, stay.Readings));

    /// <summary>For each loop, the fitted drift and where the occupations of repeated stations lie about it.</summary>
    public List<Chart> DriftCharts(Func<double, double> shown, string unit)
    {
        var repeated = stays
            .CountBy(stay => stay.Stay.Station)
            .Where(station => station.Value > 1)
            .Select(station => station.Key)
            .ToHashSet();
        return
        [
            .. Stays
                .GroupBy(stay => stay.Stay.Loop)
                .Select(loop =>
                {
                    var (first, seen) = (
                        loop.First().Readings[0].Source,
                        loop.Where(stay => repeated.Contains(stay.Stay.Station)).ToList()
                    );
                    double[] hours = [.. Enumerable.Range(0, 41).Select(step => loop.Last().Stay.Hours * step / 40)];
                    return new Chart(
                        $"Meter {first.Meter}, from {DateTime.UnixEpoch.AddSeconds(first.Time):yyyy-MM-dd HH:mm} UTC",
                        new("Hours"),
                        new($"Drift ({unit})"),
                        new(
                            seen.ConvertAll(stay => stay.Stay.Hours),
                            seen.ConvertAll(stay => shown(Network.DriftOf(stay.Index) + Network.Residuals[stay.Index])),
                            Mark.Dots,
                            "repeated stations"
                        )
                        {
                            Errors = seen.ConvertAll(stay => shown(stay.Stay.Error)),
                        },
                        new(hours, Array.ConvertAll(hours, hour => shown(Network.Drift(loop.Key, hour))), Label: "fit")
                    );
                }),
        ];
    }

    private static List<(Occupation Stay, List<CorrectedReading> Readings)> Occupations(
        List<CorrectedReading> readings,
        double gap,
        double error,
        out Dictionary<string, int> names
    )
    {
        var (stays, loop) = (new List<(Occupation, List<CorrectedReading>)>(), -1);
        names = new(StringComparer.OrdinalIgnoreCase);
        foreach (
            var (meter, own) in readings
                .GroupBy(reading => reading.Source.Meter)
                .Select(group => group.OrderBy(reading => reading.Source.Time).ToList())
                .Index()
        )
        {
            var start = 0.0;
            for (var i = 0; i < own.Count;)
            {
                var first = own[i].Source;
                (loop, start) = i == 0 || first.Time - own[i - 1].Source.Time > gap ? (loop + 1, first.Time) : (loop, start);
                var stay = own.Skip(i)
                    .TakeWhile(reading =>
                        reading.Source.Station.Equals(first.Station, StringComparison.OrdinalIgnoreCase)
                        && reading.Source.Time - first.Time <= Math.Min(LongestStay, gap)
                    )
                    .ToList();
                names.TryAdd(first.Station, names.Count);
                var scatter = stay.Count > 1 ? stay.Select(reading => reading.Total).Variance() / stay.Count : 0;
                stays.Add(
                    (
                        new(
                            names[first.Station],
                            meter,
                            loop,
                            (stay.Average(reading => reading.Source.Time) - start) / 3600,
                            stay.Average(reading => reading.Total),
                            Math.Sqrt((error * error) + scatter)
                        ),
                        stay
                    )
                );
                i += stay.Count;
            }
        }

        return stays;
    }
}
