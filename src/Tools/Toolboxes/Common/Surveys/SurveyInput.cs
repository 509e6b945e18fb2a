using System.Collections;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.Common.Surveys;

/// <summary>A tool's --input survey, with the options that make up for what a plain point layer does not say.</summary>
internal sealed class SurveyInput(string label, string help, bool required = true) : IEnumerable<Parameter>
{
    private static readonly CrsParameter Crs = new("crs", "CRS, if the layer has none", "The CRS of an input layer that states none.")
    {
        Advanced = true,
    };

    private static readonly ChannelParameter Line = new(
        "line",
        "Line column",
        "The column of the input that names the flight lines, if it has an unusual name."
    )
    {
        Advanced = true,
        Numeric = false,
    };

    private static readonly InputParameter Origin = new(
        Content.Survey,
        "metadata-from",
        "Original survey",
        "The survey from which another program made the input; its units, system and history then apply."
    )
    {
        Advanced = true,
    };

    public InputParameter File { get; } = new(Content.Survey, "input", label, help) { Required = required };

    public Survey Open(ToolRun run)
    {
        var arguments = run.Arguments;
        run.Begin("Reading");
        return Survey.Open(arguments.Get(File), run.Workers, arguments.Find(Crs), arguments.Find(Line), arguments.Find(Origin));
    }

    public IEnumerator<Parameter> GetEnumerator() => new List<Parameter> { File, Crs, Line, Origin }.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
