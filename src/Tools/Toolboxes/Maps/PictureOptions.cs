using AeroGeo.Engine;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>The options that all drawing tools share.</summary>
internal static class PictureOptions
{
    public static readonly TextParameter Title = new("title", "Title", "The title at the top; the name of what is shown if left out.");

    public static readonly TextParameter Notes = new("notes", "Notes", "Text of your own, such as the client, the area and the date.");

    public static readonly NumberParameter Scale = new(
        "scale",
        "Scale, 1 to",
        "The scale's denominator, such as 50000 for 1:50,000; the sheet grows to fit. A round scale for A3 if left out."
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
    private static readonly NumberParameter Max = new(
        "max",
        "High end of the colours",
        "The high end of the colour scale; from the data if left out."
    )
    {
        Advanced = true,
    };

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

    /// <summary>One colour scale for all bands, between the ends that were given or else those of the data.</summary>
    public static ColourScale Colours(Arguments arguments, Quantity quantity, IReadOnlyList<Band> bands) =>
        Checked(ColourScale.Fit(quantity, bands, arguments.Find(Min), arguments.Find(Max)), arguments);

    /// <summary>A colour scale for some values, between the ends that were given or else those of the data.</summary>
    public static ColourScale Colours(Arguments arguments, Quantity quantity, IEnumerable<double> values) =>
        Checked(ColourScale.Fit(quantity, values, arguments.Find(Min), arguments.Find(Max)), arguments);

    public static void Save(ToolRun run, OutputParameter output, IReadOnlyList<Sheet> sheets, Workers? workers = null)
    {
        SheetFiles.Save(run.Stage(output).Path, sheets, run.Arguments.Get(Dpi), run.Begin("Drawing"), workers);
        if (sheets.Count > 1)
        {
            var parts = IsPdf(run.Arguments, output)
                ? "pages"
                : "files: the first under the output's name, and the rest with their own after it";
            run.Report.Note($"{sheets.Count} {parts}");
        }
    }

    public static bool IsPdf(Arguments arguments, OutputParameter output) => FilePaths.Extension(arguments.Get(output)) == ".pdf";

    private static ColourScale Checked(ColourScale scale, Arguments arguments)
    {
        if ((arguments.Has(Min) || arguments.Has(Max)) && scale.Breaks.Length < 2)
        {
            throw new RefusalException($"{Min} and {Max} leave no range of values to colour. The low end must be below the high one.");
        }

        return scale;
    }
}
