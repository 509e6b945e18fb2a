using AeroGeo.Engine;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>The options that all drawing tools share.</summary>
internal static class PictureOptions
{
    public static readonly TextParameter Title = new("title", "Title", "The title; the name of what is shown if left out.");

    public static readonly TextParameter Notes = new("notes", "Notes", "Text of your own, such as the client, the area and the date.");

    public static readonly NumberParameter Scale = new(
        "scale",
        "Scale, 1 to",
        "Such as 50000; the sheet grows to fit. A round scale for A3 if left out."
    )
    {
        Minimum = 10,
        Maximum = 1e9,
    };

    public static readonly IntegerParameter Dpi = new("dpi", "Resolution", "Dots per inch of a PNG.")
    {
        Default = "150",
        Minimum = 30,
        Maximum = 1200,
        Advanced = true,
    };

    private static readonly NumberParameter Min = new(
        "min",
        "Low end of the colours",
        "The low end of the colour scale; from the data if left out."
    )
    {
        Advanced = true,
    };
    private static readonly NumberParameter Max = new("max", "High end of the colours", "Its high end likewise.") { Advanced = true };

    public static Parameter[] Range => [Min, Max];

    public static OutputParameter Output(string label) =>
        new(
            Content.File,
            "output",
            label,
            "The picture to write. Several sheets become the pages of a PDF, or further files beside a PNG or SVG.",
            ".png",
            ".pdf",
            ".svg"
        )
        {
            Required = true,
        };

    /// <param name="fit">Makes the scale from its two ends.</param>
    public static ColourScale Colours(Arguments arguments, Func<double?, double?, ColourScale> fit) =>
        fit(arguments.Find(Min), arguments.Find(Max)) is var scale && (arguments.Has(Min) || arguments.Has(Max)) && scale.Breaks.Length < 2
            ? throw new RefusalException($"{Min} and {Max} leave no range of values to colour. The low end must be below the high one.")
            : scale;

    public static void Save(ToolRun run, OutputParameter output, IReadOnlyList<Sheet> sheets, Workers? workers = null)
    {
        Sheet.Save(run.Stage(output).Path, sheets, run.Arguments.Get(Dpi), run.Begin("Drawing"), workers);
        if (sheets.Count > 1)
        {
            run.Report.Note(
                $"{sheets.Count} {(FilePaths.Extension(run.Arguments.Get(output)) == ".pdf" ? "pages" : "files: the first under the output's name, and the rest with their own after it")}"
            );
        }
    }
}
