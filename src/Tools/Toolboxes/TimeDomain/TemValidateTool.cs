using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Formats.SkyTem;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemValidateTool : ITool
{
    private static readonly SurveyInput Input = new(
        "Raw survey",
        "Whole flights after tem-navigation, with test lines numbered as in the guideline: 91… at the reference site, 93… for bias and 94… high up."
    );
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Table of checks",
        "The CSV file to write; the table is printed too.",
        ".csv"
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot("Plots", "Speed, height and tilt, and each moment's tests.");

    public ToolDescription Description { get; } =
        new(
            "tem-validate",
            "Validate a SkyTEM survey",
            Toolbox.TimeDomain,
            """
            Checks flights and test lines against the limits of the Danish guideline.
            Given the layers under the reference site, it also checks the level of the data, and finds the time shift and factor that would mend it.
            A check that fails is a result, and not an error.
            """,
            [.. Input, .. RawDecays.Options, NavigationLog.Files, NavigationLog.LaserChannels, .. EarthOptions.All, Output, Plot]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        LayeredEarth? earth = EarthOptions.All.Any(run.Arguments.Has) ? EarthOptions.Read(run.Arguments) : null;
        _ = earth is null ? null : TemSystemOptions.ToModel(run, survey);
        var (raw, heights, verdicts) = (
            RawDecays.Read(survey, run),
            survey.ReadMetres(GateChannels.HeightOf(survey, run.Arguments)),
            new Verdicts()
        );
        List<Chart> charts = [.. FlightChecks.Run(survey, raw, heights, verdicts, run)];
        foreach (
            var (category, name, seconds, lowest, perFlight) in new[]
            {
                (LineNumberFile.Reference, "reference site", 30, 0, 1),
                (LineNumberFile.Bias, "bias test", 15, 300, 2),
                (LineNumberFile.HighAltitude, "high-altitude test", 30, 800, 0),
            }
        )
        {
            var lines = survey.Track.Lines.Where(line => LineNumberFile.CategoryOf(line.Label.Name) == category).ToList();
            IEnumerable<double> Known(FlightLine line, double[] values) =>
                values[line.Records.Start..line.Records.End].Where(double.IsFinite);
            verdicts.Add(
                $"{name}: lines",
                "",
                lines.Count,
                "",
                lowest: Math.Max(
                    1,
                    perFlight
                        * survey.Track.Lines.Where(line => line.Label.Type != LineType.Other).DistinctBy(line => line.Label.Flight).Count()
                )
            );
            verdicts.Add(
                $"{name}: shortest",
                "",
                lines.Select(line => Known(line, survey.ReadTime()!).Maximum() - Known(line, survey.ReadTime()!).Minimum()).Minimum(),
                "s",
                lowest: seconds
            );
            verdicts.Add(
                $"{name}: lowest",
                "",
                lines.Select(line => Known(line, heights).Mean()).Minimum(),
                "m",
                lowest: lowest > 0 ? lowest : null
            );
        }

        var tests = raw.Moments.ConvertAll(moment => new ReferenceChecks(survey, moment, heights, earth).Run(verdicts));
        run.Report.Print($"{verdicts.Table}\n\n{Phrases.Count(verdicts.Failed, "check")} failed.");
        verdicts.Table.Write(run, Output);
        if (run.Arguments.Has(Plot))
        {
            charts.AddRange(
                survey.Track.Lines.Any(line => LineNumberFile.CategoryOf(line.Label.Name) >= LineNumberFile.Reference)
                    ? tests.SelectMany(pair => pair)
                    : []
            );
            Chart.Save(run.Stage(Plot).Path, $"Validation of {Path.GetFileName(survey.Name)}", 2, [.. charts[3..], .. charts[..3]]);
        }
    }
}
