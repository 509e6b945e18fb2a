using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace AeroGeo.Tools.Platform.Sqlite;

/// <summary>A connection to an SQLite file, for one thread at a time.</summary>
internal sealed class Database() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const int ReadOnly = 0x01;
    private const int ReadWrite = 0x02;
    private const int Create = 0x04;
    private const int AcceptUri = 0x40;
    private const int NoMutex = 0x8000;

    private const int ReadOnlyError = 8;
    private const int CannotOpenError = 14;

    private string path = "";

    /// <summary>Whether the file is read as it stands, without the locks and the log that SQLite would keep beside it.</summary>
    private bool isImmutable;

    public static string Version => Marshal.PtrToStringUTF8(SqliteApi.sqlite3_libversion())!;

    private long PageSize => Query("PRAGMA page_size", row => row.Integer(0))[0];

    /// <summary>Opens a file; for reading also one in WAL mode, as QGIS leaves it, in a folder where no log can be made.</summary>
    public static Database Open(string path, bool write = false)
    {
        var database = Connect(path, Path.GetFullPath(path), write ? ReadWrite | Create : ReadOnly);
        if (write || (SqliteApi.sqlite3_exec(database, "PRAGMA schema_version", 0, 0, 0) & 0xff) is not (ReadOnlyError or CannotOpenError))
        {
            return database;
        }

        database.Dispose();
        if (LogOf(path) is { } log)
        {
            throw new RefusalException(
                $"{path} has edits in {Path.GetFileName(log)}, which cannot be read without leave to write there. "
                    + "Copy both files to a folder of your own."
            );
        }

        database = Connect(path, ReadingUri(path, isImmutable: true), ReadOnly);
        database.isImmutable = true;
        return database;
    }

    /// <summary>Refuses a database whose latest edits cannot be read. GDAL would read it without them.</summary>
    public static void CheckLog(string path)
    {
        if (LogOf(path) is not null && IsSqlite(path))
        {
            Open(path).Dispose();
        }
    }

    public static bool IsSqlite(string path) => FilePaths.StartsWith(path, "SQLite format 3"u8);

    /// <summary>A table's or column's name, made safe for SQL.</summary>
    public static string Name(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public void Execute(string script) => Check(SqliteApi.sqlite3_exec(this, script, 0, 0, 0));

    /// <summary>Runs one statement with values for its parameters.</summary>
    public void Execute(string sql, params object?[] values) => Query(sql, _ => 0, values);

    public List<T> Query<T>(string sql, Func<Statement, T> read, params object?[] values)
    {
        using var statement = Prepare(sql);
        statement.BindAll(values);
        var rows = new List<T>();
        while (statement.Step())
        {
            rows.Add(read(statement));
        }

        return rows;
    }

    public Statement Prepare(string sql)
    {
        Check(SqliteApi.sqlite3_prepare_v2(this, sql, -1, out var statement, 0));
        return new(this, statement);
    }

    /// <summary>Rewrites the file with pages of another size, unless it has that size.</summary>
    public void SetPageSize(long bytes)
    {
        if (PageSize != bytes)
        {
            Execute($"PRAGMA page_size = {bytes}; VACUUM");
        }
    }

    public void AttachReadOnly(string file, string alias)
    {
        using var alone = Open(file);
        Execute($"ATTACH ? AS {alias}", ReadingUri(file, alone.isImmutable));
    }

    /// <summary>Makes another database equal to this one, in one transaction that its readers see whole.</summary>
    public void CopyOver(Database target)
    {
        SetPageSize(target.PageSize);
        var backup = SqliteApi.sqlite3_backup_init(target, "main", this, "main");
        var result = backup == 0 ? 1 : SqliteApi.sqlite3_backup_step(backup, -1);
        target.Check(SqliteApi.sqlite3_backup_finish(backup));
        target.Check(result);
    }

    /// <summary>Throws for a result that is not one of SQLite's three kinds of success.</summary>
    public void Check(int result)
    {
        if (result is not (0 or Statement.Row or Statement.Done))
        {
            var remedy = (result & 0xff) switch
            {
                5 or 6 => "Close it in other programs.",
                11 or 26 => "It is truncated or damaged.",
                10 or 13 => "Check that the disk has room.",
                _ => "",
            };
            throw new IOException($"{path}: {Marshal.PtrToStringUTF8(SqliteApi.sqlite3_errmsg(this))}. {remedy}".TrimEnd());
        }
    }

    protected override bool ReleaseHandle() => SqliteApi.sqlite3_close_v2(handle) == 0;

    private static Database Connect(string path, string location, int access)
    {
        var result = SqliteApi.sqlite3_open_v2(location, out var database, access | AcceptUri | NoMutex, null);
        database.path = path;
        database.Check(result);
        database.Check(SqliteApi.sqlite3_busy_timeout(database, 5000));
        return database;
    }

    private static string ReadingUri(string path, bool isImmutable) =>
        $"file:{Uri.EscapeDataString(Path.GetFullPath(path))}?mode=ro{(isImmutable ? "&immutable=1" : "")}";

    /// <summary>The write-ahead log or the journal of a file; null unless there is one with something in it.</summary>
    private static string? LogOf(string path)
    {
        var file = FilePaths.Resolve(path);
        string[] logs = [$"{file}-wal", $"{file}-journal"];
        return Array.Find(logs, log => new FileInfo(log) is { Exists: true, Length: > 0 });
    }
}
