using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Data.GeoPackage;

/// <summary>Starts a GeoPackage output, also where it replaces layers in a file that holds a user's own, or that QGIS has open.</summary>
internal static class GeoPackageOutput
{
    /// <summary>Four times SQLite's default, which wastes less on long rows and takes fewer system calls.</summary>
    private const int PageBytes = 16_384;

    /// <summary>The tables that GDAL and SQLite put into every file of AeroGeo's. A user's layer may start with the same words.</summary>
    private static readonly string[] FormatTables =
    [
        "gpkg_contents",
        "gpkg_extensions",
        "gpkg_geometry_columns",
        "gpkg_metadata",
        "gpkg_metadata_reference",
        "gpkg_ogr_contents",
        "gpkg_spatial_ref_sys",
        "gpkg_tile_matrix",
        "gpkg_tile_matrix_set",
        "sqlite_sequence",
        "sqlite_stat1",
    ];

    /// <summary>The endings of the four tables of a spatial index.</summary>
    private static readonly string[] IndexEndings = ["", "_node", "_parent", "_rowid"];

    /// <summary>Has GDAL lay out empty layers, and opens the file for filling them.</summary>
    /// <param name="layers">The first has the metadata, by which a later run knows them all as AeroGeo's.</param>
    public static Database Create(StagedOutput output, Crs crs, params NewLayer[] layers)
    {
        output.ReplaceInPlace = ReplaceIfOpen;
        var isNew = !KeepUsersWork(output, Array.ConvertAll(layers, layer => layer.Name));
        VectorFile.CreateLayers(output.Path, crs, layers);
        var database = Database.Open(output.Path, write: true);

        // The file is thrown away on any failure, so it needs no journal.
        database.Execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
        if (isNew)
        {
            database.SetPageSize(PageBytes);
        }

        return database;
    }

    /// <summary>Starts the output as a copy of the file that it will replace, if that has anything to keep.</summary>
    private static bool KeepUsersWork(StagedOutput output, string[] ours)
    {
        if (!Database.IsSqlite(output.Destination))
        {
            return false;
        }

        RefuseToReplaceUsersLayer(output.Destination, ours);
        using var existing = Database.Open(output.Destination);
        var tables = existing.Query("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')", row => row.Text(0)!);
        if (!tables.Exists(table => HoldsUsersWork(existing, table, ours)))
        {
            return false;
        }

        existing.Execute("VACUUM INTO ?", output.Path);
        return true;
    }

    private static void RefuseToReplaceUsersLayer(string path, string[] ours)
    {
        var layers = VectorFile.Inspect(path)?.Layers ?? [];
        var isAeroGeos = layers.Exists(layer => layer.Name == ours[0] && layer.Metadata is not null);
        if (!isAeroGeos && layers.Find(layer => ours.Contains(layer.Name.ToLowerInvariant())) is { } clash)
        {
            throw new RefusalException(
                $"{path} has a layer '{clash.Name}' that AeroGeo did not write and would replace. Give the output another name."
            );
        }
    }

    private static bool HoldsUsersWork(Database database, string table, string[] ours)
    {
        if (table == LayerStyles.Table)
        {
            return database.Query($"SELECT 1 FROM {table} WHERE styleName IS NOT 'AeroGeo'", _ => true).Count > 0;
        }

        var ourIndexes = ours.SelectMany(_ => IndexEndings, (layer, ending) => $"rtree_{layer}_{SurveyFormat.Geometry}{ending}");
        return !FormatTables.Concat(ours).Concat(ourIndexes).Contains(table);
    }

    /// <summary>
    /// A journal beside the old file would be played into a renamed one and wreck it, so SQLite itself must do the replacing.
    /// </summary>
    private static bool ReplaceIfOpen(string staged, string target)
    {
        string[] journals = [target + "-wal", target + "-shm", target + "-journal"];
        if (!journals.Any(File.Exists) || !Database.IsSqlite(target))
        {
            Array.ForEach(journals, File.Delete);
            return false;
        }

        using var from = Database.Open(staged, write: true);
        using var to = Database.Open(target, write: true);
        from.CopyOver(to);
        return true;
    }
}
