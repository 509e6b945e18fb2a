using System.Buffers.Binary;

namespace AeroGeo.Tools.Sqlite;

/// <summary>Fills an empty SQLite R-tree with points at once, by Sort-Tile-Recursive packing (Leutenegger et al. 1997).</summary>
/// <remarks>
/// Inserting points one by one takes twice as long as writing the survey. The nodes go straight into the R-tree's
/// shadow tables, whose layout is part of SQLite's file format: a big-endian depth and count, then an id and a box per entry.
/// </remarks>
internal static class PackedRTree
{
    private const int HeaderBytes = 4;
    private const int EntryBytes = 24;
    private const long Root = 1;

    /// <param name="idOf">The row id of a point.</param>
    public static void Fill(Database database, string table, double[] x, double[] y, Func<int, long> idOf)
    {
        var placed = Enumerable.Range(0, x.Length).Where(point => double.IsFinite(x[point] + y[point])).ToArray();
        if (placed.Length == 0)
        {
            return;
        }

        var node = new byte[database.Query($"SELECT length(data) FROM {table}_node", row => row.Integer(0))[0]];
        using var nodes = database.Prepare($"INSERT OR REPLACE INTO {table}_node VALUES (?, ?)");
        var (entries, nextNode) = (placed, Root + 1);
        Func<int, Entry> entryOf = point => new(idOf(point), Down(x[point]), Up(x[point]), Down(y[point]), Up(y[point]));
        for (short depth = 0, capacity = (short)((node.Length - HeaderBytes) / EntryBytes); ; depth++)
        {
            Tile(entries, entryOf, capacity);
            var isRoot = entries.Length <= capacity;
            var holders = new int[depth == 0 ? x.Length : entries.Length];
            var parents = new List<Entry>();
            foreach (var children in entries.Chunk(capacity))
            {
                var id = isRoot ? Root : nextNode++;
                parents.Add(Encode(id, children, entryOf, isRoot ? depth : default, node));
                nodes.Bind(1, id);
                nodes.Bind(2, node);
                nodes.Run();
                Array.ForEach(children, child => holders[child] = (int)id);
            }

            Link(database, $"{table}_{(depth == 0 ? "rowid" : "parent")}", holders, depth == 0 ? idOf : child => entryOf(child).Id);
            if (isRoot)
            {
                return;
            }

            (entries, entryOf) = ([.. Enumerable.Range(0, parents.Count)], index => parents[index]);
        }
    }

    /// <summary>Orders entries into vertical strips, and each strip from south to north.</summary>
    private static void Tile(int[] entries, Func<int, Entry> entryOf, int capacity)
    {
        var keys = Array.ConvertAll(entries, entry => entryOf(entry).West);
        Array.Sort(keys, entries);
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = entryOf(entries[i]).South;
        }

        var strip = capacity * (int)Math.Ceiling(Math.Sqrt((double)entries.Length / capacity));
        for (var start = 0; start < entries.Length; start += strip)
        {
            Array.Sort(keys, entries, start, Math.Min(strip, entries.Length - start));
        }
    }

    private static Entry Encode(long id, int[] children, Func<int, Entry> entryOf, short depth, Span<byte> node)
    {
        node.Clear();
        BinaryPrimitives.WriteInt16BigEndian(node, depth);
        BinaryPrimitives.WriteInt16BigEndian(node[2..], (short)children.Length);
        var box = entryOf(children[0]);
        for (var i = 0; i < children.Length; i++)
        {
            var entry = entryOf(children[i]);
            var bytes = node[(HeaderBytes + (i * EntryBytes))..];
            BinaryPrimitives.WriteInt64BigEndian(bytes, entry.Id);
            BinaryPrimitives.WriteSingleBigEndian(bytes[8..], entry.West);
            BinaryPrimitives.WriteSingleBigEndian(bytes[12..], entry.East);
            BinaryPrimitives.WriteSingleBigEndian(bytes[16..], entry.South);
            BinaryPrimitives.WriteSingleBigEndian(bytes[20..], entry.North);
            box = new(id, Math.Min(box.West, entry.West), Math.Max(box.East, entry.East), Math.Min(box.South, entry.South), Math.Max(box.North, entry.North));
        }

        return box;
    }

    /// <summary>Records which node holds each entry, in the order of their ids, which is the fast one.</summary>
    private static void Link(Database database, string table, int[] holders, Func<int, long> idOf)
    {
        using var insert = database.Prepare($"INSERT INTO {table} VALUES (?, ?)");
        for (var entry = 0; entry < holders.Length; entry++)
        {
            if (holders[entry] != 0)
            {
                insert.Bind(1, idOf(entry));
                insert.Bind(2, holders[entry]);
                insert.Run();
            }
        }
    }

    private static float Down(double value) => (float)value > value ? MathF.BitDecrement((float)value) : (float)value;

    private static float Up(double value) => -Down(-value);

    private readonly record struct Entry(long Id, float West, float East, float South, float North);
}
