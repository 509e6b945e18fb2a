using System.Xml.Linq;
using static AeroGeo.Tools.Data.Styles.QmlElements;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>QGIS layer styles, in the form that 3.22 and later read.</summary>
internal static class Qml
{
    private const double PointMillimetres = 1.4;

    /// <summary>Stands for infinity as the outer limit of an open-ended class of points.</summary>
    private const double OpenEnd = 1e30;

    /// <summary>QGIS's number for the blending mode hard light.</summary>
    private const int HardLight = 10;

    /// <summary>The kinds of points take the distinct colours from this one on, which is black.</summary>
    private const int FirstKindColour = 6;

    private static readonly Colour DarkGrey = new(0x30, 0x30, 0x30);
    private static readonly Colour LightGrey = new(0x90, 0x90, 0x90);

    /// <summary>A grid in classes. They are listed colours, so that the legend shows each with its unit.</summary>
    /// <param name="companions">Further styles of the same file, as in grid.shading.qml, for which the plugin adds layers.</param>
    public static string Raster(ColourScale scale, int band = 1, params IEnumerable<string> companions)
    {
        var (lowest, highest) = scale.Breaks is [] ? (0, 1) : (scale.Breaks[0], scale.Breaks[^1]);
        var shader = Element(
            "colorrampshader",
            ("colorRampType", "DISCRETE"),
            ("classificationMode", 2),
            ("clip", 0),
            ("minimumValue", lowest),
            ("maximumValue", highest)
        );
        shader.Add(Enumerable.Range(0, scale.Classes).Select(index => RasterClass(scale, index)));
        var renderer = Element(
            "rasterrenderer",
            ("type", "singlebandpseudocolor"),
            ("band", band),
            ("opacity", 1),
            ("alphaBand", -1),
            ("classificationMin", lowest),
            ("classificationMax", highest)
        );
        renderer.Add(new XElement("rastershader", shader));
        return Document(new XElement("pipe", renderer), companions.Select(name => Element("aerogeo-companion", ("name", name))));
    }

    /// <summary>An RGB image with its alpha band.</summary>
    /// <param name="beside">Grids that the plugin loads below it: a title, and what their file names add to the image's.</param>
    public static string RgbImage(IEnumerable<(string Name, string Ending)> beside)
    {
        var renderer = Element(
            "rasterrenderer",
            ("type", "multibandcolor"),
            ("redBand", 1),
            ("greenBand", 2),
            ("blueBand", 3),
            ("alphaBand", 4),
            ("opacity", 1)
        );
        var companions = beside.Select(grid => Element("aerogeo-companion", ("name", grid.Name), ("ending", grid.Ending)));
        return Document(new XElement("pipe", renderer), companions);
    }

    /// <summary>A hill shade to lay over the colours, in the blending mode hard light.</summary>
    public static string Shading(Relief relief)
    {
        var resampling = Element(
            "resampling",
            ("enabled", "true"),
            ("zoomedInResamplingMethod", "bilinear"),
            ("zoomedOutResamplingMethod", "bilinear"),
            ("maxOversampling", 2)
        );
        var renderer = Element(
            "rasterrenderer",
            ("type", "hillshade"),
            ("band", 1),
            ("opacity", 1),
            ("azimuth", Relief.SunAzimuth),
            ("angle", Relief.SunHeight),
            ("zfactor", relief.Exaggeration)
        );

        // Level ground becomes a middle grey, which leaves the colour under it as it is. QGIS squares the contrast factor.
        var greys = Element(
            "brightnesscontrast",
            ("brightness", Math.Round(255 * Relief.Strength * (0.5 - Relief.Level))),
            ("contrast", Math.Round(100 * (Math.Sqrt(Relief.Strength) - 1))),
            ("gamma", 1)
        );
        var pipe = new XElement("pipe", new XElement("provider", resampling), renderer, greys, new XElement("resamplingStage", "provider"));
        return Document(pipe, new XElement("blendMode", HardLight));
    }

    /// <summary>Small grey points.</summary>
    public static string Points()
    {
        var symbols = new XElement("symbols", Marker(0, DarkGrey, millimetres: 0.5));
        return Document(Element("renderer-v2", ("type", "singleSymbol")).With(symbols));
    }

    /// <summary>Points in the colour of a channel's class.</summary>
    public static string Points(string channel, ColourScale scale, double millimetres = PointMillimetres)
    {
        var classes = Enumerable.Range(0, scale.Classes);
        var ranges = new XElement("ranges", classes.Select(index => PointClass(scale, index)));
        var symbols = new XElement("symbols", classes.Select(index => Marker(index, scale.ColourOf(index), millimetres)));
        var renderer = Element("renderer-v2", ("type", "graduatedSymbol"), ("attr", channel), ("graduatedMethod", "GraduatedColor"));
        return Document(renderer.With(ranges, symbols));
    }

    /// <summary>Good records grey, and those with any flag red.</summary>
    public static string Flags(string channel)
    {
        var good = new Category("0", "good", Marker(0, LightGrey, millimetres: 0.6));
        var masked = new Category("1", "masked", Marker(1, Colour.Distinct(1), PointMillimetres));
        return Categorised($"\"{channel}\" > 0", [good, masked]);
    }

    /// <summary>Points in a colour per value of a field.</summary>
    public static string Kinds(string field, IEnumerable<string> kinds)
    {
        Category Of(string kind, int number) =>
            new(kind, kind, Marker(number, Colour.OfKind(kind, FirstKindColour + number), PointMillimetres));
        return Categorised(field, [.. kinds.Select(Of)]);
    }

    /// <summary>Traverses solid, tie lines dashed, and other lines dotted.</summary>
    public static string FlightLines()
    {
        static Category Of(int number, string type, string pattern) => new(type, type, Stroke(number, DarkGrey, millimetres: 0.2, pattern));
        return Categorised("line_type", [Of(0, "traverse", "solid"), Of(1, "tie", "dash"), Of(2, "other", "dot")]);
    }

    /// <summary>Lines in a colour per value of a field.</summary>
    public static string MarkedLines(string field, string[] values, double millimetres = 1)
    {
        Category Of(string value, int number) => new(value, value, Stroke(number, Colour.Distinct(number + 1), millimetres, "solid"));
        return Categorised(field, [.. values.Select(Of)]);
    }

    private static XElement RasterClass(ColourScale scale, int index)
    {
        object upper = index < scale.Breaks.Length ? scale.Breaks[index] : "inf";
        return Element("item", ("value", upper), ("color", scale.ColourOf(index)), ("alpha", 255), ("label", scale.LabelOf(index)));
    }

    private static XElement PointClass(ColourScale scale, int index)
    {
        var lower = index > 0 ? scale.Breaks[index - 1] : -OpenEnd;
        var upper = index < scale.Breaks.Length ? scale.Breaks[index] : OpenEnd;
        return Element("range", ("symbol", index), ("lower", lower), ("upper", upper), ("label", scale.LabelOf(index)), ("render", "true"));
    }

    /// <param name="categories">Their symbols are numbered in this order, from 0.</param>
    private static string Categorised(string expression, Category[] categories)
    {
        static XElement Entry(Category category, int number) =>
            Element("category", ("symbol", number), ("value", category.Value), ("label", category.Label), ("render", "true"));
        var entries = new XElement("categories", categories.Select(Entry));
        var symbols = new XElement("symbols", categories.Select(category => category.Symbol));
        return Document(Element("renderer-v2", ("type", "categorizedSymbol"), ("attr", expression)).With(entries, symbols));
    }

    private sealed record Category(string Value, string Label, XElement Symbol);
}
