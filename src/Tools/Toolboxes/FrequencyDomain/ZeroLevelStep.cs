using AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>The step of fdem-correct that takes the drift of the zero level off raw readings, with its options.</summary>
internal static class ZeroLevelStep
{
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
            Report(flight, levels.Count, run.Report);
            drift.Subtract(levels);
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

    private static void Report(string? flight, int levels, IReporter report)
    {
        var name = flight is null ? "The survey" : $"Flight {flight}";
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
