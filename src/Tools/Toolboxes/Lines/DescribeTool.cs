using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class DescribeTool : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.") { HonoursMask = false };
    private static readonly OutputParameter Output = new(
        Content.File,
        "output",
        "Description",
        "A file for the survey's description: text (.txt) or JSON (.json).",
        ".txt",
        ".json"
    );

    public ToolDescription Description { get; } =
        new(
            "describe",
            "Describe a survey",
            Toolbox.Lines,
            """
            Lists a survey's lines, channels, measuring system and history.

            For each channel it gives the unit, the number of values, and their minimum, mean and maximum.
            """,
            [.. Input, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var summary = new SurveySummary(survey);
        run.Report.Print(summary.ToText());
        if (run.Arguments.Find(Output) is { } path)
        {
            var text = FilePaths.Extension(path) == ".json" ? summary.ToJson() : summary.ToText();
            File.WriteAllText(run.Stage(Output).Path, text + "\n");
        }
    }
}
