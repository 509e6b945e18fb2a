using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform.Sqlite;

namespace AeroGeo.Tools.Toolboxes.Lines;

/// <summary>Gathers the records of a job's parts in one scratch GeoPackage, whose index and other layers are not kept up.</summary>
internal static class PartJoiner
{
    private const string Samples = SurveyFormat.Samples;

    public static void Join(List<JobPart> parts, string path, Action<double> progress)
    {
        File.Copy(parts[0].File.Path, path);
        using var database = Database.Open(path, write: true);
        database.Execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
        DropTriggers(database);
        for (var i = 1; i < parts.Count; i++)
        {
            Append(database, parts[i].File.Path);
            progress((i + 1.0) / parts.Count);
        }
    }

    /// <summary>The triggers keep up an index that is made anew anyway.</summary>
    private static void DropTriggers(Database database)
    {
        foreach (var name in database.Query("SELECT name FROM sqlite_master WHERE type = 'trigger'", row => row.Text(0)!))
        {
            database.Execute($"DROP TRIGGER {Database.Name(name)}");
        }
    }

    private static void Append(Database database, string partPath)
    {
        database.AttachReadOnly(partPath, "part");
        var columns = QuotedColumns(database, "part");
        foreach (var added in columns.Except(QuotedColumns(database, "main")))
        {
            database.Execute($"ALTER TABLE main.{Samples} ADD {added} TEXT");
        }

        var names = string.Join(',', columns);
        database.Execute($"INSERT INTO main.{Samples} ({names}) SELECT {names} FROM part.{Samples}; DETACH part");
    }

    private static List<string> QuotedColumns(Database database, string schema) =>
        database.Query("SELECT name FROM pragma_table_info(?, ?)", row => Database.Name(row.Text(0)!), Samples, schema);
}
