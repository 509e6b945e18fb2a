using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Gdal;
using AeroGeo.Tools.Surveys;
using AeroGeo.Tools.Toolboxes.Grids;

namespace AeroGeo.Tools.Toolboxes.Maps;

internal sealed class MapTool(StyleLibrary styles) : ITool
{
    private const int MostPanels = 36;

    private static readonly GridInput Input = new("input", "grid", "A grid or a set of slices.");
    private static readonly InputParameter Lines = new(
        Content.Survey,
        "lines",
        "Survey with the flight lines",
        "A survey whose flight lines are drawn over the grid."
    );
    private static readonly NumbersParameter Bands = new("bands", "Bands", "The bands to show, counted from 1; all if left out.")
    {
        Minimum = 1,
    };
    private static readonly TextParameter Title = new("title", "Title", "The title; the name of the quantity if left out.");
    private static readonly NumberParameter Min = new(
        "min",
        "Low end of the colours",
        "The low end of the colour scale; from the data if left out."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Max = new("max", "High end of the colours", "Its high end likewise.") { Advanced = true };
    private static readonly IntegerParameter Dpi = new("dpi", "Resolution", "Dots per inch of a PNG.")
    {
        Default = "150",
        Minimum = 30,
        Maximum = 1200,
        Advanced = true,
    };
    private static readonly OutputParameter Output = new(Content.File, "output", "Map", "The picture to write.", ".png", ".pdf", ".svg")
    {
        Required = true,
    };

    public ToolDescription Description { get; } =
        new(
            "map",
            "Draw a map",
            Toolbox.Maps,
            """
            Draws a grid with its colour bar, a scale bar and the flight lines.

            Several bands become panels on one page, and a ternary image gets its triangle. The colours are those that the grid has in QGIS, fitted to all its
            bands, so maps of single slices can be compared.
            """,
            [.. Input, Lines, Bands, Title, .. GridLook.Options, Min, Max, Dpi, Output]
        );

    public void Run(ToolRun run)
    {
        var arguments = run.Arguments;
        var path = arguments.Get(Input.File).Path;
        var grid = Input.ReadInMetres(run);
        var quantity = StyledGrid.QuantityOf(grid, path, styles);
        var metadata = SurveyMetadata.Parse(grid.Metadata, path);
        var (coloured, error) = StyledGrid.Part(grid, metadata);
        var ternary = grid.Bands.Count >= 3 && !arguments.Has(Bands) ? metadata.Ternary : null;
        if (error is not null)
        {
            (grid, coloured, quantity) = arguments.Find(Bands) switch
            {
                null or [1] => (grid with { Bands = coloured }, coloured, quantity),
                [2] => (grid, [error], quantity.AsError(error.Name)),
                _ => throw new RefusalException(
                    $"{path} has a band of values and one of their errors, which share no colour scale. Give {Bands} 1 or {Bands} 2."
                ),
            };
        }

        quantity = GridLook.Apply(quantity, arguments);
        var scale = ColourScale.Fit(quantity, coloured, arguments.Find(Min), arguments.Find(Max));
        if ((arguments.Has(Min) || arguments.Has(Max)) && scale.Breaks.Length < 2)
        {
            throw new RefusalException($"{Min} and {Max} leave no range of values to colour. The low end must be below the high one.");
        }

        using var survey = arguments.Find(Lines) is { } file ? Survey.Open(file, run.Workers) : null;
        var track = survey?.Crs.Transform(survey.Track, grid.Crs!);
        run.Begin("Drawing");
        new MapSheet(
            arguments.Find(Title) ?? (ternary is null ? quantity.Label : "Potassium, thorium and uranium"),
            grid with
            {
                Bands = Chosen(grid, arguments, path),
            },
            scale,
            track
        )
        {
            Colours = ternary,
        }.Save(run.Stage(Output).Path, arguments.Get(Dpi));
    }

    private static List<Band> Chosen(Raster grid, Arguments arguments, string path)
    {
        var numbers = arguments.Find(Bands) ?? [.. Enumerable.Range(1, grid.Bands.Count).Select(number => (double)number)];
        if (numbers.Length > MostPanels || numbers.Any(number => !double.IsInteger(number) || number > grid.Bands.Count))
        {
            throw new RefusalException(
                $"{path} has {Phrases.Count(grid.Bands.Count, "band")}. Choose up to {MostPanels} of them with {Bands}."
            );
        }

        return
        [
            .. numbers.Select(number =>
                grid.Bands[(int)number - 1] is { Name: "" } band && grid.Bands.Count > 1
                    ? band with
                    {
                        Name = $"Band {number}",
                    }
                    : grid.Bands[(int)number - 1]
            ),
        ];
    }
}
