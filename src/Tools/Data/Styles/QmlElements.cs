using System.Xml.Linq;

namespace AeroGeo.Tools.Data.Styles;

/// <summary>The pieces of XML from which <see cref="Qml"/> builds its styles.</summary>
internal static class QmlElements
{
    public static string Document(params object[] content)
    {
        var root = Element("qgis", ("version", "3.22.0"), ("styleCategories", "Symbology")).With(content);
        return $"<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n{root}\n";
    }

    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    /// <summary>Adds children to an element, and returns it.</summary>
    public static XElement With(this XElement parent, params object[] children)
    {
        parent.Add(children);
        return parent;
    }

    /// <summary>A line symbol, with the number by which a class or category refers to it.</summary>
    /// <param name="pattern">QGIS's name for the dashes: solid, dash or dot.</param>
    public static XElement Stroke(int number, Colour colour, double millimetres, string pattern) =>
        Symbol(number, "line", "SimpleLine", ("line_color", Opaque(colour)), ("line_width", millimetres), ("line_style", pattern));

    /// <summary>A round point symbol, with the number by which a class or category refers to it.</summary>
    public static XElement Marker(int number, Colour colour, double millimetres) =>
        Symbol(
            number,
            "marker",
            "SimpleMarker",
            ("name", "circle"),
            ("color", Opaque(colour)),
            ("outline_style", "no"),
            ("size", millimetres)
        );

    private static string Opaque(Colour colour) => $"{colour.Red},{colour.Green},{colour.Blue},255";

    private static XElement Symbol(int number, string type, string layerClass, params (string Name, object Value)[] properties)
    {
        var options = properties.Select(option => Element("Option", ("name", option.Name), ("value", option.Value), ("type", "QString")));
        var map = Element("Option", ("type", "Map")).With(options);
        var layer = Element("layer", ("class", layerClass), ("enabled", 1)).With(map);
        return Element("symbol", ("name", number), ("type", type), ("alpha", 1)).With(layer);
    }
}
