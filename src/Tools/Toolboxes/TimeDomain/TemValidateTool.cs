using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Models;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

internal sealed class TemValidateTool : ITool
{
    private static readonly SurveyInput Input = new(
        "Raw survey",
        "Whole flights after tem-navigation, with test lines numbered as in the guideline: "
            + "91… at the reference site, 93… for bias and 94… high up."
    );
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Table of checks",
        "The CSV file for the table of checks, which is printed too.",
        ".csv"
    );
    private static readonly OutputParameter Plot = OutputParameter.Plot("Plots", "Charts of speed, height, tilt and each moment's tests.");

    public ToolDescription Description { get; } =
        new(
            "tem-validate",
            "Validate a SkyTEM survey",
            Toolbox.TimeDomain,
            """
            Checks flights and test lines against the limits of the Danish guideline.
            Given the layers under the reference site, it also checks the level of the data,
            and finds the time shift and factor that would mend it.
            A check that fails is a result, and not an error.
            """,
            [.. Input, .. GateChannels.Options, NavigationLog.Files, NavigationLog.LaserChannels, .. EarthOptions.All, Output, Plot]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var earth = ReferenceEarth(survey, run);
        var raw = RawDecays.Read(survey, run);
        var heights = survey.ReadMetres(GateChannels.HeightOf(survey, run.Arguments));
        var flights = FlightChecks.Read(survey, raw, heights, run);
        var testLines = new TestLines(survey.Track);
        var moments = raw.Moments.ConvertAll(moment => ReferenceChecks.Of(testLines, moment, heights, earth));

        var verdicts = new Verdicts();
        flights.Judge(verdicts);
        testLines.Judge(NavigationLog.TimesOf(survey), heights, verdicts);
        moments.ForEach(moment => moment.Judge(verdicts));

        run.Report.Print($"{verdicts.Table}\n\n{Phrases.Count(verdicts.Failed, "check")} failed, and {verdicts.Unchecked} had no data.");
        verdicts.Table.Write(run, Output);
        if (run.Arguments.Has(Plot))
        {
            var testCharts = testLines.Exist ? moments.SelectMany(ValidationCharts.Of) : [];
            var title = $"Validation of {Path.GetFileName(survey.Name)}";
            Chart.Save(run.Stage(Plot).Path, title, columns: 2, [.. testCharts, .. ValidationCharts.Of(flights)]);
        }
    }

    /// <summary>The ground under the reference site; null if it is not given.</summary>
    private static LayeredEarth? ReferenceEarth(Survey survey, ToolRun run)
    {
        if (!EarthOptions.All.Any(run.Arguments.Has))
        {
            return null;
        }

        var earth = EarthOptions.Read(run.Arguments);

        // The site's response needs a system that can be modelled, so any other is refused now.
        TemSystemOptions.ToModel(run, survey);
        return earth;
    }
}
