using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>Readings sorted into loops and occupations, and adjusted. Gravity and its errors are in mGal.</summary>
/// <param name="Known">The known gravity of the stations that were visited.</param>
/// <param name="UntiedStations">The stations of loops that share none with the rest, and were left out.</param>
internal sealed record Campaign(
    IReadOnlyList<Occupation> Occupations,
    IReadOnlyList<AbsoluteValue> Known,
    IReadOnlyList<string> UntiedStations,
    GravityNetwork Network
)
{
    /// <summary>A residual of more than this many of its errors is suspect.</summary>
    private const double OutlierErrors = 3;

    /// <summary>A station whose error is more than this many times that of the observations is poorly determined.</summary>
    private const double PoorErrors = 20;

    /// <summary>The occupations of each station, by its number.</summary>
    public ILookup<int, Occupation> ByStation { get; } = Occupations.ToLookup(occupation => occupation.Station);

    public int StationCount => Network.Gravity.Length;

    public int LoopCount => Occupations.Max(occupation => occupation.Loop) + 1;

    /// <param name="known">Gravity in mGal. At least one of these stations was visited.</param>
    public static Campaign Adjust(IEnumerable<CorrectedReading> readings, IReadOnlyList<KnownStation> known, CampaignSettings settings)
    {
        var (occupations, stations) = Occupation.Sort(readings, settings);
        var tied = TiedLoops(occupations, known.Select(station => stations.GetValueOrDefault(station.Name, -1)));
        var leftOut = occupations.FindAll(occupation => !tied.Contains(occupation.Loop));
        if (leftOut.Count > 0)
        {
            // Sorting anew closes the gaps in the numbers of stations, meters and loops.
            var kept = occupations.Where(occupation => tied.Contains(occupation.Loop));
            (occupations, stations) = Occupation.Sort(kept.SelectMany(occupation => occupation.Readings), settings);
        }

        var visited = known.Where(station => stations.ContainsKey(station.Name));
        var values = visited.Select(station => new AbsoluteValue(stations[station.Name], station.Gravity, station.Error)).ToList();
        List<string> untied = [.. leftOut.Select(occupation => occupation.FirstReading.Station).Distinct()];
        return new(occupations, values, untied, NetworkAdjustment.Run(occupations, values, settings));
    }

    /// <summary>A station's name as its first reading spells it.</summary>
    public string NameOf(int station) => ByStation[station].First().FirstReading.Station;

    /// <summary>The median of what a station's readings say, such as its height; NaN if none does.</summary>
    public double MedianAt(int station, Func<MeterReading, double> value)
    {
        var readings = ByStation[station].SelectMany(occupation => occupation.Readings);
        return readings.Select(reading => value(reading.Source)).Where(double.IsFinite).Median();
    }

    /// <summary>The adjusted gravity less the known one.</summary>
    public double Misclosure(AbsoluteValue known) => Network.Gravity[known.Station] - known.Value;

    /// <summary>The mean misclosure of a station's known values; NaN if it has none.</summary>
    public double MisclosureAt(int station) => Known.Where(known => known.Station == station).Select(Misclosure).Mean();

    /// <summary>The fitted drift at the time of an occupation, given by its index.</summary>
    public double DriftOf(int occupation) => Network.Drift(Occupations[occupation].Loop, Occupations[occupation].Hours);

    /// <summary>One of an occupation's readings less the fit.</summary>
    public double ResidualOf(int occupation, CorrectedReading reading) =>
        reading.Total - Occupations[occupation].Value + Network.Residuals[occupation];

    /// <summary>The occupations that are more than three of their errors off the fit.</summary>
    public List<Occupation> Outliers() =>
        [.. Occupations.Where((occupation, i) => Math.Abs(Network.Residuals[i]) > OutlierErrors * occupation.Error)];

    /// <summary>How many known values are more than three of their errors off the fit.</summary>
    public int CountKnownOutliers() => Known.Count(known => Math.Abs(Misclosure(known)) > OutlierErrors * known.Error);

    /// <summary>How many stations have an error far above that of setting up, and that of the best known value.</summary>
    public int CountPoorlyDetermined(double setupError)
    {
        var limit = PoorErrors * Math.Max(setupError, Known.Min(known => known.Error));
        return Network.Errors.Count(error => error > limit);
    }

    /// <summary>The loops that can be reached from the known stations through common stations.</summary>
    private static HashSet<int> TiedLoops(List<Occupation> occupations, IEnumerable<int> known)
    {
        var stations = known.ToHashSet();
        var loops = new HashSet<int>();
        int before;
        do
        {
            before = loops.Count;
            loops.UnionWith(occupations.Where(stay => stations.Contains(stay.Station)).Select(stay => stay.Loop));
            stations.UnionWith(occupations.Where(stay => loops.Contains(stay.Loop)).Select(stay => stay.Station));
        } while (loops.Count > before);

        return loops;
    }
}
