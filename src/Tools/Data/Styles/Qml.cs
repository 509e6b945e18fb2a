using System.Xml.Linq;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>QGIS layer styles, in the form that 3.22 and later read.</summary>
internal static class Qml
{
    /// <summary>Classes as listed colours, so that the legend shows each with its unit.</summary>
    /// <param name="companions">Further styles of the same file, as in grid.shading.qml, for which the plugin adds layers.</param>
    public static string Raster(ColourScale scale, int band = 1, params IEnumerable<string> companions)
    {
        var (lowest, highest) = scale.Breaks is [] ? (0, 1) : (scale.Breaks[0], scale.Breaks[^1]);
        var items = Enumerable
            .Range(0, scale.Classes)
            .Select(index =>
                Element(
                    "item",
                    ("value", index < scale.Breaks.Length ? scale.Breaks[index] : "inf"),
                    ("color", scale.ColourOf(index)),
                    ("alpha", 255),
                    ("label", scale.LabelOf(index))
                )
            );
        var shader = Element(
            "colorrampshader",
            ("colorRampType", "DISCRETE"),
            ("classificationMode", 2),
            ("clip", 0),
            ("minimumValue", lowest),
            ("maximumValue", highest)
        );
        var renderer = Element(
            "rasterrenderer",
            ("type", "singlebandpseudocolor"),
            ("band", band),
            ("opacity", 1),
            ("alphaBand", -1),
            ("classificationMin", lowest),
            ("classificationMax", highest)
        );
        return Document(
            new XElement("pipe", renderer.With(new XElement("rastershader", shader.With(items)))),
            companions.Select(name => Element("aerogeo-companion", ("name", name)))
        );
    }

    /// <summary>An RGB image with its alpha band.</summary>
    /// <param name="beside">Grids that the plugin loads below it: a title, and what their file names add to the image's.</param>
    public static string Colours(IEnumerable<(string Name, string Ending)> beside) =>
        Document(
            new XElement(
                "pipe",
                Element(
                    "rasterrenderer",
                    ("type", "multibandcolor"),
                    ("redBand", 1),
                    ("greenBand", 2),
                    ("blueBand", 3),
                    ("alphaBand", 4),
                    ("opacity", 1)
                )
            ),
            beside.Select(grid => Element("aerogeo-companion", ("name", grid.Name), ("ending", grid.Ending)))
        );

    /// <summary>A hill shade to lay over the colours, in the blending mode hard light.</summary>
    public static string Shading(Relief relief) =>
        Document(
            new XElement(
                "pipe",
                new XElement(
                    "provider",
                    Element(
                        "resampling",
                        ("enabled", "true"),
                        ("zoomedInResamplingMethod", "bilinear"),
                        ("zoomedOutResamplingMethod", "bilinear"),
                        ("maxOversampling", 2)
                    )
                ),
                Element(
                    "rasterrenderer",
                    ("type", "hillshade"),
                    ("band", 1),
                    ("opacity", 1),
                    ("azimuth", Relief.SunAzimuth),
                    ("angle", Relief.SunHeight),
                    ("zfactor", relief.Exaggeration)
                ),
                // Level ground becomes a middle grey, which leaves the colour under it as it is. QGIS squares the contrast factor.
                Element(
                    "brightnesscontrast",
                    ("brightness", Math.Round(255 * Relief.Strength * (0.5 - Relief.Level))),
                    ("contrast", Math.Round(100 * (Math.Sqrt(Relief.Strength) - 1))),
                    ("gamma", 1)
                ),
                new XElement("resamplingStage", "provider")
            ),
            new XElement("blendMode", 10)
        );

    public static string Points() =>
        Document(Element("renderer-v2", ("type", "singleSymbol")).With(new XElement("symbols", Marker(0, new(0x30, 0x30, 0x30), 0.5))));

