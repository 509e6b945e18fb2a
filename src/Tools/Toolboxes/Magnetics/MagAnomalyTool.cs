using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Catalog;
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

    /// <summary>The median anomaly of a survey is seldom further from zero than this many nT.</summary>
    private const double GreatestUsualLevel = 2000;

    private static readonly FieldPart MainPart = new("igrf", "The main field", "without a position, height or date");
    private static readonly FieldPart DiurnalPart = new("mag_diurnal", "The variation at the base station", "that the base does not cover");
    private static readonly FieldPart HeadingPart = new("mag_heading", "The heading error", "without a course");

    private static readonly SurveyInput Input = new("Survey", "A survey with the measured total field, or any point layer that has it.");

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
            [
                .. Input,
                MagnetometerRecords.Channel,
                MagnetometerRecords.Height,
                MagnetometerRecords.Date,
                .. BaseStation.Options,
                MagnetometerRecords.Lag,
                Heading,
                Igrf.File,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var logged = MagnetometerRecords.ReadTotalField(survey, Anomaly, run);
        var shifted = MagnetometerRecords.WithoutLag(survey, logged, run);
        var heights = MagnetometerRecords.ReadHeights(survey, run);
        var moments = MagnetometerRecords.ReadMoments(survey, run);
        var model = Igrf.For(run.Arguments, moments);
        var geographic = survey.Crs.Transform(survey.Track, Crs.Wgs84);

        var results = new ChannelSet(survey);
        var mainField = model.TotalAlong(geographic, heights, moments, run.Workers, run.Begin("Computing the main field"));
        var variation = BaseStation.Variation(survey, logged, moments, model, run);
        var headingErrors = HeadingErrors(survey, run.Arguments);
        var field = TakeOff(shifted, MainPart, mainField, results, run);
        field = TakeOff(field, DiurnalPart, variation, results, run);
        field = TakeOff(field, HeadingPart, headingErrors, results, run);
        if (!field.Any(double.IsFinite))
        {
            throw new RefusalException(
                $"{survey.Name} has no record with all that an anomaly needs: "
                    + "a reading, position, height, date and, if given, a base reading."
            );
        }

        var level = field.Where(double.IsFinite).Median();
        if (Math.Abs(level) > GreatestUsualLevel)
        {
            run.Report.Warn($"The anomaly is typically {level:N0} nT, which few areas have. Check the survey's CRS, its date and the base.");
        }

        var checks = new CorrectionChecks(survey, field, run);
        checks.WarnOfJumps(logged);
        var lagErrors = shifted == logged ? null : TotalField.Without(logged, shifted);
        if (!checks.WarnOfHarm(lagErrors, $"{MagnetometerRecords.Lag}", "Check its size and sign, and that it was not applied before."))
        {
            checks.WarnOfLagLeft();
        }

        checks.WarnOfHarm(headingErrors, $"{Heading}", "Check its signs: it takes what the sensor reads too high.");
        checks.WarnOfHarm(variation, "The base", "Check that its times are UTC, its sign, and that it was not taken off before.");
        if (variation is null)
        {
            checks.WarnOfUnusedBase(logged);
        }

        results.Add(Anomaly, "nT", "The total-field anomaly", field);
        results.Theme = Theme.Of(Anomaly, styles.ForChannel(Anomaly, "nT"));
        results.Metadata = survey.Metadata with { Date = SurveyDates.Middle(moments) };
        results.Write(run, Output);
    }

    /// <summary>Adds a part of the field to the results, and returns the field without it.</summary>
    /// <param name="values">The part at each record; null if it was not asked for.</param>
    private static double[] TakeOff(double[] field, FieldPart part, double[]? values, ChannelSet results, ToolRun run)
    {
        if (values is null)
        {
            return field;
        }

        var lost = values.Where((value, record) => double.IsNaN(value) && double.IsFinite(field[record])).Count();
        run.WarnOf(lost, "record", $"{part.Lack} left NULL in {Anomaly}.");
        results.Add(part.Channel, "nT", part.Description, Array.ConvertAll(values, TotalField.Rounded));
        return TotalField.Without(field, values);
    }

    private static double[]? HeadingErrors(Survey survey, Arguments arguments)
    {
        if (arguments.Find(Heading) is not { } table)
        {
            return null;
        }

        if (HeadingError.RepeatsAHeading(table))
        {
            throw new RefusalException($"{Heading} gives one course twice.");
        }

        return HeadingError.Along(MetricCrs.Project(survey.Track, survey.Crs).Track, table);
    }

    /// <summary>A part of the total field that is taken off, and the channel that keeps it.</summary>
    /// <param name="Lack">The words for the records at which it is unknown.</param>
    private sealed record FieldPart(string Channel, string Description, string Lack);
}
