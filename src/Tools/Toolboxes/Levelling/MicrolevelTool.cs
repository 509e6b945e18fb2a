using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Levelling;

internal sealed class MicrolevelTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey with parallel lines.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to level.") { Required = true };
    private static readonly NumberParameter Limit = new(
        "limit",
        "Amplitude limit",
        "The greatest level error to believe, in the channel's unit or with --log as a fraction; found from the stripes if left out."
    )
    {
        Minimum = 0,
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
            [
                .. Input,
                Channel,
                MicrolevelJob.Log,
                MicrolevelJob.CutOff,
                MicrolevelJob.Smoothing,
                Limit,
                MicrolevelJob.Direction,
                GridJob.Cell,
                LevelledChannel.Also,
                Output,
            ]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var channel = survey.Require(run.Arguments.Get(Channel), Channel);
        var job = GridJob.For(survey, run, logarithmic: false, method: new MinimumCurvature(MinimumCurvature.DefaultTension));
        var values = job.ReadPlaced(survey, channel);
        var givenLimit = run.Arguments.Find(Limit);
        var logarithmic = run.Arguments.Get(MicrolevelJob.Log);
        if (logarithmic)
        {
            run.WarnOf(
                values.Count(value => value <= 0),
                "record",
                $"with {channel} zero or negative have no say, since {MicrolevelJob.Log} takes the logarithm."
            );
            values = LevelErrors.Logarithms(values);
            givenLimit = givenLimit is { } fraction ? Math.Log(1 + fraction) : null;
        }

        var levelling = MicrolevelJob.For(survey, job, values, run);
        var found = levelling.Errors(job.Track, values, givenLimit, run.Workers);
        MicrolevelJob.WarnOfLargeErrors(found, channel, run);

        var shownLimit = logarithmic ? Math.Exp(found.Limit) - 1 : found.Limit;
        run.Report.Note(
            $"Lines along {levelling.Azimuth:0.#}°, cut-off {levelling.CutOff} m, smoothing {levelling.Smoothing} m, "
                + $"limit {shownLimit:G3}; RMS correction {RmsCorrections(job.Track, found.Errors)}"
        );
        new LevelledChannel(channel, "_micro", new(found.Errors, logarithmic)).Write(survey, styles, run, Output);
    }

    /// <summary>The other lines are told apart, since the limit does not hold for them.</summary>
    private static string RmsCorrections(Track track, double[] errors)
    {
        var isTraverse = Microlevelling.OnTraverses(track);
        double Rms(bool ofTraverses) => errors.Where((_, record) => isTraverse[record] == ofTraverses).RootMeanSquare();
        var others = isTraverse.Contains(false) ? $" on the traverses and {Rms(ofTraverses: false):G3} on the other lines" : "";
        return $"{Rms(ofTraverses: true):G3}{others}";
    }
}
