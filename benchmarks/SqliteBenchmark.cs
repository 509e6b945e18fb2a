using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Sqlite;
using SQLitePCL;

namespace AeroGeo.Benchmarks;

/// <summary>
/// Our binding of SQLite beside SQLitePCLRaw, both over the same native library, on a table as wide as a survey of models.
/// </summary>
internal static class SqliteBenchmark
{
    private const int Rows = 200_000;
    private const int Columns = 70;
    private const string Select = "SELECT * FROM samples";

    private static readonly string Create =
        "PRAGMA page_size = 16384; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; "
        + $"CREATE TABLE samples ({string.Join(',', Enumerable.Range(0, Columns).Select(column => $"c{column} REAL"))}); BEGIN";

    private static readonly string Insert = $"INSERT INTO samples VALUES ({string.Join(',', Enumerable.Repeat("?", Columns))})";

    public static void Run()
    {
        raw.SetProvider(new SQLite3Provider_e_sqlite3());
        using var scratch = new ScratchFolder();
        var path = scratch.PathFor("table.sqlite");
        SideBySide.Compare("Writing, beside SQLitePCLRaw", () => WriteByOurs(path), () => WriteByPeer(path));
        if (ReadByOurs(path) != ReadByPeer(path))
        {
            throw new InvalidOperationException("The two bindings read different numbers.");
        }

        SideBySide.Compare("Reading, beside SQLitePCLRaw", () => ReadByOurs(path), () => ReadByPeer(path));
    }

    private static double ValueAt(int row, int column) => (0.37 * row) + column + 0.001;

    private static void WriteByOurs(string path)
    {
        File.Delete(path);
        using var database = Database.Open(path, write: true);
        database.Execute(Create);
        using var insert = database.Prepare(Insert);
        for (var row = 0; row < Rows; row++)
        {
            for (var column = 0; column < Columns; column++)
            {
                insert.Bind(column + 1, ValueAt(row, column));
            }

            insert.Run();
        }

        database.Execute("COMMIT");
    }

    private static void WriteByPeer(string path)
    {
        File.Delete(path);
        using var database = OpenByPeer(path);
        raw.sqlite3_exec(database, Create);
        using var insert = PrepareByPeer(database, Insert);
        for (var row = 0; row < Rows; row++)
        {
            for (var column = 0; column < Columns; column++)
            {
                raw.sqlite3_bind_double(insert, column + 1, ValueAt(row, column));
            }

            raw.sqlite3_step(insert);
            raw.sqlite3_reset(insert);
        }

        raw.sqlite3_exec(database, "COMMIT");
    }

    private static double ReadByOurs(string path)
    {
        using var database = Database.Open(path);
        using var rows = database.Prepare(Select);
        double sum = 0;
        while (rows.Step())
        {
            for (var column = 0; column < Columns; column++)
            {
                sum += rows.Number(column);
            }
        }

        return sum;
    }

    /// <summary>A NULL reads as 0, so the type need be asked for only then. That is the fewest calls that tell the two apart.</summary>
    private static double ReadByPeer(string path)
    {
        using var database = OpenByPeer(path);
        using var rows = PrepareByPeer(database, Select);
        double sum = 0;
        while (raw.sqlite3_step(rows) == raw.SQLITE_ROW)
        {
            for (var column = 0; column < Columns; column++)
            {
                var value = raw.sqlite3_column_double(rows, column);
                sum += value == 0 && raw.sqlite3_column_type(rows, column) == raw.SQLITE_NULL ? double.NaN : value;
            }
        }

        return sum;
    }

    private static sqlite3 OpenByPeer(string path)
    {
        raw.sqlite3_open_v2(path, out var database, raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_CREATE | raw.SQLITE_OPEN_NOMUTEX, null);
        return database;
    }

    private static sqlite3_stmt PrepareByPeer(sqlite3 database, string sql)
    {
        raw.sqlite3_prepare_v2(database, sql, out var statement);
        return statement;
    }
}