    public static string Points(string channel, ColourScale scale, double millimetres = 1.4)
    {
        var classes = Enumerable.Range(0, scale.Classes).ToList();
        double Limit(int index) =>
            index < 0 ? -1e30
            : index < scale.Breaks.Length ? scale.Breaks[index]
            : 1e30;
        return Document(
            Element("renderer-v2", ("type", "graduatedSymbol"), ("attr", channel), ("graduatedMethod", "GraduatedColor"))
                .With(
                    new XElement(
                        "ranges",
                        classes.Select(i =>
                            Element(
                                "range",
                                ("symbol", i),
                                ("lower", Limit(i - 1)),
                                ("upper", Limit(i)),
                                ("label", scale.LabelOf(i)),
                                ("render", "true")
                            )
                        )
                    ),
                    new XElement("symbols", classes.Select(i => Marker(i, scale.ColourOf(i), millimetres)))
                )
        );
    }

    /// <summary>Good records grey, and those with any flag red.</summary>
    public static string Flags(string channel) =>
        Categories(
            $"\"{channel}\" > 0",
            [("0", "good", Marker(0, new(0x90, 0x90, 0x90), 0.6)), ("1", "masked", Marker(1, Colour.Distinct(1), 1.4))]
        );

    /// <summary>Points in a colour per value of a field.</summary>
    public static string Kinds(string field, IEnumerable<string> kinds) =>
        Categories(field, [.. kinds.Select((kind, i) => (kind, kind, Marker(i, Colour.OfKind(kind, i + 6), 1.4)))]);

    public static string FlightLines() =>
        Categories(
            "line_type",
            [
                .. new[] { ("traverse", "solid"), ("tie", "dash"), ("other", "dot") }.Select(
                    (kind, i) => (kind.Item1, kind.Item1, Stroke(i, new(0x30, 0x30, 0x30), 0.2, kind.Item2))
                ),
            ]
        );

    /// <summary>Lines in a colour per value of a field.</summary>
    public static string MarkedLines(string field, string[] values, double millimetres = 1) =>
        Categories(field, [.. values.Select((value, i) => (value, value, Stroke(i, Colour.Distinct(i + 1), millimetres, "solid")))]);

    private static string Categories(string expression, (string Value, string Label, XElement Symbol)[] categories) =>
        Document(
            Element("renderer-v2", ("type", "categorizedSymbol"), ("attr", expression))
                .With(
                    new XElement(
                        "categories",
                        categories.Select(
                            (kind, i) =>
                                Element("category", ("symbol", i), ("value", kind.Value), ("label", kind.Label), ("render", "true"))
                        )
                    ),
                    new XElement("symbols", categories.Select(kind => kind.Symbol))
                )
        );

    private static XElement Stroke(int number, Colour colour, double millimetres, string pattern) =>
        Symbol(
            number,
            "line",
            "SimpleLine",
            ("line_color", $"{colour.Red},{colour.Green},{colour.Blue},255"),
            ("line_width", millimetres),
            ("line_style", pattern)
        );

    private static XElement Marker(int number, Colour colour, double millimetres) =>
        Symbol(
            number,
            "marker",
            "SimpleMarker",
            ("name", "circle"),
            ("color", $"{colour.Red},{colour.Green},{colour.Blue},255"),
            ("outline_style", "no"),
            ("size", millimetres)
        );

    private static XElement Symbol(int number, string type, string layerClass, params (string Name, object Value)[] properties) =>
        Element("symbol", ("name", number), ("type", type), ("alpha", 1))
            .With(
                Element("layer", ("class", layerClass), ("enabled", 1))
                    .With(
                        Element("Option", ("type", "Map"))
                            .With(
                                properties.Select(property =>
                                    Element("Option", ("name", property.Name), ("value", property.Value), ("type", "QString"))
                                )
                            )
                    )
            );

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement With(this XElement parent, params object[] children)
    {
        parent.Add(children);
        return parent;
    }

    private static string Document(params object[] content) =>
        $"<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n{Element("qgis", ("version", "3.22.0"), ("styleCategories", "Symbology")).With(content)}\n";
}
