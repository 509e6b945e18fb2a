using AeroGeo.Engine.Gridding;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Grids;

internal sealed class GridTool(StyleLibrary styles) : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to grid.") { Required = true };
    private static readonly FlagParameter Log = new(
        "log",
        "Grid the logarithm",
        "Interpolates the logarithm, as suits resistivity. The grid still holds the values themselves."
    );
    private static readonly OutputParameter Output = OutputParameter.Grid("Grid", "The grid to write");

    public ToolDescription Description { get; } =
        new(
            "grid",
            "Grid a channel",
            Toolbox.Grids,
            """
            Interpolates a channel between the lines.

            Minimum curvature is the smoothest surface through the cell means, with tension to keep it from swinging between
            lines. The anisotropic method finds the local strike, and carries narrow anomalies along it from line to line.
            Kriging fits a variogram, and adds a second band with the standard deviation. Inverse distance never overshoots.
            """,
            [.. Input, Channel, Log, .. GridJob.Options, .. GridLook.Options, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var (channel, log) = (survey.Require(run.Arguments.Get(Channel), Channel), run.Arguments.Get(Log));
        var reading = run.Workers.Meanwhile(() => survey.Read(channel));
        var (job, values) = (GridJob.For(survey, run, log), reading());
        run.WarnOf(values.Count(value => !double.IsFinite(value)), "record", $"without a number in {channel} left out.");
        run.WarnOf(
            log ? values.Count(value => value <= 0) : 0,
            "record",
            $"with {channel} zero or negative left out, since {Log} takes the logarithm."
        );

        run.Begin("Gridding");
        var surface = job.Gridder.Grid(job.Track.X, job.Track.Y, values, null, run.Workers);
        GridJob.WarnUnlessReached(surface.Convergence, channel, run.Report);
        if (!surface.Values.Any(float.IsFinite))
        {
            throw new RefusalException($"{survey.Name} has no record with a position and a {(log ? "positive " : "")}number in {channel}.");
        }

        if (surface.Variogram is { } model)
        {
            run.Report.Note(
                $"Variogram{(log ? " of the natural logarithm" : "")}: {model.Shape}, nugget {model.Nugget:G3}, sill {model.Sill:G3}, range {model.Range:N0} m"
            );
        }

        var quantity = styles.ForChannel(channel, survey.Metadata.Of(channel).Unit);
        var metadata = survey.Metadata.ForGrid(run.Step, quantity.Name, log) with
        {
            Date = survey.Metadata.Date ?? (quantity.Name == StyleLibrary.Magnetic ? SurveyDates.Middle(SurveyDates.Read(survey)) : null),
            HasErrorBand = surface.Deviations is null ? null : true,
        };
        Band[] errors = surface.Deviations is { } deviations
            ? [new(log ? "standard deviation, as a factor" : "standard deviation", deviations)]
            : [];
        StyledGrid.Write(
            run,
            Output,
            new(Placement.Of(job.Gridder.Frame), job.Crs, [new(channel, surface.Values), .. errors], quantity.Unit),
            metadata,
            log ? quantity.InLog() : quantity
        );
    }
}
