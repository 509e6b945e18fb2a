using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Levelling;

internal sealed class LevelTiesTool(StyleLibrary styles) : ITool
{
    private const int CrossingsPerKnot = 4;

    private static readonly SurveyInput Input = new("Survey", "A survey with tie lines.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to level.") { Required = true };
    private static readonly ChoiceParameter<Grouping> By = new("by", "Level each", "What has a level error of its own.")
    {
        Default = "line",
    };
    private static readonly ChoiceParameter<LevelModel> Model = new(
        "model",
        "Form of the error",
        "How that error changes along a line, or with time in a flight."
    )
    {
        Default = "constant",
    };

    private static readonly NumberParameter Knots = new(
        "knot-spacing",
        "Knot spacing",
        $"For a spline: the distance flown from knot to knot; {CrossingsPerKnot} times that between crossings if left out."
    )
    {
        Unit = "m",
        Minimum = 1,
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

            Crossings on steep gradients count less, and so do those that disagree with the rest. The traverses keep their mean
            level, and blocks that share no crossing are matched where they touch. Lines that have no crossing stay as
            they are, and are listed.
            """,
            [.. Input, Channel, By, Model, Knots, Corrections.Also, Output]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var (channel, byFlight, model) = (
            survey.Require(arguments.Get(Channel), Channel),
            arguments.Get(By) == Grouping.Flight,
            arguments.Get(Model)
        );
        var crossings = Crossings.Of(survey, channel);
        var (track, groups) = (crossings.Track, byFlight ? Flights(survey) : [.. Enumerable.Range(0, survey.Track.Lines.Count)]);
        var knots = arguments.Find(Knots)
            ?? (
                CrossingsPerKnot * track.Lines.Where(line => line.Label.Type == LineType.Traverse).Sum(track.LengthOf) / crossings.All.Count
            );

        run.Begin("Adjusting");
        var places =
            byFlight && model != LevelModel.Constant
                ? FlownSinceStart(survey, track)
                : track.PerLine(line => Interpolation.Held(track.DistancesAlong(line)));
        var errors = new TieLevelling(track, groups, places, model, knots).Errors(
            crossings.All,
            crossings.Values,
            run.Workers.Cancellation
        );
        var networks = new Networks(track, groups, crossings.All);
        if (networks.Count is > 1 and var blocks)
        {
            networks.Join(crossings.Values, errors, 2 * (LineSpacing.Of(track) ?? 1));
            run.Report.Note($"{blocks} blocks of lines share no crossing; those that touch are matched along their borders");
            run.WarnOf(networks.Count - 1, "block", "out of touch with the rest kept at their own mean level.");
        }

        var after = crossings.Misclosure([.. crossings.Values.Zip(errors, (value, error) => value - error)]);
        run.Report.Note(
            $"{Phrases.Count(crossings.All.Count, "crossover")}; median misclosure {crossings.Misclosure(crossings.Values):G3} before and {after:G3} after"
        );

        var loose = track.Lines.Where((_, index) => !networks.Includes(index)).Select(line => line.Label.Name).ToList();
        run.WarnOf(loose.Count, "line", $"{(byFlight ? "in flights " : "")}without a crossing left unlevelled: {Phrases.List(loose)}.");
        var weak = crossings
            .All.CountBy(crossing => crossing.Traverse.Line)
            .Where(line => line.Value == 1 && !byFlight)
            .Select(line => track.Lines[line.Key].Label.Name)
            .ToList();
        run.WarnOf(weak.Count, "line", $"levelled on one crossing alone, whose error no other checks: {Phrases.List(weak)}.");
        Corrections.Write(survey, channel, "_tie", errors, logarithmic: false, styles, run, Output);
    }

    private static int[] Flights(Survey survey)
    {
        var flights = survey.Track.Lines.Select(line => line.Label.Flight).Distinct().ToList();
        return flights.Count > 1 && !flights.Contains(null)
            ? [.. survey.Track.Lines.Select(line => flights.IndexOf(line.Label.Flight))]
            : throw new RefusalException(
                $"{By} flight needs two or more flights, and a flight for every line of {survey.Name}. Import it with --flight, or level by line."
            );
    }

    /// <summary>Time as the distance that it takes at the usual speed, so that knots have one unit.</summary>
    private static double[] FlownSinceStart(Survey survey, Track track)
    {
        var time = survey.ReadTime();
        if (time is null || track.Lines.Any(line => !time[line.Records.Start..line.Records.End].Any(double.IsFinite)))
        {
            throw new RefusalException(
                $"A drift or spline within a flight needs a time on every line of {survey.Name}. Import it with --time, or give {Model} constant."
            );
        }

        var speed = Engine.Quality.FlightMeasures.Speed(track, time).Where(double.IsFinite).DefaultIfEmpty(1).Median();
        return track.PerLine(line => Interpolation.Held(Array.ConvertAll(time[line.Start..line.End], seconds => seconds * speed)));
    }
}
