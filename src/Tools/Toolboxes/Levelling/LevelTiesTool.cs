using AeroGeo.Engine.Levelling;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Levelling;

internal sealed class LevelTiesTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey with tie lines.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to level.") { Required = true };
    private static readonly ChoiceParameter<Grouping> By = new(
        "by",
        "Level each",
        "Whether each line or each flight has a level error of its own."
    )
    {
        Default = "line",
    };
    private static readonly ChoiceParameter<LevelModel> Model = new(
        "model",
        "Form of the error",
        "How the level error changes along a line, or with time in a flight: not at all, as a linear drift, or as a cubic spline."
    )
    {
        Default = "constant",
    };

    private static readonly NumberParameter Knots = new(
        "knot-spacing",
        "Knot spacing",
        "The distance flown from knot to knot when the level error is a spline; "
            + $"{TieLevelling.CrossingsPerKnot} times that between crossings if left out."
    )
    {
        Unit = "m",
        Minimum = 1,
    };

    private static readonly NumberParameter Limit = new(
        "limit",
        "Amplitude limit",
        "The greatest level error to believe unless two crossings confirm it, in the channel's unit and counted from the lines' median; "
            + "found from the errors of all lines if left out."
    )
    {
        Minimum = 0,
        Advanced = true,
    };

    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Levelled survey",
        "The input plus <channel>_tie and <channel>_tie_correction."
    );

    private enum Grouping
    {
        Line,
        Flight,
    }

    public ToolDescription Description { get; } =
        new(
            "level-ties",
            "Level with tie lines",
            Toolbox.Levelling,
            """
            Adjusts all traverses and ties at once, so that they agree where they cross.

            Crossings on steep gradients or at different heights count less, and so do those that disagree with the rest. A large
            correction is limited unless two crossings confirm it. The traverses keep their mean level, and blocks that share no
            crossing are matched where they touch. The largest corrections are listed, as are crossings that stay far off
            and lines that have no crossing.
            """,
            [.. Input, Channel, By, Model, Knots, Crossings.Height, Limit, LevelledChannel.Also, Output]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var channel = survey.Require(arguments.Get(Channel), Channel);
        var crossings = Crossings.Of(survey, channel);
        var track = crossings.Track;
        var byFlight = arguments.Get(By) == Grouping.Flight;
        var groupOfLine = byFlight ? FlightOfEachLine(survey) : [.. Enumerable.Range(0, track.Lines.Count)];
        var model = arguments.Get(Model);
        var knotSpacing = arguments.Find(Knots) ?? TieLevelling.UsualKnotSpacing(track, crossings.All.Count);
        var heightChannel = Crossings.ChooseHeight(survey, run);

        run.Begin("Adjusting");
        var changesWithTime = byFlight && model != LevelModel.Constant;
        var places = changesWithTime ? TieLevelling.PlacesByTime(track, TimeOnEveryLine(survey)) : TieLevelling.PlacesByDistance(track);
        var levelling = new TieLevelling(track, groupOfLine, places, model, knotSpacing)
        {
            // Where the height itself is levelled, its differences are the misclosures.
            Heights = heightChannel is null || heightChannel == channel ? null : survey.ReadMetres(heightChannel),
            Limit = arguments.Find(Limit),
        };
        var adjustment = levelling.Adjust(crossings.All, crossings.Values, run.Workers.Cancellation);
        var errors = adjustment.Errors;
        var networks = LineNetworks.Of(track, groupOfLine, crossings.All);
        MatchBlocks(networks, crossings, errors, run);

        var before = crossings.MedianMisclosure(crossings.Values);
        var levelled = LevelErrors.Subtract(crossings.Values, errors);
        var after = crossings.MedianMisclosure(levelled);
        run.Report.Note($"{Phrases.Count(crossings.All.Count, "crossover")}; median misclosure {before:G3} before and {after:G3} after");
        var report = new TieReport(crossings, groupOfLine, byFlight, survey.UnitOf(channel), run);
        report.NoteLargest(errors);
        report.WarnOfLarge(adjustment, Limit);
        report.ListOutliers(adjustment, levelled);
        report.WarnOfPoorlyTied(networks);
        new LevelledChannel(channel, "_tie", new(errors)).Write(survey, styles, run, Output);
    }

    /// <summary>The number of each line's flight, from 0 up.</summary>
    private static int[] FlightOfEachLine(Survey survey)
    {
        var flights = survey.Track.Lines.Select(line => line.Label.Flight).Distinct().ToList();
        if (flights.Count < 2 || flights.Contains(null))
        {
            throw new RefusalException(
                $"{By} flight needs two or more flights, and a flight for every line of {survey.Name}. "
                    + "Import it with --flight, or level by line."
            );
        }

        return [.. survey.Track.Lines.Select(line => flights.IndexOf(line.Label.Flight))];
    }

    private static double[] TimeOnEveryLine(Survey survey)
    {
        var time = survey.ReadTime();
        if (time is null || survey.Track.Lines.Any(line => !time[line.Records.Start..line.Records.End].Any(double.IsFinite)))
        {
            throw new RefusalException(
                $"A drift or spline within a flight needs a time on every line of {survey.Name}. "
                    + $"Import it with --time, or give {Model} constant."
            );
        }

        return time;
    }

    /// <summary>Adds to the errors the shifts that match blocks without a common crossing along their borders.</summary>
    private static void MatchBlocks(LineNetworks networks, Crossings crossings, double[] errors, ToolRun run)
    {
        var blocks = networks.Count;
        if (blocks < 2)
        {
            return;
        }

        networks.Join(crossings.Values, errors, LineNetworks.UsualReach(crossings.Track));
        run.Report.Note($"{blocks} blocks of lines share no crossing; those that touch are matched along their borders");
        run.WarnOf(networks.Count - 1, "block", "out of touch with the rest kept at their own mean level.");
    }
}
