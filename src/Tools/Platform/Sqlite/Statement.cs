using System.Text;

namespace AeroGeo.Tools.Platform.Sqlite;

/// <summary>A prepared statement. Parameters count from 1 and result columns from 0. NaN stands for NULL both ways.</summary>
internal sealed class Statement(Database database, nint handle) : IDisposable
{
    public const int Row = 100;
    public const int Done = 101;

    private const int LastNumericType = 2;
    private const int NullType = 5;

    public void Bind(int index, double value) => database.Check(SqliteApi.sqlite3_bind_double(handle, index, value));

    public void Bind(int index, long value) => database.Check(SqliteApi.sqlite3_bind_int64(handle, index, value));

    public void Bind(int index, string? value) =>
        database.Check(SqliteApi.sqlite3_bind_text(handle, index, value, -1, SqliteApi.Transient));

    /// <summary>The default span binds NULL.</summary>
    public void Bind(int index, ReadOnlySpan<byte> value) =>
        database.Check(SqliteApi.sqlite3_bind_blob(handle, index, value, value.Length, SqliteApi.Transient));

    public void BindAll(params object?[] values)
    {
        for (var index = 1; index <= values.Length; index++)
        {
            switch (values[index - 1])
            {
                case double number:
                    Bind(index, number);
                    break;
                case int or long:
                    Bind(index, Convert.ToInt64(values[index - 1]));
                    break;
                case byte[] bytes:
                    Bind(index, bytes);
                    break;
                case var other:
                    Bind(index, (string?)other);
                    break;
            }
        }
    }

    /// <summary>Moves to the next row; false after the last.</summary>
    public bool Step()
    {
        var result = SqliteApi.sqlite3_step(handle);
        database.Check(result);
        return result == Row;
    }

    /// <summary>Runs the statement and makes it ready to run again. Parameters keep their values.</summary>
    public void Run()
    {
        Step();
        database.Check(SqliteApi.sqlite3_reset(handle));
    }

    /// <summary>NaN for NULL, text and blobs.</summary>
    public double Number(int column)
    {
        // One look-up of the column, where asking for its type and then for its number would take two.
        var value = SqliteApi.sqlite3_column_value(handle, column);
        return SqliteApi.sqlite3_value_type(value) <= LastNumericType ? SqliteApi.sqlite3_value_double(value) : double.NaN;
    }

    public long Integer(int column) => SqliteApi.sqlite3_column_int64(handle, column);

    /// <summary>A blob, or any other value as UTF-8; valid until the next step.</summary>
    public unsafe ReadOnlySpan<byte> Bytes(int column) =>
        new((void*)SqliteApi.sqlite3_column_blob(handle, column), SqliteApi.sqlite3_column_bytes(handle, column));

    public string? Text(int column) =>
        SqliteApi.sqlite3_column_type(handle, column) == NullType ? null : Encoding.UTF8.GetString(Bytes(column));

    public void Dispose() => _ = SqliteApi.sqlite3_finalize(handle);
}
