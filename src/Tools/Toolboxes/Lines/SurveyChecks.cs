using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Quality;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.GeoPackage;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Text;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>The outcome of <c>check-survey</c>, as a table per line and as layers.</summary>
internal sealed class SurveyChecks
{
    public const string FailureLayer = "failures";

    private const string LineLayer = "line_checks";

    private readonly Survey survey;
    private readonly LimitCheck[] checks;
    private readonly Field[] fields;
    private readonly List<(FlightLine Line, double Metres, double FailingMetres, List<Failure> Failures, object?[] Values)> lines = [];

    /// <param name="track">The survey's, in metres.</param>
    public SurveyChecks(Survey survey, Track track, LimitCheck[] checks, double toleratedLength)
    {
        (this.survey, this.checks) = (survey, checks);
        var figures = checks.SelectMany(FiguresOf).ToList();
        fields =
        [
            new("records", "INTEGER"),
            new("length_km", "REAL"),
            .. figures.Select(figure => new Field(figure.Name, "REAL")),
            new("failing_km", "REAL"),
            new("fails", "TEXT"),
        ];
        foreach (var line in track.Lines)
        {
            var failures = checks
                .Where(_ => line.Label.Type != LineType.Other)
                .SelectMany(check => check.FailuresOn(track, line, toleratedLength))
                .ToList();
            var failing = failures
                .SelectMany(failure => failure.Records.Zip(failure.Records.Skip(1)))
                .Distinct()
                .Sum(step => track.LengthOf([step.First, step.Second]));
            var metres = track.LengthOf(line);
            lines.Add(
                (
                    line,
                    metres,
                    failing,
                    failures,
                    [
                        line.Records.Count,
                        Math.Round(metres / 1000, 3),
                        .. figures.Select(figure =>
                            (object)Short(figure.Of(Array.FindAll(figure.Values[line.Records.Start..line.Records.End], double.IsFinite)))
                        ),
                        Math.Round(failing / 1000, 3),
                        string.Join(' ', failures.Select(failure => failure.Check.Name).Distinct()),
                    ]
                )
            );
        }
    }

    public string ToText()
    {
        var kinds = lines
            .GroupBy(line => line.Line.Label.Type)
            .Select(kind => $"{kind.Sum(line => line.Metres) / 1000:N1} km {SurveyFormat.Word(kind.Key)}");
        var verdicts = checks
            .Where(check => check.HasLimit)
            .Select(check =>
            {
                var failures = lines.SelectMany(line => line.Failures).Where(failure => failure.Check.Name == check.Name).ToList();
                var limits =
                    check.Lowest is not { } low ? $"at most {Short(check.Highest!.Value)}"
                    : check.Highest is { } high ? $"{Short(low)} to {Short(high)}"
                    : $"at least {Short(low)}";
                return new[]
                {
                    check.Name,
                    limits,
                    failures.Count == 0
                        ? "passes"
                        : $"fails on {failures.Sum(failure => failure.Length) / 1000:N2} km, in {failures.Count:N0} places",
                };
            });
        return $"{TextTable.Align(Rows(), textColumns: 3)}\n\n{TextTable.Align([["Check", "Limits", "Result"], .. verdicts], textColumns: 3)}\n\n"
            + $"Flown: {Phrases.List(kinds)}. Beyond a limit: {lines.Sum(line => line.FailingMetres) / 1000:N2} km on {Phrases.Count(lines.Count(line => line.Failures.Count > 0), "line")}.";
    }

    public string ToCsv() => string.Concat(Rows().Select(row => string.Join(',', row.Select(cell => TextTable.Cell(cell))) + "\n"));

    public void WriteLayers(ToolRun run, OutputParameter output)
    {
        var history = new SurveyMetadata { History = [.. survey.Metadata.History, run.Step] }.ToJson();
        using var database = GeoPackageOutput.Create(
            run.Stage(output),
            survey.Crs,
            new(FailureLayer, Shape.Line, Metadata: history),
            new(LineLayer, Shape.Line)
        );
        database.Execute("BEGIN");
        LineRows.Write(
            database,
            FailureLayer,
            survey.Track,
            [new("measure", "TEXT"), new("worst", "REAL"), new("allowed", "REAL"), new("length_m", "REAL")],
            lines.SelectMany(
                line => line.Failures,
                (line, failure) =>
                    new LineFeature(
                        line.Line.Label,
                        failure.Records,
                        [failure.Check.Name, Short(failure.Worst), Short(failure.Limit), Math.Round(failure.Length, 1)]
                    )
            )
        );
        LineRows.Write(
            database,
            LineLayer,
            survey.Track,
            fields,
            lines.Select(line => new LineFeature(line.Line.Label, survey.Track.Placed(line.Line), line.Values))
        );
        LayerStyles.Store(
            database,
            FailureLayer,
            Qml.MarkedLines("measure", [.. checks.Where(check => check.HasLimit).Select(check => check.Name)])
        );
        LayerStyles.Store(database, LineLayer, Qml.FlightLines());
        database.Execute("COMMIT");
    }

    private static double Short(double value) => RoundNumbers.Significant(value, 4);

    private static IEnumerable<(string Name, double[] Values, Func<double[], double> Of)> FiguresOf(LimitCheck check)
    {
        (string Name, Func<double[], double> Of)[] all =
        [
            ("min", ArrayStatistics.Minimum),
            ("median", values => values.Median()),
            ("max", ArrayStatistics.Maximum),
        ];
        return all[
            (
                check.Name switch
                {
                    "gap" or "tilt" => 2,
                    "noise" => 1,
                    _ => 0,
                }
            )..
        ]
            .Select(figure => ($"{check.Name}_{figure.Name}", check.Values, figure.Of));
    }

    private IEnumerable<string[]> Rows() =>
        lines
            .Select(
                string[] (line) =>
                    [
                        line.Line.Label.Name,
                        SurveyFormat.Word(line.Line.Label.Type),
                        line.Line.Label.Flight ?? "",
                        .. line.Values.Select(value => value is double.NaN ? "" : $"{value}"),
                    ]
            )
            .Prepend([SurveyFormat.Line, SurveyFormat.LineType, SurveyFormat.Flight, .. fields.Select(field => field.Name)]);
}
