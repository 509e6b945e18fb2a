using AeroGeo.Engine.Gravity.Readings;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.Gravimeters;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Gravity;

/// <summary>The stations of known gravity to which readings are tied, and the options that give them.</summary>
internal static class KnownStationOptions
{
    private static readonly InputsParameter Absolute = new(
        "absolute",
        "Absolute stations",
        "Files with stations of known gravity: Micro-g LaCoste reports, or tables with the columns station, gravity and perhaps error.",
        pickMany: true
    );
    private static readonly TextsParameter Base = new(
        "base",
        "Or base stations",
        "Stations of known gravity, as in B1:981234.56,B2:981240.02."
    );

    public static Parameter[] Options => [Absolute, Base];

    /// <returns>The known stations that were visited, in mGal; if none is stated, the first reading's station at zero.</returns>
    public static List<KnownStation> Read(List<CorrectedReading> readings, ToolRun run)
    {
        var stated = InFiles(run).Concat(AsText(run.Arguments)).Concat(InReadings(readings)).Select(InMilligals).ToList();
        if (stated is [])
        {
            var first = readings[0].Source.Station;
            run.Report.Warn($"No station's gravity is known, so all values are relative to station {first}. Give {Absolute} or {Base}.");
            return [KnownStation.Datum(first)];
        }

        var visited = readings.Select(reading => reading.Source.Station).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var known = stated.FindAll(station => visited.Contains(station.Name));
        if (known is [])
        {
            throw new RefusalException(
                $"None of the known stations ({Phrases.List(stated.Select(station => station.Name), 8)}) was visited; "
                    + $"the readings are at {Phrases.List(visited, 8)}."
            );
        }

        return known;
    }

    private static IEnumerable<KnownStation> InFiles(ToolRun run) =>
        (run.Arguments.Find(Absolute) ?? []).SelectMany(file =>
            AbsoluteReport.Read(file.Path) is { } report ? [report] : StationTables.ReadKnown(file, run)
        );

    private static IEnumerable<KnownStation> AsText(Arguments arguments) => (arguments.Find(Base) ?? []).Select(ParseBase);

    private static IEnumerable<KnownStation> InReadings(List<CorrectedReading> readings) =>
        readings
            .Where(reading => double.IsFinite(reading.Source.Absolute))
            .Select(reading => new KnownStation(reading.Source.Station, reading.Source.Absolute))
            .Distinct();

    private static KnownStation ParseBase(string text)
    {
        var colon = text.LastIndexOf(':');
        if (colon <= 0 || !NumberText.TryParse(text[(colon + 1)..], DecimalMark.Point, out var gravity))
        {
            throw new RefusalException($"{Base} takes station:gravity, as in B1:981234.56, not {Phrases.Quote(text)}.");
        }

        return new(text[..colon], gravity);
    }

    private static KnownStation InMilligals(KnownStation stated)
    {
        var station = stated.InMilligals();
        if (!double.IsFinite(station.Gravity))
        {
            throw new RefusalException($"{stated.Gravity} for station {stated.Name} is not absolute gravity, which is near 980,000 mGal.");
        }

        return station;
    }
}
