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
        if (table.Find("Mag") is not { IsText: false } field || table.Find("MagValid") is not { IsText: false } valid)
        {
            return;
        }

        table.Format = "Geometrics MagArrow";
        table.IsGpsLog = true;
        table.Crs ??= ChannelNames.Position(table.Names) is ("Longitude", "Latitude") ? Crs.Wgs84 : null;
        field.Unit ??= Units.Nanotesla;
        table.Find("Altitude")?.Unit ??= Units.Metre;
        bool IsInvalid(int record) => valid.Number(record) == 0;
        var records = Enumerable.Range(0, table.Count);
        if (records.Count(IsInvalid) is > 0 and var invalid)
        {
            table.Refill(field, records.Select(record => IsInvalid(record) ? double.NaN : field.Number(record)));
            report.Warn($"{table.Name}: {Phrases.Count(invalid, "reading")} of {field.Name} became NULL, where {valid.Name} is 0.");
        }
    }
}
