using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.GeoPackage;

/// <summary>
/// An empty layer that GDAL made, opened for filling in bulk: with its columns added, and its triggers set aside meanwhile.
/// </summary>
internal sealed class FeatureTable
{
    private readonly Database database;
    private readonly string name;
    private readonly List<string> triggers;
    private readonly int width;

    public FeatureTable(Database database, string name, IEnumerable<Field> fields)
    {
        this.database = database;
        this.name = name;
        triggers = database.Query("SELECT sql FROM main.sqlite_master WHERE type = 'trigger' AND tbl_name = ?", row => row.Text(0)!, name);
        const string geometry = "SELECT srs_id, geometry_type_name FROM main.gpkg_geometry_columns WHERE table_name = ?";
        var (srsId, shape) = database.Query(geometry, row => (row.Integer(0), row.Text(1)), name)[0];
        SrsId = (int)srsId;
        var table = Database.Name(name);
        var columns = fields.Select(field => $"{Database.Name(field.Name)} {field.Type}").ToList();
        width = columns.Count;
        database.Execute(
            $"""
            DROP TABLE main.{name};
            CREATE TABLE main.{table} ("{SurveyFormat.Id}" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "{SurveyFormat.Geometry}" {shape},
            {string.Join(", ", columns)})
            """
        );
    }

    public int SrsId { get; }

    /// <summary>Adds features, each as its geometry and then a value per field, with ids from 1.</summary>
    /// <returns>How many there were.</returns>
    public int Insert(IEnumerable<object?[]> features)
    {
        using var insert = database.Prepare($"INSERT INTO main.{name} VALUES (NULL, ?{string.Concat(Enumerable.Repeat(", ?", width))})");
        var count = 0;
        foreach (var feature in features)
        {
            insert.BindAll(feature);
            insert.Run();
            count++;
        }

        return count;
    }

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
