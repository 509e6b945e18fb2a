using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Toolboxes.Common.Grids;
using AeroGeo.Tools.Toolboxes.Common.Surveys;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class SampleGridTool(StyleLibrary styles) : ITool
{
    /// <summary>The significant digits that a grid's single-precision values can hold.</summary>
    private const int Digits = 7;

    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.")
    {
        NeedsLines = false,
    };
    private static readonly GridInput Grid = new("grid", "grid", "The grid to read, in any CRS.");
    private static readonly TextParameter Channel = new(
        "channel",
        "Name of the new channel",
        "The name of the new channel; the grid file's if left out. Several bands get _1, _2, …."
    );

    private static readonly ChoiceParameter<Reading> Interpolation = new(
        "interpolation",
        "Interpolation",
        "How the grid is read at a record: between the four nearest cells (bilinear), or as its cell's value (nearest), as classes need."
    )
    {
        Default = "bilinear",
    };

    private static readonly OutputParameter Output = OutputParameter.Survey("Sampled survey", "The input plus a channel per band.");

    private enum Reading
    {
        Bilinear,
        Nearest,
    }

    public ToolDescription Description { get; } =
        new(
            "sample-grid",
            "Sample a grid along the lines",
            Toolbox.Lines,
            """
            Adds a grid's value at each record as a channel.

            Records outside the grid or in its empty cells get NULL, and are counted.
            """,
            [.. Input, .. Grid, Channel, Interpolation, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var path = run.Arguments.Get(Grid.File).Path;
        var (grid, bands) = Grid.Sample(run, survey, run.Arguments.Get(Interpolation) == Reading.Bilinear);
        var name = run.Arguments.Find(Channel) ?? Path.GetFileNameWithoutExtension(path);
        string NameOf(int band) => bands.Length > 1 ? $"{name}_{band + 1}" : name;

        var results = new ChannelSet(survey) { Theme = Theme.Of(NameOf(0), StyledGrid.QuantityOf(grid, path, styles)) };
        foreach (var (band, values) in bands.Index())
        {
            var description = $"From {Path.GetFileName(path)} {grid.Bands[band].Name}".Trim();
            var rounded = Array.ConvertAll(values, value => RoundNumbers.Significant(value, Digits));
            results.Add(NameOf(band), grid.Unit, description, rounded);
            run.WarnOf(values.Count(double.IsNaN), "record", $"outside the grid or in its empty cells left NULL in {NameOf(band)}.");
        }

        results.Write(run, Output);
    }
}
