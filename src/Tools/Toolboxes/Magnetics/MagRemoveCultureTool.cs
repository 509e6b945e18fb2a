using AeroGeo.Engine.Filtering;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Formats.Layers;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;
using NetTopologySuite.Geometries;

namespace AeroGeo.Tools.Toolboxes.Magnetics;

internal sealed class MagRemoveCultureTool : ITool
{
    private const string Flag = "culture";

    /// <summary>The usual threshold, in medians of the analytic signal.</summary>
    private const double UsualContrast = 10;

    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelParameter Channel = new("channel", "Anomaly", "The channel with the magnetic anomaly.")
    {
        Required = true,
    };

    private static readonly NumberParameter Threshold = new(
        "threshold",
        "Threshold",
        $"Records with a stronger analytic signal are masked; {UsualContrast} times its median if left out."
    )
    {
        Unit = "nT/m",
        Minimum = 0,
    };

    private static readonly NumberParameter Margin = new(
        "margin",
        "Margin",
        "Records this near to those are masked too; one cell if left out."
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
        "Polygons within which all records are masked."
    );
    private static readonly InputParameter Spare = new(
        Content.Layer,
        "spare",
        "Polygons to spare",
        "Polygons within which none is, such as round geology that the threshold catches."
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
        var arguments = run.Arguments;
        using var survey = Input.Open(run);
        var channel = survey.Require(arguments.Get(Channel), Channel);
        var job = GridJob.For(survey, run, logarithmic: false, method: new MinimumCurvature(MinimumCurvature.DefaultTension));
        var (values, track, frame) = (job.Placed(survey, channel), job.Track, job.Gridder.Frame);

        run.Begin("Finding the analytic signal");
        var cells = new Spectrum(frame, job.Gridder.Grid(track.X, track.Y, values, null, run.Workers).Values, run.Workers).OfGradient(
            double.Hypot
        );
        var signal = Placement.Of(frame).Sample(cells, track.X, track.Y, bilinear: true);
        var threshold = arguments.Find(Threshold) ?? RoundNumbers.Significant(UsualContrast * signal.Where(double.IsFinite).Median(), 2);
        var near = new Vicinity(
            Enumerable.Range(0, track.Count).Where(i => signal[i] > threshold).Select(i => new Point(track.X[i], track.Y[i])),
            arguments.Find(Margin) ?? frame.Cell
        );
        Vicinity Inside(InputParameter option) =>
            new(arguments.Find(option) is { } file ? GeometryLayer.ReadPolygons(file, job.Crs) : [], 0);
        var (added, spared) = (Inside(Add), Inside(Spare));
        double FlagAt(int i) =>
            !track.IsPlaced(i) || spared.Contains(track.X[i], track.Y[i]) ? 0
            : signal[i] > threshold || near.Contains(track.X[i], track.Y[i]) ? 1
            : added.Contains(track.X[i], track.Y[i]) ? 2
            : 0;
        var flags = track.PerRecord(FlagAt, run.Workers, run.Begin("Masking"));

        var masked = flags.Count(flag => flag > 0);
        run.Report.Note(
            $"Masked {Phrases.Count(masked, "record")} ({100.0 * masked / flags.Length:0.#} %) at a threshold of {threshold} nT/m"
        );
        var results = new ChannelSet(survey) { Theme = new(Flag, _ => Qml.Flags(Flag)) };
        results.Add(
            "analytic_signal",
            "nT/m",
            $"The total gradient of {channel}",
            Array.ConvertAll(signal, value => RoundNumbers.Significant(value, 5))
        );
        results.Add(Flag, null, "0 if kept, 1 if masked by the threshold, 2 by a polygon", flags);
        results.Add(
            $"{channel}_clean",
            survey.Metadata.Of(channel).Unit,
            $"{channel} without man-made anomalies",
            [.. values.Zip(flags, (value, flag) => flag > 0 ? double.NaN : value)]
        );
        results.Write(run, Output);
    }
}
