using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

/// <summary>Reads what a survey's magnetometer measured, how high and when, with the options that find these.</summary>
internal static class MagnetometerRecords
{
    /// <summary>The main field changes by up to some 10 nT in this many days.</summary>
    private const int HarmlessDays = 30;

    /// <summary>No survey aircraft flies higher than this many metres.</summary>
    private const double HighestFlight = 12_000;

    public static readonly ChannelParameter Channel = new("channel", "Total field", "The channel with the measured total field in nT.")
    {
        Required = true,
    };

    public static readonly ChannelParameter Height = new(
        "height",
        "Height above sea level",
        "The channel with the sensor's height above sea level or the ellipsoid, or one height in metres; detected if it has a usual name."
    );

    public static readonly TextParameter Date = new(
        "date",
        "Date",
        "One date for the IGRF, as in 2014-04-29, or a channel of dates; each record's own if left out."
    );

    public static readonly NumberParameter Lag = new(
        "lag",
        "Lag",
        "How much later than their positions the magnetometer's readings were logged; they are shifted back by this."
    )
    {
        Unit = "s",
        Default = "0",
        Minimum = -600,
        Maximum = 600,
    };

    /// <summary>The total field in nT as it was logged; NaN where it is missing or impossible.</summary>
    /// <param name="result">The channel that such records leave empty, for the warning.</param>
    public static double[] ReadTotalField(Survey survey, string result, ToolRun run)
    {
        var channel = survey.Require(run.Arguments.Get(Channel), Channel);
        var readings = survey.ReadNumbers(channel, Units.Nanotesla);
        var median = readings.Where(double.IsFinite).Median();
        if (!TotalField.IsPossible(median))
        {
            throw new RefusalException(
                $"{channel} is about {median:G4}, which is no total field in nT; the earth's is 22,000 to 67,000. "
                    + "It may be an anomaly already."
            );
        }

        readings = Array.ConvertAll(readings, reading => TotalField.IsPossible(reading) ? reading : double.NaN);
        var isLeftOut = survey.Exclusions.Of(channel);
        var unusable = readings.Where((reading, record) => double.IsNaN(reading) && isLeftOut?[record] != true).Count();
        run.WarnOf(unusable, "record", $"with {channel} missing or impossible left NULL in {result}.");
        return readings;
    }

    /// <summary>The sensor's height above sea level, in metres.</summary>
    public static double[] ReadHeights(Survey survey, ToolRun run)
    {
        if (survey.ChannelOrNumber(run.Arguments, Height, Roles.Altitude) is { } altitude)
        {
            run.Report.Note($"Height above sea level: {altitude.Name}");
            var usual = altitude.Values.Where(double.IsFinite).Median();
            if (Math.Abs(usual) > HighestFlight)
            {
                run.Report.Warn($"{altitude.Name} is about {usual:N0}, but is taken as the height in metres. Check {Height}.");
            }

            HeightChecks.CheckAltitude(survey, altitude.Name, altitude.Values, Height);
            return altitude.Values;
        }

        if (survey.Detect(Roles.Elevation) is { } ground && survey.Detect(Roles.Height) is { } clearance)
        {
            run.Report.Note($"Height above sea level: {ground} + {clearance}");
            return [.. survey.ReadMetres(ground).Zip(survey.ReadMetres(clearance), (elevation, height) => elevation + height)];
        }

        return survey.Z
            ?? throw new RefusalException(
                $"{survey.Name} has no channel with a usual name for the height above sea level. Give {Height}, as a channel or in metres."
            );
    }

    /// <summary>The time of each record, in seconds since 1970.</summary>
    public static double[] ReadMoments(Survey survey, ToolRun run)
    {
        if (run.Arguments.Find(Date) is not { } text)
        {
            return SurveyDates.Read(survey) ?? throw new RefusalException($"{survey.Name} has no dates. Give {Date}, as in 2014-04-29.");
        }

        var moments = GivenMoments(survey, text);
        var own = OwnMoments(survey);
        if (SurveyDates.Middle(moments) is { } given && SurveyDates.Middle(own) is { } flown)
        {
            var secondsOutside = Math.Max(own.Min() - SurveyDates.On(given), SurveyDates.On(given) - own.Max());
            if (secondsOutside > HarmlessDays * ClockTimes.Day)
            {
                run.Report.Warn(
                    $"{Date} gives {given:yyyy-MM-dd}, but the records say {flown:yyyy-MM-dd}. "
                        + $"The main field is that of {Date}; leave it out if the records are right."
                );
            }
        }

        return moments;
    }

    /// <summary>The readings shifted back by the lag; the same array if there is none.</summary>
    public static double[] WithoutLag(Survey survey, double[] readings, ToolRun run)
    {
        var lag = run.Arguments.Get(Lag);
        if (lag == 0)
        {
            return readings;
        }

        var shifted = new LineAxes(survey, AxisUnit.Seconds, null, run.Workers).Apply(readings, (axis, line) => axis.Lag(line, lag));
        var lost = shifted.Count(double.IsNaN) - readings.Count(double.IsNaN);
        run.WarnOf(lost, "record", $"at the ends of lines and gaps left NULL by {Lag}.");
        return shifted;
    }

    /// <summary>The dates that the records state; none if they cannot be read, which is a reason to give one.</summary>
    private static double[] OwnMoments(Survey survey)
    {
        try
        {
            return Array.FindAll(SurveyDates.Read(survey) ?? [], double.IsFinite);
        }
        catch (RefusalException)
        {
            return [];
        }
    }

    private static double[] GivenMoments(Survey survey, string text)
    {
        if (SurveyDates.Parse(text) is { } day)
        {
            var timeOfDay = survey.ReadTime() is { } clock && !SurveyDates.IsDated(clock) ? clock : null;
            return [.. Enumerable.Range(0, survey.Count).Select(record => SurveyDates.On(day, timeOfDay?[record]))];
        }

        var channel = survey.Find(text)
            ?? throw new RefusalException(
                $"{Date} takes a date such as 2014-04-29 or a channel of {survey.Name}, and {Phrases.Quote(text)} is neither."
            );
        return SurveyDates.Read(survey, channel)
            ?? throw new RefusalException($"{survey.Name} has no dates in {channel}. Give {Date}, as in 2014-04-29.");
    }
}
