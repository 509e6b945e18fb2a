using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Instruments;

/// <summary>The exports of SENSYS's MagDrone and MagWalk, which count milliseconds from the start of the recording.</summary>
/// <remarks>A raw export has a row per moment, with zeros between GPS fixes. A processed one has a row per sensor and moment.</remarks>
internal static class Sensys
{
    /// <summary>Adds what is known of the instrument to a table that has its columns.</summary>
    public static void Apply(SourceTable table, IReporter report)
    {
        Column? Named(string bare) => table.Columns.Find(column => ChannelNames.Bare(column.Name) == bare);
        if (Named("timestamp") is not { IsText: false } counter || Named("latitude") is not { } latitude)
        {
            return;
        }

        if (Named("sensorid") is { } sensor)
        {
            PartSensors(table, sensor.Name, Named("trackid")?.Name, report);
        }
        else if (Named("b1x") is not null)
        {
            int[] fixes = [.. Enumerable.Range(0, table.Count).Where(record => Math.Abs(latitude.Number(record)) > 0)];
            table.Clock = ClockOf(table, counter, fixes);
            ClearBetween(fixes, table);
        }
        else
        {
            return;
        }

        table.Format = "SENSYS MagDrone or MagWalk";
        table.IsGpsLog = true;
        table.Crs ??= ChannelNames.Position(table.Names)?.North == latitude.Name ? Crs.Wgs84 : null;
    }

    /// <summary>The counter, set to the GPS's date and time at each fix; null if the table has no such time.</summary>
    private static Column? ClockOf(SourceTable table, Column counter, int[] fixes)
    {
        var clocks = table.Columns.FindAll(column => ChannelNames.Bare(column.Name) == "gpstime");
        if ((clocks.Find(column => column.IsText) ?? clocks.FirstOrDefault()) is not { } clock)
        {
            return null;
        }

        var calendar = table.Find(Roles.Date.In(table.Names));
        var spellings = fixes.Select(record => calendar?.Text(record)).OfType<string>().Distinct().ToList();
        var dates = CalendarDates.Read(spellings, DateOrder.Auto, table.Name);
        double Midnight(int record) =>
            calendar is null ? 0
            : calendar.Text(record) is { } text && dates[text] is { } day ? ClockTimes.Midnight(day)
            : double.NaN;
        double OfDay(int record) =>
            clock.IsText ? ClockTimes.Split(clock.Text(record) ?? "").Seconds : ClockTimes.Seconds(clock.Number(record), TimeFormat.Hhmmss);
        double Counted(int record) => counter.Number(record) / 1000;
        var known = fixes.Where(record => double.IsFinite(Midnight(record) + OfDay(record) + Counted(record))).ToArray();
        if (known is [])
        {
            return null;
        }

        // Recordings that have been joined each count from their own start, so the nearest fix is found by row, and not by count.
        var rows = Array.ConvertAll(known, record => (double)record);
        var offsets = Array.ConvertAll(known, record => Midnight(record) + OfDay(record) - Counted(record));
        double Offset(int record)
        {
            var next = Math.Min(Runs.WindowAbout(rows, record, 0).Start, known.Length - 1);
            var before = Math.Max(next - 1, 0);
            var goesOn = Math.Abs(offsets[next] - offsets[before]) < 1;
            var followsFix = record < known[next] && Counted(record) >= Counted(known[before]);
            return goesOn ? Interpolation.At(rows, offsets, record) : offsets[followsFix ? before : next];
        }

        var seconds = Enumerable.Range(0, table.Count).Select(record => Counted(record) + Offset(record));
        return Column.Of($"{counter.Name} set by {clock.Name}", "s", seconds);
    }

    /// <summary>The GPS's columns hold zeros between its fixes.</summary>
    private static void ClearBetween(int[] fixes, SourceTable table)
    {
        string[] names = ["latitude", "longitude", "altitude", "satellites", "quality", "gpstime"];
        var isFix = new bool[table.Count];
        Array.ForEach(fixes, record => isFix[record] = true);
        foreach (var column in table.Columns.FindAll(column => !column.IsText && names.Contains(ChannelNames.Bare(column.Name))))
        {
            table.Refill(column, column.ToNumbers().Select((value, record) => !isFix[record] && value == 0 ? double.NaN : value));
        }
    }

    /// <summary>Each sensor follows a path of its own, so its records are put together as a flight.</summary>
    private static void PartSensors(SourceTable table, string sensorName, string? trackName, IReporter report)
    {
        table.Keep([.. Enumerable.Range(0, table.Count).GroupBy(table.Find(sensorName)!.Text).SelectMany(records => records)]);
        var sensors = table.Find(sensorName)!;
        var tracks = table.Find(trackName);
        for (var record = 0; record < table.Count; record++)
        {
            var section = new Section(record, tracks?.Text(record), LineType.Traverse, $"sensor {sensors.Text(record)}", null);
            if (table.Sections is not [.., var last] || last with { Start = record } != section)
            {
                table.Sections.Add(section);
            }
        }

        report.Note($"{table.Name}: the records of each {sensorName} are kept together as a flight, with lines of its own");
    }
}
