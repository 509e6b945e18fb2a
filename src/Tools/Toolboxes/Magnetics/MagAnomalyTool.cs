using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Magnetics;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

internal sealed class MagAnomalyTool(StyleLibrary styles) : ITool
{
    private const string Anomaly = "mag_anomaly";

    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelParameter Channel = new("channel", "Total field", "The channel with the measured total field in nT.")
    {
        Required = true,
    };

    private static readonly ChannelParameter Height = new(
        "height",
        "Height above sea level",
        "The channel with the sensor's height above sea level or the ellipsoid, or one height in metres; detected if it has a usual name."
    );

    private static readonly TextParameter Date = new(
        "date",
        "Date",
        "One date for the IGRF, as in 2014-04-29, or a channel of dates; each record's own if left out."
    );
    private static readonly NumberParameter Lag = new("lag", "Lag", "How late the readings were logged.")
    {
        Unit = "s",
        Default = "0",
        Minimum = -600,
        Maximum = 600,
    };

    private static readonly PairsParameter Heading = new(
        "heading",
        "Heading errors",
        "What the sensor reads too high in nT on each course from grid north, as in 0:1.5,180:-1.5; courses between are interpolated."
    );

    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Magnetic anomaly",
        "The input plus igrf, mag_anomaly and each correction that was made."
    );

    public ToolDescription Description { get; } =
        new(
            "mag-anomaly",
            "Magnetic anomaly",
            Toolbox.Magnetics,
            """
            Takes the main field, the daily variation and heading errors off the total field.

            The main field is IGRF-14 (1945 to 2030) at each record's place, height and time. The base station's readings are
            despiked and smoothed, and their own IGRF is taken off. A record that the base does not cover gets no anomaly.
            """,
            [.. Input, Channel, Height, Date, .. BaseStation.Options, Lag, Heading, Igrf.File, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (results, total) = (new ChannelSet(survey), TotalField(survey, run));
        var (heights, moments) = (Heights(survey, run), Moments(survey, run.Arguments));
        var (model, place) = (Igrf.For(run.Arguments, moments), survey.Crs.Transform(survey.Track, Crs.Wgs84));
        var main = survey.Track.PerRecord(
            i => model.At(place.X[i], place.Y[i], heights[i], MainField.YearOf(moments[i])).Total,
            run.Workers,
            run.Begin("Computing the main field")
        );
        void Subtract(string name, string description, double[]? part, string lack)
        {
            if (part is not null)
            {
                run.WarnOf(
                    part.Where((value, i) => double.IsNaN(value) && double.IsFinite(total[i])).Count(),
                    "record",
                    $"{lack} left NULL in {Anomaly}."
                );
                results.Add(name, "nT", description, Array.ConvertAll(part, value => Math.Round(value, 4)));
                total = [.. total.Zip(part, (whole, value) => Math.Round(whole - Math.Round(value, 4), 6))];
            }
        }

        Subtract("igrf", "The main field", main, "without a position, height or date");
        Subtract(
            "mag_diurnal",
            "The variation at the base station",
            BaseStation.Variation(survey, moments, model, run),
            "that the base does not cover"
        );
        Subtract("mag_heading", "The heading error", HeadingErrors(survey, run.Arguments), "without a course");
        if (!total.Any(double.IsFinite))
        {
            throw new RefusalException(
                $"{survey.Name} has no record with all that an anomaly needs: a reading, position, height, date and, if given, a base reading."
            );
        }

        results.Add(Anomaly, "nT", "The total-field anomaly", total);
        (results.Theme, results.Metadata) = (
            Theme.Of(Anomaly, styles.ForChannel(Anomaly, "nT")),
            survey.Metadata with
            {
                Date = SurveyDates.Middle(moments),
            }
        );
        results.Write(run, Output);
    }

    private static double[] TotalField(Survey survey, ToolRun run)
    {
        var channel = survey.Require(run.Arguments.Get(Channel), Channel);
        var values = survey.ReadNumbers(channel);
        static bool IsPossible(double value) => value is > BaseStation.LeastTotalField and < 50 * BaseStation.LeastTotalField;
        if (values.Where(double.IsFinite).Median() is var usual && !IsPossible(usual))
        {
            throw new RefusalException(
                $"{channel} is about {usual:G4}, which is no total field in nT; the earth's is 22,000 to 67,000. It may be an anomaly already."
            );
        }

        run.WarnOf(values.Count(value => !IsPossible(value)), "record", $"with {channel} missing or impossible left NULL in {Anomaly}.");
        values = Array.ConvertAll(values, value => IsPossible(value) ? value : double.NaN);
        if (run.Arguments.Get(Lag) is not 0 and var lag)
        {
            var shifted = new LineAxes(survey, AxisUnit.Seconds, null, run.Workers).Apply(values, (axis, line) => axis.Lag(line, lag));
            run.WarnOf(
                shifted.Count(double.IsNaN) - values.Count(double.IsNaN),
                "record",
                $"at the ends of lines and gaps left NULL by {Lag}."
            );
            return shifted;
        }

        return values;
    }

    private static double[] Heights(Survey survey, ToolRun run)
    {
        if (survey.ChannelOrNumber(run.Arguments, Height, Role.Altitude) is var (name, heights))
        {
            run.Report.Note($"Height above sea level: {name}");
            return heights;
        }

        if ((Role.Elevation.In(survey.Names), Role.Height.In(survey.Names)) is ({ } ground, { } clearance))
        {
            run.Report.Note($"Height above sea level: {ground} + {clearance}");
            return [.. survey.ReadMetres(ground).Zip(survey.ReadMetres(clearance), (one, other) => one + other)];
        }

        return survey.Z
            ?? throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the height above sea level. Give {Height}, as a channel or in metres."
            );
    }

    private static double[] Moments(Survey survey, Arguments arguments)
    {
        var text = arguments.Find(Date);
        if (text is not null && SurveyDates.Parse(text) is { } day)
        {
            var time = survey.ReadTime() is { } clock && !SurveyDates.IsDated(clock) ? clock : null;
            return [.. Enumerable.Range(0, survey.Count).Select(record => SurveyDates.On(day, time?[record]))];
        }

        var channel = text is null
            ? null
            : survey.Find(text)
                ?? throw new RefusalException(
                    $"{Date} takes a date such as 2014-04-29 or a channel of {survey.Name}, and {Phrases.Quote(text)} is neither."
                );
        return SurveyDates.Read(survey, channel)
            ?? throw new RefusalException(
                $"{survey.Name} has no dates{(channel is null ? "" : $" in {channel}")}. Give {Date}, as in 2014-04-29."
            );
    }

    private static double[]? HeadingErrors(Survey survey, Arguments arguments)
    {
        if (arguments.Find(Heading) is not { } table)
        {
            return null;
        }

        return table.DistinctBy(row => ((row.Key % 360) + 360) % 360).Count() == table.Length
            ? Array.ConvertAll(HeadingError.Courses(MetricCrs.Project(survey.Track, survey.Crs).Track), course =>
                double.IsNaN(course) ? course : HeadingError.At(table, course)
            )
            : throw new RefusalException($"{Heading} gives one course twice.");
    }
}
