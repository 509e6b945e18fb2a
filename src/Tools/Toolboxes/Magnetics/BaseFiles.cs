using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Iaga;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Instruments;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

/// <summary>Reads a base station's files, and matches them with a survey's records by time.</summary>
internal static class BaseFiles
{
    /// <summary>Times without a date serve only for a survey that took less than this many seconds.</summary>
    private const double LongestUndatedSurvey = 0.6 * ClockTimes.Day;

    /// <summary>Files are from one station if their longitudes and latitudes agree to this many decimals.</summary>
    private const int PositionDecimals = 2;

    public static readonly InputsParameter Files = new(
        "base-file",
        "Or base-station files",
        "The base station's readings, as IAGA-2002 files or tables with a UTC time and a total field; * stands for any letters.",
        pickMany: true
    );

    public static readonly TextParameter FieldColumn = new(
        "base-column",
        "Column in the base's table",
        "The column with the field in a table of base-station readings; detected by its name or its values if left out."
    )
    {
        Advanced = true,
    };

    /// <summary>The filtered reading at the time of each record, and the position that the first file states.</summary>
    /// <param name="moments">The time of each record in seconds since 1970, for a survey whose clock has no date.</param>
    public static (double[] Readings, double[]? Position) AtRecords(
        InputFile[] files,
        Survey survey,
        double[] moments,
        BaseFilter filter,
        ToolRun run
    )
    {
        var flown = DatedTimes(survey, moments);
        var surveyHours = GemHeader.HoursAheadOfUtc(survey.Metadata.SourceHeader ?? []) ?? 0;
        var parts = Array.ConvertAll(files, file => Dated(ReadOnSurveysClock(file, surveyHours, run), file, flown));
        RequireOneStation(parts);
        var merged = BaseReadings.Merge(parts);
        var readings = filter.AtTimes(merged, flown);
        if (!readings.Any(double.IsFinite))
        {
            throw new RefusalException(
                $"The base has readings {Period(merged.Times)}, and {survey.Name} was flown {Period(flown)}. "
                    + "Check the dates, and that both are UTC."
            );
        }

        return (readings, merged.Position);
    }

    /// <summary>Warns of the impossible readings of a channel or file, and refuses one that has no others.</summary>
    public static double[] WithoutDropOuts(double[] values, string source, ToolRun run)
    {
        var usable = BaseReadings.WithoutDropOuts(values);
        run.WarnOf(usable.Count(double.IsNaN) - values.Count(double.IsNaN), "reading", $"of {source} left out as impossible.");
        if (!usable.Any(double.IsFinite))
        {
            throw new RefusalException($"{source} has no reading that a base station could make, in nT.");
        }

        return usable;
    }

    /// <summary>The records' times in seconds since 1970; NaN for those that have a date but no time of day.</summary>
    private static double[] DatedTimes(Survey survey, double[] moments)
    {
        var time = survey.ReadTime()
            ?? throw new RefusalException($"{survey.Name} has no channel 'time' to match with the base's. Import it with --time.");
        return SurveyDates.IsDated(time) ? time : [.. moments.Select((moment, record) => double.IsNaN(time[record]) ? double.NaN : moment)];
    }

    /// <summary>Gives readings that have only a time of day the survey's date.</summary>
    private static BaseReadings Dated(BaseReadings readings, InputFile file, double[] flown)
    {
        if (SurveyDates.IsDated(readings.Times))
        {
            return readings;
        }

        var first = flown.Where(double.IsFinite).Min();
        var last = flown.Where(double.IsFinite).Max();
        if (last - first >= LongestUndatedSurvey)
        {
            throw new RefusalException($"{file} has times without dates, but the survey took more than a day. Add a column 'date' to it.");
        }

        var midnight = Math.Floor(first / ClockTimes.Day) * ClockTimes.Day;
        return readings with { Times = Array.ConvertAll(readings.Times, seconds => seconds + midnight) };
    }

    private static void RequireOneStation(BaseReadings[] parts)
    {
        var places = parts
            .Select(part => part.Position)
            .OfType<double[]>()
            .DistinctBy(position => (Math.Round(position[0], PositionDecimals), Math.Round(position[1], PositionDecimals)));
        if (places.Count() > 1)
        {
            throw new RefusalException($"The files of {Files} come from different places. Give those of one station.");
        }
    }

