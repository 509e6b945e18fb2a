using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.GeoPackage;

/// <summary>The table in a GeoPackage from which QGIS takes a layer's style.</summary>
internal static class LayerStyles
{
    public const string Table = "layer_styles";

    /// <summary>Makes a style the layer's default. Styles that the user saved stay, under their names.</summary>
    public static void Store(Database database, string layer, string qml)
    {
        database.Execute(
            $"""
            CREATE TABLE IF NOT EXISTS main.{Table} (
                id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256), f_table_name TEXT(256),
                f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
                owner TEXT(30), ui TEXT(30), update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ', 'now')));
            INSERT OR IGNORE INTO main.gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('{Table}', 'attributes', '{Table}', 0)
            """
        );
        database.Execute($"DELETE FROM main.{Table} WHERE f_table_name = ? AND styleName = 'AeroGeo'", layer);
        database.Execute($"UPDATE main.{Table} SET useAsDefault = 0 WHERE f_table_name = ?", layer);
        database.Execute(
            $"INSERT INTO main.{Table} (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, useAsDefault) VALUES ('', '', ?, ?, 'AeroGeo', ?, 1)",
            layer,
            SurveyFormat.Geometry,
            qml
        );
    }
}
