namespace AeroGeo.Tools.Formats.Tables;

/// <summary>The extensions of the files that hold a table and are no plain text.</summary>
internal static class TableExtensions
{
    public static readonly string[] Workbooks = [".xlsx", ".xlsm", ".xlsb", ".xls"];
    public static readonly string[] Layers =
    [
        ".gpkg",
        ".shp",
        ".geojson",
        ".geojsonl",
        ".json",
        ".fgb",
        ".gml",
        ".kml",
        ".kmz",
        ".gpx",
        ".sqlite",
        ".mif",
        ".dxf",
        ".ods",
    ];
}
