using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Instruments;

/// <summary>The CSV export of Geometrics' MagArrow: readings at up to 1,000 Hz, and the GPS's own values once a second.</summary>
internal static class MagArrow
{
    /// <summary>Adds what is known of the instrument to a table that has its columns.</summary>
    public static void Apply(SourceTable table, IReporter report)
    {
        // An export with both sensors has Mag1Data, Mag2Data and MagAverage.
        string[] names = ["Mag", "Mag1", "Mag2", "MagAverage"];
        var fields = names
            .Select(name => (Field: table.Find(name) ?? table.Find($"{name}Data"), Valid: table.Find($"{name}Valid")))
            .Where(pair => pair is { Field.IsText: false, Valid.IsText: false })
            .ToList();
        if (fields is [])
        {
            return;
        }

        table.Format = "Geometrics MagArrow";
        table.IsGpsLog = true;
        table.Crs ??= ChannelNames.Position(table.Names) is ("Longitude", "Latitude") ? Crs.Wgs84 : null;
        table.Find("Altitude")?.Unit ??= Units.Metre;
        fields.ForEach(pair => ClearInvalid(pair.Field!, pair.Valid!, table, report));
    }

    private static void ClearInvalid(Column field, Column valid, SourceTable table, IReporter report)
    {
        field.Unit ??= Units.Nanotesla;
        bool IsInvalid(int record) => valid.Number(record) == 0;
        var records = Enumerable.Range(0, table.Count);
        if (records.Count(IsInvalid) is > 0 and var invalid)
        {
            table.Refill(field, records.Select(record => IsInvalid(record) ? double.NaN : field.Number(record)));
            report.Warn($"{table.Name}: {Phrases.Count(invalid, "reading")} of {field.Name} became NULL, where {valid.Name} is 0.");
        }
    }
}
