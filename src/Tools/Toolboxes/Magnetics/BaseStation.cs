using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Iaga;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

/// <summary>The field's variation in time at each record, from a magnetometer on the ground.</summary>
internal static class BaseStation
{
    /// <summary>The earth's total field is nowhere weaker than twice this.</summary>
    public const double LeastTotalField = 10_000;

    private static readonly ChannelOrFileParameter Base = new(
        "base",
        "Base-station channel",
        "The channel with the base station's readings, or a file as for --base-file."
    );

    private static readonly InputsParameter Files = new(
        "base-file",
        "Or base-station files",
        "IAGA-2002 files, or tables with a UTC time and a total field; * stands for any letters.",
        pickMany: true
    );

    private static readonly NumbersParameter Position = new(
        "base-position",
        "Position of the base",
        "Its longitude, latitude and height, as in 8.055,53.508,5, unless a header states them."
    );
    private static readonly NumberParameter Level = new(
        "base-level",
        "Or its quiet level",
        "A level to take off the base's readings instead of its IGRF."
    )
    {
        Unit = "nT",
        Advanced = true,
    };
    private static readonly TextParameter Column = new(
        "base-column",
        "Column in the base's table",
        "The table's column with the field, if it is not plain which."
    )
    {
        Advanced = true,
    };

    private static readonly NumberParameter Smoothing = new(
        "base-smoothing",
        "Smoothing of the base",
        "The period that the low pass halves; 0 neither despikes nor smooths."
    )
    {
        Unit = "s",
        Default = "60",
        Minimum = 0,
        Maximum = 86_400,
        Advanced = true,
    };

    private static readonly NumberParameter MaxGap = new(
        "base-max-gap",
        "Longest gap in the base",
        "Longer gaps in its readings are not bridged."
    )
    {
        Unit = "s",
        Default = "300",
        Minimum = 0,
        Advanced = true,
    };

    private static readonly Role Field = new(
        "(?:t|mag|tmi)?base(?:mag|station)? (?:total|mag|magnetic)field tmi totalintensity mag field f t nt"
    );

    public static Parameter[] Options => [Base, Files, Position, Level, Column, Smoothing, MaxGap];

    /// <param name="moments">Of the records, in seconds since 1970.</param>
    /// <returns>NaN where the base does not cover a record; null without a base.</returns>
    public static double[]? Variation(Survey survey, double[] moments, MainField model, ToolRun run)
    {
        var arguments = run.Arguments;
        arguments.AllowOneOf(Base, Files);
        arguments.AllowOneOf(Position, Level);
        var files = arguments.Find(Base) is InputFile one ? [one] : arguments.Find(Files);
        if (files is null && !arguments.Has(Base))
        {
            return null;
        }

        var (readings, stated) = files is null
            ? FromChannel(survey, (string)arguments.Get(Base), run)
            : FromFiles(files, survey, moments, run);
        var (usual, position) = (readings.Where(double.IsFinite).Median(), arguments.Find(Position) ?? stated);
        if (arguments.Has(Level) || Math.Abs(usual) < LeastTotalField || position is null)
        {
            var level = arguments.Find(Level) ?? (Math.Abs(usual) < LeastTotalField ? 0 : usual);
            run.Report.Note($"Base: its readings less {level:0.##} nT are the variation");
            if (!arguments.Has(Level) && level != 0)
            {
                run.Report.Warn(
                    $"The base's position is unknown, so its median stands in for its IGRF, which shifts all anomalies by a constant. Give {Position}."
                );
            }

            return Array.ConvertAll(readings, reading => reading - level);
        }

        if (position is not [>= -180 and <= 360 and var longitude, >= -90 and <= 90 and var latitude, > -1000 and < 9000 and var height])
        {
            throw new RefusalException(
                $"{string.Join(',', position)} is no position of a base. Give {Position} as longitude, latitude and height in metres."
            );
        }

        var variation = survey.Track.PerRecord(
            i => readings[i] - model.At(longitude, latitude, height, MainField.YearOf(moments[i])).Total,
            run.Workers
        );
        run.Report.Note(
            $"Base: at {longitude}° E, {latitude}° N, {height} m; it reads a median of {variation.Where(double.IsFinite).Median():0.#} nT above its IGRF"
        );
        return variation;
    }

    private static (double[] Readings, double[]? Position) FromChannel(Survey survey, string channel, ToolRun run)
    {
        var values = Possible(survey.ReadNumbers(survey.Require(channel, Base)), channel, run);
        var header = new KeywordHeader(survey.Metadata.SourceHeader);
        double[] position = [.. header.Numbers("LON_BASE"), .. header.Numbers("LAT_BASE"), .. header.Numbers("ALT_BASE")];
        if (survey.ReadTime() is { } time)
        {
            var cleaned = new LineAxes(survey, AxisUnit.Seconds, run.Arguments.Get(MaxGap), run.Workers).Apply(values, (axis, line) =>
                axis.FillGaps(Cleaned(axis, line, run.Arguments))
            );
            values = [.. cleaned.Select((value, record) => double.IsNaN(time[record]) ? values[record] : value)];
        }
        else if (run.Arguments.Get(Smoothing) > 0)
        {
            run.Report.Warn($"{survey.Name} has no time, so the base's readings are neither despiked nor smoothed.");
        }

        return (values, position.Length == 3 ? position : null);
    }

