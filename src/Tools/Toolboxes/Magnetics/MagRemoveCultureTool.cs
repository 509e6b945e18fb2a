using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Levelling;
using AeroGeo.Engine.Magnetics;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

internal sealed class MagRemoveCultureTool : ITool
{
    private const string Flag = "culture";
    private const int SignalDigits = 5;

    /// <summary>A threshold that masks a greater share of the records is warned of.</summary>
    private const double GreatestUsualShare = 0.2;

    private static readonly SurveyInput Input = new("Survey", "A survey with the magnetic anomaly, or any point layer that has it.");
    private static readonly ChannelParameter Channel = new("channel", "Anomaly", "The channel with the magnetic anomaly.")
    {
        Required = true,
    };

    private static readonly NumberParameter Threshold = new(
        "threshold",
        "Threshold",
        $"The analytic signal above which records are masked; {CultureMask.UsualContrast} times its median, "
            + $"and at least {CultureMask.LeastUsualThreshold} nT/m, if left out."
    )
    {
        Unit = "nT/m",
        Minimum = 0,
    };

    private static readonly NumberParameter Margin = new(
        "margin",
        "Margin",
        "The distance around each record above the threshold within which others are masked too; one cell if left out."
    )
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 1e5,
    };
    private static readonly InputParameter Add = new(
        Content.Layer,
        "add",
        "Polygons to mask as well",
        "Polygons within which all records are masked, whatever their analytic signal."
    );
    private static readonly InputParameter Spare = new(
        Content.Layer,
        "spare",
        "Polygons to spare",
        "Polygons within which no record is masked, such as around geology that the threshold catches."
    );
    private static readonly OutputParameter Output = OutputParameter.Survey(
        "Cleaned survey",
        "The input plus analytic_signal, the flag culture, and <channel>_clean."
    );

    public ToolDescription Description { get; } =
        new(
            "mag-remove-culture",
            "Remove man-made anomalies",
            Toolbox.Magnetics,
            """
            Masks the strong, narrow anomalies of buildings, turbines and pipelines.

            The anomaly is gridded, and records are masked where the grid's analytic signal exceeds a threshold. Shallow geology
            can exceed it too: look at the flags over a map, and run again with polygons to add or spare. The flag is 1 for
            the threshold and 2 for a polygon. The cleaned channel is NULL there, and gridding bridges the gaps.
            """,
            [.. Input, Channel, Threshold, Margin, Add, Spare, GridJob.Cell, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var channel = survey.Require(run.Arguments.Get(Channel), Channel);
        var job = GridJob.For(survey, run, logarithmic: false, method: new MinimumCurvature(MinimumCurvature.DefaultTension));
        var anomaly = job.ReadPlaced(survey, channel);

        run.Begin("Finding the analytic signal");
        var perUnit = survey.FactorTo(channel, Units.Nanotesla);
        var nanoteslas = Array.ConvertAll(anomaly, value => value * perUnit);
        var withoutRidges = TieOffsets.Remove(job.Track, nanoteslas, job.Gridder, run.Workers);
        var signal = AnalyticSignal.Along(job.Track, withoutRidges, job.Gridder, run.Workers);
        var mask = MaskFor(signal, job, run.Arguments);
        var flags = mask.Flags(job.Track, signal, run.Workers, run.Begin("Masking"));

        var masked = flags.Count(flag => flag != CultureMask.Kept);
        run.Report.Note(
            $"Masked {Phrases.Count(masked, "record")} ({100.0 * masked / flags.Length:0.#} %) at a threshold of {mask.Threshold} nT/m"
        );
        if (flags.Count(flag => flag == CultureMask.ByThreshold) > GreatestUsualShare * flags.Length)
        {
            run.Report.Warn(
                $"The threshold masks over {100 * GreatestUsualShare:0} % of the records, so it may be taking geology or stripes. "
                    + $"Look at {Flag} over a map, and raise {Threshold}."
            );
        }

        var results = new ChannelSet(survey) { Theme = new(Flag, _ => Qml.Flags(Flag)) };
        var rounded = Array.ConvertAll(signal, value => RoundNumbers.Significant(value, SignalDigits));
        results.Add("analytic_signal", "nT/m", $"The total gradient of {channel}", rounded);
        results.Add(Flag, null, "0 if kept, 1 if masked by the threshold, 2 by a polygon", flags);
        results.AddCopy(channel, $"{channel}_clean", $"{channel} without man-made anomalies", CultureMask.Cleaned(anomaly, flags));
        results.Write(run, Output);
    }

    private static CultureMask MaskFor(double[] signal, GridJob job, Arguments arguments) =>
        new(arguments.Find(Threshold) ?? CultureMask.UsualThreshold(signal), arguments.Find(Margin) ?? job.Gridder.Frame.Cell)
        {
            Added = arguments.Find(Add) is { } added ? GeometryLayer.ReadPolygons(added, job.Crs) : [],
            Spared = arguments.Find(Spare) is { } spared ? GeometryLayer.ReadPolygons(spared, job.Crs) : [],
        };
}
