using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Surveys;
using AeroGeo.Tools.Toolboxes.Grids;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Levelling;

internal sealed class MicrolevelTool(StyleLibrary styles) : ITool
{
    private const int SpacingsPerCutOff = 6;
    private const int SpacingsPerSmoothing = 15;

    private static readonly SurveyInput Input = new("Survey", "A survey with parallel lines.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to level.") { Required = true };
    private static readonly FlagParameter Log = new("log", "Level the logarithm", "Takes the errors as factors, as suits resistivity.");

    private static readonly NumberParameter CutOff = new(
        "cut-off",
        "Cut-off across the lines",
        $"Stripes are what is shorter than this; {SpacingsPerCutOff} line spacings if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
    };

    public static readonly NumberParameter Smoothing = new(
        "smoothing",
        "Smoothing along the lines",
        $"Errors are what is longer than this; {SpacingsPerSmoothing} line spacings if left out."
    )
    {
        Unit = "m",
        Minimum = 1,
    };

    private static readonly NumberParameter Limit = new(
        "limit",
        "Amplitude limit",
        "The greatest error to believe, in the channel's unit or with --log as a fraction; from the stripes if left out."
    )
    {
        Minimum = 0,
    };

    public static readonly NumberParameter Direction = new(
        "direction",
        "Line direction",
        "The lines' direction, clockwise from grid north; detected if left out."
    )
    {
        Unit = "°",
        Minimum = -360,
        Maximum = 360,
        Advanced = true,
    };

    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Microlevelled survey",
        "The input plus <channel>_micro and <channel>_micro_correction."
    );

    public ToolDescription Description { get; } =
        new(
            "microlevel",
            "Microlevel",
            Toolbox.Levelling,
            """
            Removes the stripes that remain along the lines.

            The traverses are gridded, and a Butterworth high pass and a directional cosine pick out what is short across the
            lines and long along them. That is limited in amplitude, smoothed along each line and taken off. Ties are then
            fitted to the traverses. Weak geology that runs along the lines goes too, so look at the correction.
            """,
            [.. Input, Channel, Log, CutOff, Smoothing, Limit, Direction, GridJob.Cell, Corrections.Also, Output]
        );

    public void Run(ToolRun run)
    {
        var (arguments, log) = (run.Arguments, run.Arguments.Get(Log));
        using var survey = Input.Open(run);
        var channel = survey.Require(arguments.Get(Channel), Channel);
        var job = GridJob.For(survey, run, logarithmic: false, method: new MinimumCurvature(MinimumCurvature.DefaultTension));
        var values = job.Placed(survey, channel);
        run.WarnOf(
            log ? values.Count(value => value <= 0) : 0,
            "record",
            $"with {channel} zero or negative have no say, since {Log} takes the logarithm."
        );
        values = log ? Array.ConvertAll(values, value => value > 0 ? Math.Log(value) : double.NaN) : values;
        var levelling = For(survey, job, values, run);
        var (errors, limit) = levelling.Errors(
            job.Track,
            values,
            arguments.Find(Limit) is { } given ? (log ? Math.Log(1 + given) : given) : null,
            run.Workers
        );
        run.Report.Note(
            $"Lines along {levelling.Azimuth:0.#}°, cut-off {levelling.CutOff} m, smoothing {levelling.Smoothing} m, limit {(log ? Math.Exp(limit) - 1 : limit):G3}; RMS correction {errors.RootMeanSquare():G3}"
        );
        Corrections.Write(survey, channel, "_micro", errors, log, styles, run, Output);
    }

    /// <summary>The levelling that the options ask for; the usual one in a tool without them.</summary>
    public static Microlevelling For(
        Survey survey,
        GridJob job,
        double[] values,
        ToolRun run,
        NumberParameter? cutOffOption = null,
        double spacings = SpacingsPerCutOff
    )
    {
        var (arguments, log) = (run.Arguments, run.Arguments.Get(Log));
        var traverses = job.Track.Lines.Count(line =>
            line.Label.Type == LineType.Traverse && job.Track.Placed(line).Any(record => double.IsFinite(values[record]))
        );
        if (traverses < 3 || LineSpacing.Of(job.Track) is not { } spacing)
        {
            throw new RefusalException(
                $"Microlevelling needs three or more parallel traverses with {(log ? "positive " : "")}values, and {survey.Name} has not."
            );
        }

        var cutOff = arguments.Find(cutOffOption ?? CutOff) ?? RoundNumbers.Significant(spacings * spacing, 2);
        if (cutOff < 2 * spacing)
        {
            throw new RefusalException(
                $"{CutOff} {cutOff} m is shorter than any stripe of lines {spacing:0} m apart. Give at least twice their spacing."
            );
        }

        var azimuth = arguments.Find(Direction)
            ?? (Math.Round(270 - double.RadiansToDegrees(LineDirections.Prevailing(job.Track)), 1) % 180);
        var askew = job.Track.Lines.Where(line =>
            line.Label.Type == LineType.Traverse
            && !job.Track.ChordOf(line).Follows(double.DegreesToRadians(90 - azimuth), LineDirections.Parallel)
        );
        run.WarnOf(
            askew.Count(),
            "traverse",
            $"not along {azimuth}° will keep much of their error. Level blocks of different directions apart."
        );

        run.Begin("Levelling");
        return new(job.Gridder, azimuth, cutOff, arguments.Find(Smoothing) ?? RoundNumbers.Significant(SpacingsPerSmoothing * spacing, 2));
    }
}
