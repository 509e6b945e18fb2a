using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Cartography;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Styles;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Maps;

/// <summary>The options of a map that concern its grid, and what they make of it: colours, bands and contours.</summary>
internal static class GridMap
{
    private const int MostContours = 300;

    public static readonly GridInput Input = new(
        "input",
        "grid",
        "A grid, a set of slices or a ternary image; none for a map of lines or points.",
        required: false
    );
    public static readonly NumbersParameter Bands = new("bands", "Bands", "The grid's bands to show, counted from 1; all if left out.")
    {
        Minimum = 1,
    };
    public static readonly FlagParameter Contours = new("contours", "Contours", "Draws labelled contours at limits of the colour classes.");
    public static readonly NumberParameter Interval = new(
        "contour-interval",
        "Or their interval",
        "Draws labelled contours at the multiples of this interval, which is in the grid's unit."
    )
    {
        Minimum = 1e-9,
        Advanced = true,
    };

    /// <param name="opacity">The opacity of the colours, from 0 to 1.</param>
    public static MapContent Read(ToolRun run, StyleLibrary styles, double opacity)
    {
        var arguments = run.Arguments;
        var path = arguments.Get(Input.File).Path;
        var grid = Input.ReadInMetres(run);
        var quantity = StyledGrid.QuantityOf(grid, path, styles);
        var metadata = SurveyMetadata.Parse(grid.Metadata, path);
        var isTernary = grid.Bands.Count >= 3 && !arguments.Has(Bands) && metadata.Ternary is not null;
        var (coloured, error) = StyledGrid.ValuesAndError(grid, metadata);
        if (error is not null)
        {
            if (AsksForErrors(arguments, path))
            {
                coloured = [error];
                quantity = quantity.AsError(error.Name);
            }
            else
            {
                grid = grid with { Bands = coloured };
            }
        }

        var scale = PictureOptions.Colours(arguments, GridLook.Apply(quantity, arguments), coloured);
        grid = grid with { Bands = ChosenBands(grid, arguments, path) };
        var content = MapContent.Of(grid, scale, metadata, isTernary, opacity);
        if (arguments.Get(Contours) || arguments.Has(Interval))
        {
            if (isTernary)
            {
                throw new RefusalException("A ternary image has no contours.");
            }

            var contours = arguments.Find(Interval) is { } step ? ContoursEvery(step, grid, scale) : ContoursAtClassLimits(grid, scale);
            content.Layers.Add(contours);
        }

        return content;
    }

    /// <summary>For a grid of values and their errors, whether the errors are to be shown.</summary>
    private static bool AsksForErrors(Arguments arguments, string path) =>
        arguments.Find(Bands) switch
        {
            null or [1] => false,
            [2] => true,
            _ => throw new RefusalException(
                $"{path} has a band of values and one of their errors, which share no colour scale. Give {Bands} 1 or {Bands} 2."
            ),
        };

    private static List<Band> ChosenBands(Raster grid, Arguments arguments, string path)
    {
        var count = grid.Bands.Count;
        var chosen = new List<Band>();
        foreach (var number in arguments.Find(Bands) ?? [.. Enumerable.Range(1, count).Select(number => (double)number)])
        {
            if (!double.IsInteger(number) || number > count)
            {
                throw new RefusalException($"{path} has {Phrases.Count(count, "band")}. Choose among them with {Bands}.");
            }

            var band = grid.Bands[(int)number - 1];
            chosen.Add(band.Name == "" && count > 1 ? band with { Name = $"Band {number}" } : band);
        }

        return chosen;
    }

    /// <summary>Of ten or more limits, every second gets a contour.</summary>
    private static MapLayer ContoursAtClassLimits(Raster grid, ColourScale scale) =>
        ContourLayer.Of(grid, [.. scale.Breaks.Where((_, i) => scale.Breaks.Length < 10 || i % 2 == 0)], "Contour");

    private static MapLayer ContoursEvery(double step, Raster grid, ColourScale scale)
    {
        var values = grid.Bands.SelectMany(band => band.Values).Where(float.IsFinite).DefaultIfEmpty();
        var first = Math.Ceiling(values.Min() / step);
        var last = Math.Floor(values.Max() / step);
        if (!(last - first < MostContours))
        {
            throw new RefusalException($"{Interval} {step} would give {last - first:N0} levels; the limit is {MostContours}.");
        }

        double[] levels = [.. Enumerable.Range(0, (int)(last - first + 1)).Select(i => RoundNumbers.Significant((first + i) * step, 12))];
        return ContourLayer.Of(grid, levels, $"Contour, every {ColourScale.Format(step)} {scale.Quantity.Unit}");
    }
}
