using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Surveys;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class GridTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to grid.") { Required = true };
    private static readonly FlagParameter Log = new("log", "Grid the logarithm", "Interpolates the logarithm, as suits resistivity. The grid still holds the values themselves.");
    private static readonly OutputParameter Output = OutputParameter.Grid("Grid", "The grid to write");

    public ToolDescription Description { get; } = new(
        "grid",
        "Grid a channel",
        Toolbox.Grids,
        """
        Interpolates a channel between the lines by minimum curvature.

        The records in each cell are averaged, and the smoothest surface through those means is found, with tension to
        keep it from swinging between lines. Iteration goes on until the surface no longer changes.
        """,
        [.. Input, Channel, Log, .. GridJob.Options, Output]);

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (channel, log) = (survey.Require(run.Arguments.Get(Channel), Channel), run.Arguments.Get(Log));
        var job = GridJob.For(survey, run, log);
        var values = survey.Read(channel);
        run.WarnOf(values.Count(value => !double.IsFinite(value)), "record", $"without a number in {channel} left out.");
        run.WarnOf(log ? values.Count(value => value <= 0) : 0, "record", $"with {channel} zero or negative left out, since {Log} takes the logarithm.");

        run.Begin("Gridding");
        var (cells, convergence) = job.Gridder.Grid(job.Track.X, job.Track.Y, values, null, run.Workers.Cancellation);
        GridJob.WarnUnlessReached(convergence, channel, run.Report);
        if (!cells.Any(float.IsFinite))
        {
            throw new RefusalException($"{survey.Name} has no record with a position and a {(log ? "positive " : "")}number in {channel}.");
        }

        var quantity = styles.ForChannel(channel, survey.Metadata.Of(channel).Unit);
        var metadata = survey.Metadata.ForGrid(run.Step, quantity.Name, log);
        StyledGrid.Write(run, Output, new(Placement.Of(job.Gridder.Frame), job.Crs, [new(channel, cells)], quantity.Unit, metadata.ToJson()), log ? quantity.InLog() : quantity);
    }
}
