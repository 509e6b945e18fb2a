using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Gdal;
using AeroGeo.Tools.Sqlite;

namespace AeroGeo.Tools.Surveys;

/// <summary>Replaces a survey in a GeoPackage that also holds a user's own layers, or that QGIS has open.</summary>
internal static class SharedGeoPackage
{
    /// <summary>Starts the output as a copy of the file that it will replace, if that has anything to keep.</summary>
    public static void KeepOtherLayers(StagedOutput output)
    {
        output.ReplaceInPlace = ReplaceIfOpen;
        if (!IsSqlite(output.Destination))
        {
            return;
        }

        var layers = VectorFile.Inspect(output.Destination)?.Layers ?? [];
        var isSurvey = layers.Exists(layer => layer.Name == SurveyFormat.Samples && layer.Metadata is not null);
        if (!isSurvey && layers.Find(layer => layer.Name.ToLowerInvariant() is SurveyFormat.Samples or SurveyFormat.Lines) is { } clash)
        {
            throw new RefusalException($"{output.Destination} has a layer '{clash.Name}' that AeroGeo did not write and would replace. Give the output another name.");
        }

        using var existing = Database.Open(output.Destination);
        if (!isSurvey || HasUsersWork(existing))
        {
            existing.Execute("VACUUM INTO ?", output.Path);
        }
    }

    private static bool HasUsersWork(Database survey) => survey.Query("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')", row => row.Text(0)!)
        .Exists(table => table == LayerStyles.Table
            ? survey.Query($"SELECT 1 FROM {table} WHERE styleName IS NOT 'AeroGeo'", _ => true).Count > 0
            : table is not (SurveyFormat.Samples or SurveyFormat.Lines) && table.Split('_')[0] is not ("gpkg" or "rtree" or "sqlite"));

    private static bool IsSqlite(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Span<byte> head = stackalloc byte[15];
        return file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length && head.SequenceEqual("SQLite format 3"u8);
    }

    /// <summary>A journal beside the old file would be played into a renamed one and wreck it, so SQLite itself must do the replacing.</summary>
    private static bool ReplaceIfOpen(string staged, string target)
    {
        string[] journals = [target + "-wal", target + "-shm", target + "-journal"];
        if (!journals.Any(File.Exists) || !IsSqlite(target))
        {
            Array.ForEach(journals, File.Delete);
            return false;
        }

        using Database from = Database.Open(staged, write: true), to = Database.Open(target, write: true);
        from.CopyOver(to);
        return true;
    }
}
