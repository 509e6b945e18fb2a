using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>Writes the outcome of <c>check-survey</c> as two layers: the failing stretches, and the lines with their measures.</summary>
internal static class CheckLayers
{
    public const string Failures = "failures";

    private const string Lines = "line_checks";
    private const string MeasureColumn = "measure";

    private static readonly Field[] FailureFields =
    [
        new(MeasureColumn, "TEXT"),
        new("worst", "REAL"),
        new("allowed", "REAL"),
        new("length_m", "REAL"),
    ];

    public static void Write(Survey survey, CheckTable table, ToolRun run, OutputParameter output)
    {
        var track = survey.Track;
        var failures = table.Rows.SelectMany(row => row.Checked.Failures, (row, failure) => FeatureOf(row.Checked.Line, failure));
        var lines = table.Rows.Select(row => new LineFeature(row.Checked.Line.Label, track.PlacedRecords(row.Checked.Line), row.Values));
        var history = new SurveyMetadata { History = [.. survey.Metadata.History, run.Step] }.ToJson();
        using var database = GeoPackageOutput.Create(
            run.Stage(output),
            survey.Crs,
            new(Failures, Shape.Line, Metadata: history),
            new(Lines, Shape.Line)
        );
        database.Execute("BEGIN");
        LineRows.Write(database, Failures, track, FailureFields, failures);
        LineRows.Write(database, Lines, track, table.Fields, lines);
        LayerStyles.Store(database, Failures, Qml.MarkedLines(MeasureColumn, [.. table.LimitedChecks.Select(check => check.Name)]));
        LayerStyles.Store(database, Lines, Qml.FlightLines());
        database.Execute("COMMIT");
    }

    private static LineFeature FeatureOf(FlightLine line, Failure failure) =>
        new(
            line.Label,
            failure.Records,
            [failure.Check.Name, CheckTable.Rounded(failure.Worst), CheckTable.Rounded(failure.Limit), Math.Round(failure.Length, 1)]
        );
}