    private static (double[] Readings, double[]? Position) FromFiles(InputFile[] files, Survey survey, double[] moments, ToolRun run)
    {
        var time = survey.ReadTime()
            ?? throw new RefusalException($"{survey.Name} has no channel 'time' to match with the base's. Import it with --time.");
        time = SurveyDates.IsDated(time) ? time : [.. moments.Select((moment, record) => double.IsNaN(time[record]) ? double.NaN : moment)];
        var parts = Array.ConvertAll(files, file => Dated(Iaga2002.TryRead(file.Path) ?? ReadTable(file, run), file, time));
        if (
            parts
                .Select(part => part.Position)
                .OfType<double[]>()
                .DistinctBy(position => (Math.Round(position[0], 2), Math.Round(position[1], 2)))
                .Count() > 1
        )
        {
            throw new RefusalException($"The files of {Files} come from different places. Give those of one station.");
        }

        var series = parts
            .SelectMany(part => part.Times.Zip(part.Values))
            .Where(pair => double.IsFinite(pair.First + pair.Second))
            .OrderBy(pair => pair.First)
            .DistinctBy(pair => pair.First)
            .ToArray();
        double[] times = Array.ConvertAll(series, pair => pair.First),
            nowhere = new double[series.Length];
        var axis = new LineAxis(new Track(nowhere, nowhere, []), times, new(0, times.Length), AxisUnit.Seconds, run.Arguments.Get(MaxGap));
        var (cleaned, longest) = (
            Cleaned(axis, Array.ConvertAll(series, pair => pair.Second), run.Arguments),
            run.Arguments.Get(MaxGap) + axis.Step
        );
        var readings = Array.ConvertAll(time, moment => Array.BinarySearch(times, moment) is var found && found >= 0 ? cleaned[found]
            : ~found is > 0 and var next && next < times.Length && times[next] - times[next - 1] <= longest
                ? double.Lerp(cleaned[next - 1], cleaned[next], (moment - times[next - 1]) / (times[next] - times[next - 1]))
            : double.NaN);
        static string Span(IEnumerable<double> seconds) =>
            seconds.Where(moment => Math.Abs(moment) < 5e10).ToList() is { Count: > 0 } known
                ? $"from {DateTime.UnixEpoch.AddSeconds(known.Min()):yyyy-MM-dd HH:mm} to {DateTime.UnixEpoch.AddSeconds(known.Max()):yyyy-MM-dd HH:mm}"
                : "at no time";
        return readings.Any(double.IsFinite)
            ? (readings, parts[0].Position)
            : throw new RefusalException(
                $"The base has readings {Span(times)}, and {survey.Name} was flown {Span(time)}. Check the dates, and that both are UTC."
            );
    }

    /// <summary>Gives readings that have only a time of day the survey's date.</summary>
    private static BaseReadings Dated(BaseReadings readings, InputFile file, double[] time)
    {
        if (SurveyDates.IsDated(readings.Times))
        {
            return readings;
        }

        double first = time.Where(double.IsFinite).Min(),
            last = time.Where(double.IsFinite).Max();
        return last - first < 0.6 * ClockTimes.Day
            ? readings with
            {
                Times = Array.ConvertAll(readings.Times, seconds => seconds + (Math.Floor(first / ClockTimes.Day) * ClockTimes.Day)),
            }
            : throw new RefusalException(
                $"{file} has times without dates, but the survey took more than a day. Add a column 'date' to it."
            );
    }

    private static BaseReadings ReadTable(InputFile file, ToolRun run)
    {
        var table = LineFiles.Read(file, run);
        var time = RecordTimes.Of(table, new(), run.Report).Time
            ?? throw new RefusalException($"{file} has no column of times among {Phrases.List(table.Names)}. Name it 'time'.");
        var others = table.Columns.FindAll(column =>
            !column.IsText && column.Name != Role.Time.In(table.Names) && column.Name != Role.Date.In(table.Names)
        );
        var field = table.Choose(run.Arguments.Find(Column), $"{Column}", Field)
            ?? (
                others is [var only] ? only
                : others.FindAll(column => IsTotalField(column.ToNumbers())) is [var total] ? total
                : throw new RefusalException(
                    $"It is not plain which column of {file} has the field: {Phrases.List(others.Select(column => column.Name))}. Name it with {Column}."
                )
            );
        run.Report.Note($"Base: {field.Name} of {file}");

        return new(time.ToNumbers(), Possible(field.ToNumbers(), $"{file}", run), null);
    }

    private static bool IsTotalField(double[] values) => values.Where(double.IsFinite).Median() is > LeastTotalField and < 88_888;

    /// <summary>Drop-outs are logged as 0, 99999 and the like, and may last too long to pass for spikes.</summary>
    private static double[] Possible(double[] values, string source, ToolRun run)
    {
        var isTotal = IsTotalField(values);
        var usable = Array.ConvertAll(values, value =>
            (isTotal ? value is > LeastTotalField and < 88_888 : Math.Abs(value) < 9_000) ? value : double.NaN
        );
        run.WarnOf(usable.Count(double.IsNaN) - values.Count(double.IsNaN), "reading", $"of {source} left out as impossible.");
        return usable.Any(double.IsFinite)
            ? usable
            : throw new RefusalException($"{source} has no reading that a base station could make, in nT.");
    }

    /// <summary>A passing car spoils some seconds; among slower readings a spike is a single one.</summary>
    private static double[] Cleaned(LineAxis axis, double[] values, Arguments arguments) =>
        arguments.Get(Smoothing) is > 0 and var period
            ? axis.LowPass(axis.Step < 5 ? axis.NonLinear(values, 10, 1) : axis.Despike(values, null), period)
            : values;
}
