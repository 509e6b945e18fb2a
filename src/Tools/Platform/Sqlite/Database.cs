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

    private string path = "";

    public static string Version => Marshal.PtrToStringUTF8(SqliteApi.sqlite3_libversion())!;

    private long PageSize => Query("PRAGMA page_size", row => row.Integer(0))[0];

    public static Database Open(string path, bool write = false)
    {
        var result = SqliteApi.sqlite3_open_v2(
            Path.GetFullPath(path),
            out var database,
            (write ? ReadWrite | Create : ReadOnly) | AcceptUri | NoMutex,
            null
        );
        database.path = path;
        database.Check(result);
        database.Check(SqliteApi.sqlite3_busy_timeout(database, 5000));
        return database;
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
        var escaped = Uri.EscapeDataString(Path.GetFullPath(file));
        Execute($"ATTACH ? AS {alias}", $"file:{escaped}?mode=ro");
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
}
