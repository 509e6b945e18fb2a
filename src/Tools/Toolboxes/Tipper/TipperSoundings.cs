using AeroGeo.Engine.Electromagnetics.Tipper;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Tipper;

/// <summary>Turns a survey with a record for each station and frequency, as EDI files give, into one of stations.</summary>
internal static class TipperSoundings
{
    /// <summary>With more frequencies than this, only the powers of ten are taken unless others are asked for.</summary>
    private const int MostFrequencies = 8;

    /// <summary>An error that exceeds both this and its tipper leaves the arrow's direction open.</summary>
    private const double NotableError = 0.1;

    public static bool AreIn(Survey survey) =>
        TipperColumns.Parts.Append(TipperColumns.Frequency).All(name => survey.Find(name) is not null);

    /// <summary>The stations, with channels such as tx_real_100 whose x points to the grid north of <see cref="MetricCrs"/>.</summary>
    /// <param name="wanted">Frequencies in Hz; null for the usual ones.</param>
    public static ImportedSurvey AtFrequencies(Survey survey, double[]? wanted, ToolRun run)
    {
        var stations = ReadStations(survey);
        var frequencies = wanted?.Distinct().ToArray() ?? UsualFrequencies(stations, survey);
        run.Report.Note($"{Phrases.Count(stations.Count, "station")}, at {Phrases.List(frequencies)} Hz");
        var lines = ArrangeInLines(stations, survey);
        var track = new Track([.. stations.Select(station => station.X)], [.. stations.Select(station => station.Y)], lines);
        var (metric, crs) = MetricCrs.Project(track, survey.Crs);
        double[] trueNorth = [.. metric.X.Zip(metric.Y, crs.TrueNorthAt)];
        List<Column> columns = [Column.Of(TipperColumns.Station, stations.Select(station => station.Name))];
        foreach (var hertz in frequencies)
        {
            var tippers = stations.Zip(trueNorth, (station, north) => station.At(hertz).ToNorth(north, north + 90)).ToList();
            Check(tippers, stations, hertz, run);
            columns.AddRange(ColumnsOf(tippers, hertz));
        }

        return ImportedSurvey.Of(track, survey.Crs, columns, new() { History = survey.Metadata.History });
    }

