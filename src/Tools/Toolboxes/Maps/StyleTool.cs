using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Formats.Import;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Maps;

internal sealed class StyleTool(StyleLibrary styles) : ITool
{
    private static readonly GridInput Input = new("input", "grid", "The grid to make a style for.", required: false);
    private static readonly InputParameter Table = new(
        Content.Table,
        "table",
        "Or a layer",
        "Points or a table to make a style for, in place of a grid."
    );
    private static readonly TextParameter Channel = new("channel", "Its channel", "The channel of --table to colour by.");
    private static readonly TextParameter Kind = new(
        "quantity",
        "Quantity",
        "The quantity whose colours are used, such as resistivity, depth, magnetic or difference; from the name and unit if left out."
    );
    private static readonly OutputParameter Output = new(Content.File, "output", "Style", "The QGIS style to write.", ".qml")
    {
        Required = true,
    };

    public ToolDescription Description { get; } =
        new(
            "style",
            "Write a style file",
            Toolbox.Maps,
            """
            Writes AeroGeo's colours for any grid, or any channel of points, as a QGIS style.
            In QGIS, Apply AeroGeo style does this to a loaded layer.
            """,
            [.. Input, Table, Channel, Kind, GridLook.Colours, GridLook.Ramp, .. PictureOptions.Range, Output]
        );

    public void Run(ToolRun run)
    {
        run.Arguments.AllowOneOf(Input.File, Table);
        if (run.Arguments.Has(Input.File))
        {
            StyleGrid(run);
        }
        else
        {
            StylePoints(run);
        }
    }

    private void StyleGrid(ToolRun run)
    {
        var arguments = run.Arguments;
        var grid = Input.Read(run);
        var path = arguments.Get(Input.File).Path;
        var output = run.Stage(Output);
        var quantity = ChosenQuantity(StyledGrid.QuantityOf(grid, path, styles), arguments);
        var bands = StyledGrid.ValuesAndError(grid, SurveyMetadata.Parse(grid.Metadata, path)).Values;
        File.WriteAllText(output.Path, Qml.Raster(PictureOptions.Colours(arguments, quantity, bands)));
    }

    private void StylePoints(ToolRun run)
    {
        var arguments = run.Arguments;
        if (arguments.Find(Table) is not { } file || arguments.Find(Channel) is not { } channel)
        {
            throw new RefusalException($"style needs a grid as {Input.File}, or {Table} and {Channel}.");
        }

        var column = LineFiles.Read(file, run).Choose(channel, $"{Channel}", Roles.None)!;
        var values = column.ToNumbers();
        if (!values.Any(double.IsFinite))
        {
            throw new RefusalException($"{channel} has no numbers.");
        }

        var output = run.Stage(Output);
        var quantity = ChosenQuantity(styles.ForChannel(column.Name, column.Unit), arguments);
        File.WriteAllText(output.Path, Qml.Points(column.Name, PictureOptions.Colours(arguments, quantity, values)));
    }

    /// <summary>The quantity that was named, or else the usual one, with the look that the options ask for.</summary>
    private Quantity ChosenQuantity(Quantity usual, Arguments arguments)
    {
        var chosen = arguments.Find(Kind) is { } name ? styles.Find(name) : usual;
        if (chosen is null)
        {
            throw new RefusalException($"{Kind} must be one of {Phrases.List(styles.All.Select(quantity => quantity.Name))}.");
        }

        return GridLook.Apply(chosen, arguments);
    }
}
