using AeroGeo.Engine.Quality;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class CheckSurveyTool : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.");
    private static readonly NumberParameter Tolerated = new(
        "min-length",
        "Shortest stretch to report",
        "The length of the shortest stretch beyond a limit that counts as failing; shorter ones are tolerated."
    )
    {
        Unit = "m",
        Default = "0",
        Minimum = 0,
    };

    private static readonly OutputParameter Output = new(
        Content.Layer,
        "output",
        "Failing stretches",
        "A GeoPackage with the layers failures and line_checks.",
        ".gpkg"
    )
    {
        Required = true,
        Layer = CheckLayers.Failures,
    };

    private static readonly OutputParameter Table = new(
        Content.File,
        "table",
        "Table per line",
        "A CSV file with each line's length and measures.",
        ".csv"
    );

    public ToolDescription Description { get; } =
        new(
            "check-survey",
            "Check a survey against its contract",
            Toolbox.Lines,
            """
            Checks speed, clearance, line spacing, gaps, tilt and noise against limits.

            It prints a table per line with its kilometres and the range of each measure, and writes the stretches that fail as
            a layer. A measure without a limit is only listed. Noise comes from the fourth difference over 21 records. Lines of
            the type other, such as turns, are counted but not checked. A failing survey is a result, and not an error.
            """,
            [.. Input, .. ContractLimits.Options, Tolerated, Output, Table]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        run.Begin("Checking");
        var track = MetricCrs.Project(survey.Track, survey.Crs).Track;
        var checks = ContractLimits.ChecksOf(survey, track, run);
        var lines = track.Lines.Select(line => CheckedLine.Of(track, line, checks, run.Arguments.Get(Tolerated)));
        var table = new CheckTable(checks, lines);
        run.Report.Print(table.ToText());
        foreach (var check in table.LimitedChecks)
        {
            run.WarnOf(table.CountUnmeasured(check), "record", $"without a measure of the {check.Name} could not be checked for it.");
        }

        CheckLayers.Write(survey, table, run, Output);
        if (run.Arguments.Has(Table))
        {
            File.WriteAllText(run.Stage(Table).Path, table.ToCsv());
        }
    }
}
