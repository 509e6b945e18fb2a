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
    private static readonly SurveyInput Input = new("Survey", "The survey, or any point layer, that holds the channel to grid.");
    private static readonly ChannelParameter Channel = new("channel", "Channel", "The channel to grid.") { Required = true };
    private static readonly FlagParameter Log = new(
        "log",
        "Grid the logarithm",
        "Interpolates the logarithm of the channel, as suits resistivity. The grid still holds the values themselves."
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
            [.. Input, Channel, Log, .. GridJob.Options, .. GridLook.Options, .. RecordOptions.ForModels, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var channel = survey.Require(run.Arguments.Get(Channel), Channel);
        var logarithmic = run.Arguments.Get(Log);
        var awaitValues = run.Workers.Meanwhile(() => survey.Read(channel));
        var job = GridJob.For(survey, run, logarithmic);
        var values = awaitValues();
        var isAbsent = survey.AbsentFrom(channel, values);
        ReportUnusable(survey, channel, values, isAbsent, run);

        run.Begin("Gridding");
        var surface = job.Gridder.Grid(job.Track.X, job.Track.Y, values, isAbsent, run.Workers);
        GridJob.WarnUnlessReached(surface.Convergence, channel, run.Report);
        if (!surface.Values.Any(float.IsFinite))
        {
            var number = logarithmic ? "positive number" : "number";
            throw new RefusalException($"{survey.Name} has no record with a position and a {number} in {channel}.");
        }

        if (surface.Variogram is { } model)
        {
            var title = logarithmic ? "Variogram of the natural logarithm" : "Variogram";
            run.Report.Note($"{title}: {model.Shape}, nugget {model.Nugget:G3}, sill {model.Sill:G3}, range {model.Range:N0} m");
        }

        Write(run, survey, channel, job, surface);
    }

    private static void ReportUnusable(Survey survey, string channel, double[] values, bool[]? isAbsent, ToolRun run)
    {
        var absent = isAbsent.AsSpan().Count(true);
        if (absent > 0)
        {
            run.Report.Note($"The grid stays blank at {Phrases.Count(absent, "record")} where {channel} was looked for and not found");
        }

        var isLeftOut = survey.Exclusions.Of(channel);
        var missing = values.Where((value, record) => !double.IsFinite(value) && isLeftOut?[record] != true).Count() - absent;
        run.WarnOf(missing, "record", $"without a number in {channel} left out.");
        if (run.Arguments.Get(Log))
        {
            var notPositive = values.Count(value => value <= 0);
            run.WarnOf(notPositive, "record", $"with {channel} zero or negative left out, since {Log} takes the logarithm.");
        }
    }

    private void Write(ToolRun run, Survey survey, string channel, GridJob job, Surface<float> surface)
    {
        var logarithmic = job.Gridder.Logarithmic;
        var quantity = styles.ForChannel(channel, survey.UnitOf(channel));
        var metadata = survey.Metadata.ForGrid(run.Step, quantity.Name, logarithmic) with
        {
            Date = survey.Metadata.Date,
            HasErrorBand = surface.Deviations is null ? null : true,
        };

        // Reduction to the pole needs the date of a magnetic grid.
        if (metadata.Date is null && quantity.Name == StyleLibrary.Magnetic)
        {
            metadata = metadata with { Date = SurveyDates.Middle(SurveyDates.Read(survey)) };
        }

        List<Band> bands = [new(channel, surface.Values)];
        if (surface.Deviations is { } deviations)
        {
            bands.Add(new(logarithmic ? "standard deviation, as a factor" : "standard deviation", deviations));
        }

        var raster = new Raster(Placement.Of(job.Gridder.Frame), job.Crs, bands, quantity.Unit);
        StyledGrid.Write(run, Output, raster, metadata, logarithmic ? quantity.OnLogScale() : quantity);
    }
}
