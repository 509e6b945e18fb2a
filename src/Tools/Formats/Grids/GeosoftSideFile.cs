using System.Xml;
using System.Xml.Linq;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Formats.Grids;

/// <summary>Reads the .grd.xml beside a Geosoft grid, which states its CRS and unit.</summary>
internal static class GeosoftSideFile
{
    private const int MostCharacters = 1 << 24;

    /// <returns>Null for what the file does not state, and for both if there is no such file.</returns>
    public static (Crs? Crs, string? Unit) Read(string gridPath)
    {
        var elements = Elements(gridPath);
        XElement? Named(string name) => elements.Find(element => element.Name.LocalName == name);
        var projection = Named("projection");
        CheckIsMap(projection?.Elements().FirstOrDefault(element => element.Name.LocalName == "orientation"), gridPath);
        var crs = ByCode(projection) ?? ByName(projection) ?? ByWkt(Named("referenceSystemInfo")) ?? ByParameters(projection);
        return (crs, UnitNames.Tidy(Named("unitofmeasurement")?.Value));
    }

    /// <summary>Refuses a grid whose axes are not those of its CRS, as a section's are distance and elevation.</summary>
    private static void CheckIsMap(XElement? orientation, string gridPath)
    {
        var type = orientation?.Attribute("type")?.Value ?? "";
        if (type.Contains("SECTION", StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException($"{gridPath} is a vertical section and no map, as its .xml says. Ask for a grid in plan view.");
        }

        static bool Moves(XAttribute attribute) =>
            attribute.Name.LocalName is "x" or "y" or "rotation" && double.TryParse(attribute.Value, out var value) && value != 0;
        if (type.Contains("3D", StringComparison.OrdinalIgnoreCase) || orientation?.Descendants().Attributes().Any(Moves) == true)
        {
            throw new RefusalException($"{gridPath} lies in a shifted or turned plane, as its .xml says. Ask for it in map coordinates.");
        }
    }

    private static List<XElement> Elements(string gridPath)
    {
        if (FilePaths.Find(gridPath + ".xml") is not { } path)
        {
            return [];
        }

        try
        {
            using var reader = XmlReader.Create(File.OpenRead(path), new() { CloseInput = true, MaxCharactersInDocument = MostCharacters });
            return [.. XDocument.Load(reader).Descendants()];
        }
        catch (XmlException error)
        {
            var cause = error.Message.TrimEnd('.');
            throw new RefusalException($"{gridPath}.xml is damaged ({cause}). Remove it, and give the CRS as an option.");
        }
    }

    private static Crs? ByCode(XElement? projection) =>
        projection?.Attribute("wellknown_epsg") is { } code ? Crs.TryParse(code.Value) : null;

    private static Crs? ByName(XElement? projection) => KnownCrs.Named(projection?.Attribute("name")?.Value ?? "");

    private static Crs? ByWkt(XElement? referenceSystem)
    {
        static bool HoldsWkt(XElement element) => !element.HasElements && element.Value.Contains("CS[", StringComparison.Ordinal);
        var wkt = referenceSystem?.Descendants().FirstOrDefault(HoldsWkt);
        return wkt is null ? null : Crs.TryParse(wkt.Value);
    }

    /// <summary>Only a transverse Mercator projection in metres is known by its parameters.</summary>
    private static Crs? ByParameters(XElement? projection)
    {
        if (projection?.Attribute("type")?.Value != "TRANSVERSE_MERCATOR" || Parameter(projection, "unit_scale") != 1)
        {
            return null;
        }

        return KnownCrs.TransverseMercator(
            projection.Attribute("datum")?.Value ?? "",
            (Parameter(projection, "lat_origin"), Parameter(projection, "lon_origin")),
            Parameter(projection, "scale"),
            (Parameter(projection, "false_east"), Parameter(projection, "false_north"))
        );
    }

    private static double Parameter(XElement projection, string name)
    {
        var text = projection.Elements().Attributes(name).FirstOrDefault()?.Value;
        return double.TryParse(text, out var value) ? value : double.NaN;
    }
}