    /// <param name="surveyHours">By which the survey's clock is ahead of UTC, as a GEM's may be.</param>
    private static BaseReadings ReadOnSurveysClock(InputFile file, double surveyHours, ToolRun run)
    {
        var readings = Iaga2002.TryRead(file.Path);
        double? hours = 0;
        if (readings is null)
        {
            var table = LineFiles.Read(file, run);
            var times = RecordTimes.Of(table, new(), run.Report);
            readings = ReadTable(table, times, file, run);
            hours = times.StatesZone ? 0 : GemHeader.HoursAheadOfUtc(table.Header);
        }

        if (hours is null && surveyHours != 0)
        {
            run.Report.Warn($"The survey's clock is at UTC{surveyHours:+0.##;-0.##}. {file} states no zone, and is taken to share it.");
        }

        var shift = surveyHours - (hours ?? surveyHours);
        if (shift != 0)
        {
            run.Report.Note($"The times of {file} are shifted by {shift:0.##} h, to the zone of the survey's clock");
        }

        return readings with { Times = Array.ConvertAll(readings.Times, seconds => seconds + (3600 * shift)) };
    }

    private static BaseReadings ReadTable(SourceTable table, RecordTimes times, InputFile file, ToolRun run)
    {
        var time = times.Time
            ?? throw new RefusalException($"{file} has no column of times among {Phrases.List(table.Names)}. Name it 'time'.");
        var field = table.Choose(run.Arguments.Find(FieldColumn), $"{FieldColumn}", Roles.BaseField) ?? LikelyField(table, file);
        run.Report.Note($"Base: {field.Name} of {file}");
        if (UnitOf(field) is { } unit && unit != Units.Nanotesla)
        {
            ReportUnit(unit, field, file, run);
        }

        return new(time.ToNumbers(), WithoutDropOuts(InNanotesla(field), $"{file}", run), null);
    }

    private static string? UnitOf(Column column) => column.Unit ?? UnitNames.Within(column.Name);

    /// <summary>A column's numbers, converted if it states another unit of the magnetic field.</summary>
    private static double[] InNanotesla(Column column)
    {
        var factor = Units.Factor(UnitOf(column) ?? Units.Nanotesla, Units.Nanotesla) ?? 1;
        return Array.ConvertAll(column.ToNumbers(), value => factor * value);
    }

    private static void ReportUnit(string unit, Column field, InputFile file, ToolRun run)
    {
        if (Units.Factor(unit, Units.Nanotesla) is null)
        {
            run.Report.Warn($"{field.Name} of {file} is said to be in {unit}, but is taken to be in nT. Is it the right column?");
        }
        else
        {
            run.NoteOnce($"Converting from {unit} to {Units.Nanotesla}");
        }
    }

    /// <summary>The only column of numbers beside the time and date, or else the only one that holds a total field.</summary>
    private static Column LikelyField(SourceTable table, InputFile file)
    {
        var candidates = table.Columns.FindAll(column =>
            !column.IsText && column.Name != Roles.Time.In(table.Names) && column.Name != Roles.Date.In(table.Names)
        );
        var likely = candidates.Count == 1 ? candidates : candidates.FindAll(column => BaseReadings.AreTotalField(InNanotesla(column)));
        if (likely.Count != 1)
        {
            var names = Phrases.List(candidates.Select(column => column.Name));
            throw new RefusalException($"It is not plain which column of {file} has the field: {names}. Name it with {FieldColumn}.");
        }

        return likely[0];
    }

    /// <summary>The first and last of some times in seconds since 1970, as words for a message.</summary>
    private static string Period(double[] times)
    {
        var known = Array.FindAll(times, time => Math.Abs(time) < MainField.FarthestSeconds);
        if (known is [])
        {
            return "at no time";
        }

        var first = DateTime.UnixEpoch.AddSeconds(known.Min());
        var last = DateTime.UnixEpoch.AddSeconds(known.Max());
        return $"from {first:yyyy-MM-dd HH:mm} to {last:yyyy-MM-dd HH:mm}";
    }
}
