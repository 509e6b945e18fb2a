using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>Dates the readings of a CG-5, one after another. Early firmware writes no date, but only a count of days.</summary>
internal sealed class Cg5Calendar(RunContext run)
{
    private (string Date, double Moment, double DayCount)? previous;

    /// <summary>When a reading began, in seconds since 1970 by the meter's clock.</summary>
    public double StartOf(Cg5Row reading, NamedCells cells)
    {
        var row = reading.Row;
        if (cells.Has("DATE"))
        {
            return row.Time(cells.Text("DATE"), cells.Text("TIME"));
        }

        var date =
            reading.Header.GetValueOrDefault("Date")?.Replace(" ", "")
            ?? throw new RefusalException($"{row.Path} has no dates. Add a row such as '/ Date: 2022/10/05' above its first reading.");
        run.WarnOnce($"{row.Path} has no column of dates, so its readings are taken to begin on the day in its header, {date}.");
        var moment = row.Time(date, cells.Text("TIME"));
        var dayCount = cells.Number("DEC.TIME+DATE");
        if (previous is { } before && before.Date == date)
        {
            // The count may step back at the end of a month, and time does not.
            var counted = Math.Round(((before.Moment - moment) / TimeSpan.SecondsPerDay) + dayCount - before.DayCount);
            var fewest = Math.Ceiling((before.Moment - moment) / TimeSpan.SecondsPerDay);
            moment += TimeSpan.SecondsPerDay * Math.Max(counted, fewest);
        }

        previous = (date, moment, dayCount);
        return moment;
    }
}
