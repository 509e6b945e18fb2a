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
        "Points or a table with the channel to colour by."
    );
    private static readonly TextParameter Channel = new("channel", "Its channel", "The name of that channel.");
    private static readonly TextParameter Kind = new(
        "quantity",
        "Quantity",
        "Such as resistivity, depth, magnetic, gravity, radiometric or difference; from the name and unit if left out."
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
        var arguments = run.Arguments;
        arguments.AllowOneOf(Input.File, Table);
        Quantity Chosen(Quantity usual) =>
            GridLook.Apply(
                arguments.Find(Kind) is not { } name
                    ? usual
                    : styles.Find(name)
                        ?? throw new RefusalException(
                            $"{Kind} must be one of {Phrases.List(styles.All.Select(quantity => quantity.Name))}."
                        ),
                arguments
            );
        if (arguments.Has(Input.File))
        {
            var (grid, path) = (Input.Read(run), arguments.Get(Input.File).Path);
            File.WriteAllText(
                run.Stage(Output).Path,
                Qml.Raster(
                    PictureOptions.Colours(arguments, (low, high) =>
                        ColourScale.Fit(
                            Chosen(StyledGrid.QuantityOf(grid, path, styles)),
                            StyledGrid.Part(grid, SurveyMetadata.Parse(grid.Metadata, path)).Values,
                            low,
                            high
                        )
                    )
                )
            );
            return;
        }

        var (table, channel) = (arguments.Find(Table), arguments.Find(Channel)) is ({ } file, { } given)
            ? (LineFiles.Read(file, run), given)
            : throw new RefusalException($"style needs a grid as {Input.File}, or {Table} and {Channel}.");
        var column = table.Choose(channel, $"{Channel}", Role.None)!;
        var values =
            column.ToNumbers() is var numbers && numbers.Any(double.IsFinite)
                ? numbers
                : throw new RefusalException($"{channel} has no numbers.");
        File.WriteAllText(
            run.Stage(Output).Path,
            Qml.Points(
                column.Name,
                PictureOptions.Colours(arguments, (low, high) =>
                    ColourScale.Fit(Chosen(styles.ForChannel(column.Name, column.Unit)), values, low, high)
                )
            )
        );
    }
}
