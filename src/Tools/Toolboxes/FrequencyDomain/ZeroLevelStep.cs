using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>The step of fdem-correct that takes the drift of the zero level off raw readings, with its options.</summary>
internal static class ZeroLevelStep
{
    /// <summary>A zero level may hold this share of the ground's response without a warning.</summary>
    private const double GreatestGroundShare = 0.02;

    /// <summary>Noise over resistive ground makes up to half of the readings negative; a greater share than this has a cause.</summary>
    private const double GreatestNegativeShare = 0.6;

    private static readonly NumberParameter Height = new(
        "zero-height",
        "Height of the zero level",
        "The height above which the ground's response is taken as nothing, so that the readings there give the zero level."
    )
    {
        Unit = "m",
        Default = "350",
        Minimum = 50,
    };
    private static readonly InputParameter Table = new(
        Content.Table,
        "zero-levels",
        "Or a table of zero levels",
        "A table of zero levels, with a row per time and a column per raw channel; a level that is left out is read from the data "
            + "at that time."
    )
    {
        Advanced = true,
    };

    public static Parameter[] Options => [Height, Table];

    /// <summary>Changes the soundings' readings in place, flight by flight.</summary>
    public static void Apply(Survey survey, SurveySoundings soundings, ToolRun run)
    {
        var time = survey.ReadTime();
        var table = ReadTable(time, soundings, run);
        foreach (var (flight, records) in survey.Track.Flights(time))
        {
            var drift = new FlightDrift(soundings.Readings, records, time);
            var levels = table is null
                ? drift.LevelsAbove(run.Arguments.Get(Height), soundings.Heights)
                : drift.LevelsAmong(table.LevelsOf(flight));
            var name = flight is null ? "The survey" : $"Flight {flight}";
            Report(name, levels.Count, run.Report);
            if (levels.Count == 0)
            {
                continue;
            }

            drift.Subtract(levels);
            WarnOfUncovered(name, drift, levels, soundings, run.Report);
            WarnOfNegative(name, records, soundings, run);
            if (table is null)
            {
                WarnOfLowLevels(name, drift.GroundShareAbove(run.Arguments.Get(Height), soundings.Heights), run.Report);
            }
        }
    }

    private static void WarnOfUncovered(string name, FlightDrift drift, List<ZeroLevel> levels, SurveySoundings soundings, IReporter report)
    {
        var lacking = soundings.Channels.Where((_, channel) => !levels.Exists(level => double.IsFinite(level.Levels[channel]))).ToList();
        if (lacking.Count > 0)
        {
            report.Warn($"{name} has no zero level for {Phrases.List(lacking)}, whose drift stays.");
        }

        var beyond = drift.CountBeyond(levels);
        if (levels.Count > 1 && beyond > 0)
        {
            report.Warn(
                $"{name} has {Phrases.Count(beyond, "record")} over {FlightDrift.LongestHold} s before its first zero level or after "
                    + "its last. The nearest level is taken off there, and further drift stays."
            );
        }
    }

    /// <summary>The highest frequency has the strongest response, and magnetic ground turns it negative last.</summary>
    private static void WarnOfNegative(string name, int[] records, SurveySoundings soundings, ToolRun run)
    {
        var (pair, coil) = soundings.Coils.Index().MaxBy(entry => entry.Item.Frequency);
        var readings = soundings.ReadingsOf(pair);
        var sums = records
            .Where(record => soundings.Heights[record] <= run.Arguments.Get(Height))
            .Select(record => readings.Inphase[record] + readings.Quadrature[record])
            .Where(double.IsFinite)
            .ToList();
        if (sums.Count(sum => sum < 0) > GreatestNegativeShare * sums.Count)
        {
            run.Report.Warn(
                $"{name} reads mostly below its zero level at {coil.Frequency} Hz. Check the sign and unit of readings and levels, "
                    + $"and that {soundings.HeightChannel} is above {Height} only in the climbs."
            );
        }
    }

    private static void WarnOfLowLevels(string name, double groundShare, IReporter report)
    {
        if (groundShare > GreatestGroundShare)
        {
            report.Warn(
                $"{name} has a zero level from so low that it holds {100 * groundShare:0} % or more of the ground's response, "
                    + $"which is taken off too. Raise {Height}, or give {Table}."
            );
        }
    }

    /// <returns>Null if none is given.</returns>
    private static ZeroLevelTable? ReadTable(double[]? time, SurveySoundings soundings, ToolRun run)
    {
        if (run.Arguments.Find(Table) is not { } file)
        {
            return null;
        }

        if (time is null)
        {
            throw new RefusalException($"{Table} needs a survey with times. Import it with --time.");
        }

        return ZeroLevelTable.Read(file, time, soundings, run);
    }

    private static void Report(string name, int levels, IReporter report)
    {
        switch (levels)
        {
            case 0:
                report.Warn($"{name} has no zero level, so its drift stays. Give {Table}, or lower {Height}.");
                break;
            case 1:
                report.Warn($"{name} has 1 zero level, which gives an offset but no drift.");
                break;
            default:
                report.Note($"{name} has {Phrases.Count(levels, "zero level")}");
                break;
        }
    }
}
