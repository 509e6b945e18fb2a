using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Sqlite;

namespace AeroGeo.Tools.Surveys;

/// <summary>An empty layer that GDAL made, opened for filling in bulk: with its columns added, and its triggers set aside meanwhile.</summary>
internal sealed class FeatureTable
{
    private readonly Database database;
    private readonly string name;
    private readonly List<string> triggers;

    public FeatureTable(Database database, string name, IEnumerable<Field> fields)
    {
        (this.database, this.name) = (database, name);
        triggers = database.Query("SELECT sql FROM main.sqlite_master WHERE type = 'trigger' AND tbl_name = ?", row => row.Text(0)!, name);
        (SrsId, var shape) = database.Query(
            "SELECT srs_id, geometry_type_name FROM main.gpkg_geometry_columns WHERE table_name = ?",
            row => ((int)row.Integer(0), row.Text(1)),
            name
        )[0];
        database.Execute(
            $"""
            DROP TABLE main.{name};
            CREATE TABLE main.{Database.Name(
                name
            )} ("{SurveyFormat.Id}" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "{SurveyFormat.Geometry}" {shape},
            {string.Join(", ", fields.Select(field => $"{Database.Name(field.Name)} {field.Type}"))})
            """
        );
    }

    public int SrsId { get; }

    /// <summary>Records the layer's extent and size, and restores the triggers that keep those and the index right under edits.</summary>
    public void Finish(Extent? extent, int count)
    {
        database.Execute(
            "UPDATE main.gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
            extent?.West,
            extent?.South,
            extent?.East,
            extent?.North,
            name
        );
        if (database.Query("SELECT 1 FROM main.sqlite_master WHERE name = 'gpkg_ogr_contents'", _ => true).Count > 0)
        {
            database.Execute("UPDATE main.gpkg_ogr_contents SET feature_count = ? WHERE table_name = ?", count, name);
        }

        triggers.ForEach(trigger => database.Execute(trigger));
    }
}
