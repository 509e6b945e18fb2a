using System.Xml.Linq;

namespace AeroGeo.Tools.Cartography;

/// <summary>QGIS layer styles, in the form that 3.22 and later read.</summary>
internal static class Qml
{
    /// <summary>Classes as listed colours, so that the legend shows each with its unit.</summary>
    public static string Raster(ColourScale scale)
    {
        var (lowest, highest) = scale.Breaks is [] ? (0, 1) : (scale.Breaks[0], scale.Breaks[^1]);
        var items = Enumerable.Range(0, scale.Classes).Select(index => Element(
            "item", ("value", index < scale.Breaks.Length ? scale.Breaks[index] : "inf"), ("color", scale.ColourOf(index)), ("alpha", 255), ("label", scale.LabelOf(index))));
        var shader = Element("colorrampshader", ("colorRampType", "DISCRETE"), ("classificationMode", 2), ("clip", 0), ("minimumValue", lowest), ("maximumValue", highest));
        var renderer = Element(
            "rasterrenderer", ("type", "singlebandpseudocolor"), ("band", 1), ("opacity", 1), ("alphaBand", -1), ("classificationMin", lowest), ("classificationMax", highest));
        return Document(new XElement("pipe", renderer.With(new XElement("rastershader", shader.With(items)))));
    }

    public static string Points() =>
        Document(Element("renderer-v2", ("type", "singleSymbol")).With(new XElement("symbols", Marker(0, new(0x30, 0x30, 0x30), 0.5))));

    public static string Points(string channel, ColourScale scale)
    {
        var classes = Enumerable.Range(0, scale.Classes).ToList();
        double Limit(int index) => index < 0 ? -1e30 : index < scale.Breaks.Length ? scale.Breaks[index] : 1e30;
        return Document(Element("renderer-v2", ("type", "graduatedSymbol"), ("attr", channel), ("graduatedMethod", "GraduatedColor")).With(
            new XElement("ranges", classes.Select(i => Element("range", ("symbol", i), ("lower", Limit(i - 1)), ("upper", Limit(i)), ("label", scale.LabelOf(i)), ("render", "true")))),
            new XElement("symbols", classes.Select(i => Marker(i, scale.ColourOf(i), 1.4)))));
    }

    public static string FlightLines()
    {
        (string Type, string Stroke)[] kinds = [("traverse", "solid"), ("tie", "dash"), ("other", "dot")];
        return Document(Element("renderer-v2", ("type", "categorizedSymbol"), ("attr", "line_type")).With(
            new XElement("categories", kinds.Select((kind, i) => Element("category", ("symbol", i), ("value", kind.Type), ("label", kind.Type), ("render", "true")))),
            new XElement("symbols", kinds.Select((kind, i) => Symbol(i, "line", "SimpleLine", ("line_color", "48,48,48,255"), ("line_width", 0.2), ("line_style", kind.Stroke))))));
    }

    private static XElement Marker(int number, Colour colour, double millimetres) => Symbol(
        number, "marker", "SimpleMarker", ("name", "circle"), ("color", $"{colour.Red},{colour.Green},{colour.Blue},255"), ("outline_style", "no"), ("size", millimetres));

    private static XElement Symbol(int number, string type, string layerClass, params (string Name, object Value)[] properties) =>
        Element("symbol", ("name", number), ("type", type), ("alpha", 1)).With(Element("layer", ("class", layerClass), ("enabled", 1)).With(
            Element("Option", ("type", "Map")).With(properties.Select(property => Element("Option", ("name", property.Name), ("value", property.Value), ("type", "QString"))))));

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement With(this XElement parent, params object[] children)
    {
        parent.Add(children);
        return parent;
    }

    private static string Document(XElement content) =>
        $"<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n{Element("qgis", ("version", "3.22.0"), ("styleCategories", "Symbology")).With(content)}\n";
}