    /// <summary>Records are of one station if they agree in line, name and position. Stations without a tipper are left out.</summary>
    private static List<Station> ReadStations(Survey survey)
    {
        double[]? Read(string name) => survey.Find(name) is { } channel ? survey.Read(channel) : null;
        if (survey.UnitOf(survey.Find(TipperColumns.Frequency)!) is { } unit && !unit.Equals("Hz", StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException($"{survey.Name} has its frequencies in {unit}. Convert them to Hz.");
        }

        var frequencies = Read(TipperColumns.Frequency)!;
        var parts = Array.ConvertAll(TipperColumns.Parts, name => Read(name)!);
        var errors = Array.ConvertAll(TipperColumns.Errors, Read);
        var names = new string?[survey.Count];
        if (Roles.Station.In(survey.Names) is { } nameChannel)
        {
            survey.Scan([nameChannel], (record, row) => names[record] = row.Text(0));
        }

        double Variance(int axis, int record) => Math.Pow(errors[axis]?[record] ?? double.NaN, 2);
        TipperEstimate Tipper(int i) =>
            new(frequencies[i], new(parts[0][i], parts[1][i]), new(parts[2][i], parts[3][i]), Variance(0, i), Variance(1, i));
        var track = survey.Track;
        IEnumerable<Station> StationsOn(FlightLine line) =>
            track
                .PlacedRecords(line)
                .Where(record => Tipper(record).IsKnown)
                .GroupBy(record => (Name: names[record], X: track.X[record], Y: track.Y[record]), Tipper)
                .Select(same => new Station(same.Key.Name, same.Key.X, same.Key.Y, line.Label, [.. same.OrderBy(t => t.Frequency)]));
        var stations = track.Lines.SelectMany(StationsOn).ToList();
        return stations is [] ? throw new RefusalException($"{survey.Name} has no record with a position and a tipper.") : stations;
    }

    /// <summary>All frequencies if they are few; else the powers of ten that half the stations reach, or the commonest frequency.</summary>
    private static double[] UsualFrequencies(List<Station> stations, Survey survey)
    {
        var measured = stations
            .SelectMany(station => station.Tippers)
            .Where(tipper => tipper.Frequency is >= TipperChannels.LowestFrequency and <= TipperChannels.HighestFrequency)
            .CountBy(tipper => tipper.Frequency)
            .ToList();
        if (measured is [])
        {
            throw new RefusalException($"{survey.Name} has no tipper at {TipperChannels.LowestFrequency} Hz or more.");
        }

        if (measured.Count <= MostFrequencies)
        {
            return [.. measured.Select(frequency => frequency.Key).OrderDescending()];
        }

        double[] powersOfTen = [1e6, 1e5, 1e4, 1000, 100, 10, 1, 0.1, 0.01, 0.001, 1e-4];
        var reached = powersOfTen.Where(hertz => 2 * stations.Count(station => station.At(hertz).IsKnown) >= stations.Count);
        return [.. reached.DefaultIfEmpty(measured.MaxBy(frequency => frequency.Value).Key)];
    }

    /// <summary>Keeps the survey's lines. If each has one station only, as after an import of EDI files, all are sorted into one.</summary>
    private static FlightLine[] ArrangeInLines(List<Station> stations, Survey survey)
    {
        if (stations.DistinctBy(station => station.Line).Count() < stations.Count)
        {
            var lines = stations.Index().GroupBy(station => station.Item.Line, station => station.Index);
            return [.. lines.Select(line => new FlightLine(line.Key, new(line.First(), line.Count())))];
        }

        var all = new FlightLine(new("stations"), new(0, stations.Count));
        var track = new Track([.. stations.Select(station => station.X)], [.. stations.Select(station => station.Y)], [all]);
        if (StraightProfile.Of(MetricCrs.Project(track, survey.Crs).Track, all) is { } profile)
        {
            var sorted = profile.Records.OrderBy(profile.PlaceOf).Select(record => stations[record]).ToList();
            stations.Clear();
            stations.AddRange(sorted);
        }

        return [all with { Records = new(0, stations.Count) }];
    }

    private static void Check(List<TipperEstimate> tippers, List<Station> stations, double hertz, ToolRun run)
    {
        if (!tippers.Exists(tipper => tipper.IsKnown))
        {
            var measured = stations.SelectMany(station => station.Tippers).Select(tipper => tipper.Frequency).ToList();
            throw new RefusalException(
                $"No station has a tipper at or near {hertz} Hz. Give {TipperChannels.Frequency} "
                    + $"as measured, from {measured.Min():G4} to {measured.Max():G4} Hz."
            );
        }

        void WarnOf(Func<TipperEstimate, bool> isSuspect, string what)
        {
            var names = stations.Where((_, i) => isSuspect(tippers[i])).Select(station => station.Name ?? "unnamed").ToList();
            run.WarnOf(names.Count, "station", $"{what}: {Phrases.List(names, 6)}.");
        }

        WarnOf(tipper => !tipper.IsKnown, $"without a tipper at or near {hertz} Hz left out there");
        WarnOf(
            tipper => Math.Sqrt(tipper.VarianceX + tipper.VarianceY) > Math.Max(NotableError, tipper.Size),
            $"with an error at {hertz} Hz that exceeds the tipper"
        );
    }

    private static IEnumerable<Column> ColumnsOf(List<TipperEstimate> tippers, double hertz)
    {
        Func<TipperEstimate, double>[] parts = [t => t.Tx.Real, t => t.Tx.Imaginary, t => t.Ty.Real, t => t.Ty.Imaginary];
        foreach (var (name, part) in TipperColumns.Parts.Zip(parts))
        {
            var column = Column.Of(name + TipperChannels.SuffixOf(hertz), null, tippers.Select(part));
            column.Description = $"Tipper at {hertz} Hz, with x to grid north";
            yield return column;
        }
    }

    /// <param name="Tippers">Those that are known, by rising frequency.</param>
    private sealed record Station(string? Name, double X, double Y, LineLabel Line, List<TipperEstimate> Tippers)
    {
        public TipperEstimate At(double hertz) => TipperEstimate.At(hertz, Tippers);
    }
}
