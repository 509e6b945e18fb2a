using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Gdal;
using AeroGeo.Tools.Surveys;

namespace AeroGeo.Tools.Import;

/// <summary>A table whose positions, lines and times have been worked out, ready to be stored.</summary>
/// <param name="Track">Sorted by line.</param>
/// <param name="Order">The record of the columns that belongs at each place of the track; null if they agree.</param>
internal sealed record ImportedSurvey(Track Track, Crs Crs, int[]? Order, IReadOnlyList<(string Name, Column Values)> Channels, SurveyMetadata Metadata)
{
    public static ImportedSurvey From(SourceTable table, ImportOptions options, IReporter report)
    {
        Dummies.Clear(table, options.Dummies, report);
        var (x, y, crs) = Positions.Of(table, options, report);
        var (index, labelColumns) = LineLabels.Of(table, options, report);
        var (times, timeColumns) = RecordTimes.Of(table, options, report);
        var (lines, places) = index.Group();
        var track = new Track(LineIndex.Arrange(x, places), LineIndex.Arrange(y, places), lines);

        var names = new FreeNames([.. SurveyFormat.ReservedNames, SurveyFormat.Time, SurveyFormat.Date], table.Names);
        List<(string Name, Column Values)> channels =
        [
            .. times.Select(column => (column.Name, column)),
            .. table.Columns.Except([.. labelColumns, .. timeColumns]).Select(column => (names.For(column.Name, report), column)),
        ];
        var metadata = new SurveyMetadata { System = table.System, SourceHeader = table.Header };
        var order = places is null ? null : LineIndex.Arrange([.. Enumerable.Range(0, places.Length)], places);
        return new(crs.Transform(track, options.TargetCrs ?? crs), options.TargetCrs ?? crs, order, channels, metadata);
    }

    /// <param name="theme">The channel that colours the points in QGIS.</param>
    public void Write(ToolRun run, OutputParameter output, Theme? theme = null)
    {
        var fields = Channels.Select(channel => new NewChannel(channel.Name, channel.Values.Unit, channel.Values.Description, channel.Values.IsText)).ToList();
        var metadata = Metadata.With(run.Step, fields, computed: false);
        new SurveyWriter(Track, Crs, metadata, fields) { Theme = theme, IdOf = place => (Order?[place] ?? place) + 1 }
            .Write(run, output, "Writing", () => range => [.. Channels.Select(channel => channel.Values.Block(range, Order))]);
    }
}
