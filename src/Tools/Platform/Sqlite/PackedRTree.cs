using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AeroGeo.Tools.Platform.Sqlite;

/// <summary>Fills an empty SQLite R-tree with points at once, by Sort-Tile-Recursive packing (Leutenegger et al. 1997).</summary>
/// <remarks>
/// Inserting points one by one takes twice as long as writing the survey. The nodes go straight into the R-tree's
/// shadow tables, whose layout is part of SQLite's file format: a big-endian depth and count, then an id and a box per entry.
/// </remarks>
internal static class PackedRTree
{
    private const int HeaderBytes = 4;
    private const int EntryBytes = 24;

    /// <summary>The entries in a node, at any page size from 4,096 bytes up.</summary>
    private const int Capacity = 51;

    private const int LinksPerStatement = 200;
    private const long Root = 1;

    /// <summary>
    /// The points that have a position, in the order of the tree's leaves. This is most of the work, and needs no database.
    /// </summary>
    public static int[] Arrange(double[] x, double[] y)
    {
        // Counting first spares the copies of an array that grows.
        IEnumerable<int> Points() => Enumerable.Range(0, x.Length).Where(point => double.IsFinite(x[point] + y[point]));
        var placed = new int[Points().Count()];
        var count = 0;
        foreach (var point in Points())
        {
            placed[count++] = point;
        }

        Tile(placed, point => (float)x[point], point => (float)y[point]);
        return placed;
    }

    /// <param name="placed">What <see cref="Arrange"/> gave.</param>
    /// <param name="idOf">The row id of a point.</param>
    public static void Fill(Database database, string table, double[] x, double[] y, int[] placed, Func<int, long> idOf)
    {
        if (placed.Length == 0)
        {
            return;
        }

        var node = new byte[database.Query($"SELECT length(data) FROM {table}_node", row => row.Integer(0))[0]];
        var fit = (node.Length - HeaderBytes) / EntryBytes;
        using var nodes = database.Prepare($"INSERT OR REPLACE INTO {table}_node VALUES (?, ?)");
        var entries = placed;
        var nextNode = Root + 1;
        Func<int, Entry> entryOf = point => new(idOf(point), Down(x[point]), Up(x[point]), Down(y[point]), Up(y[point]));
        for (short depth = 0; ; depth++)
        {
            var isRoot = entries.Length <= Math.Min(Capacity, fit);
            var holders = new int[depth == 0 ? x.Length : entries.Length];
            var parents = new List<Entry>();
            foreach (var children in entries.Chunk(Math.Min(Capacity, fit)))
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

            entries = [.. Enumerable.Range(0, parents.Count)];
            entryOf = index => parents[index];
            Tile(entries, index => parents[index].West, index => parents[index].South);
        }
    }

    /// <summary>Orders entries into vertical strips, and each strip from south to north.</summary>
    private static void Tile(int[] entries, Func<int, float> eastOf, Func<int, float> northOf)
    {
        var keys = Array.ConvertAll(entries, entry => eastOf(entry));
        Array.Sort(keys, entries);
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = northOf(entries[i]);
        }

        var strip = Capacity * (int)Math.Ceiling(Math.Sqrt((double)entries.Length / Capacity));
        for (var start = 0; start < entries.Length; start += strip)
        {
            Array.Sort(keys, entries, start, Math.Min(strip, entries.Length - start));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
            box = new(
                id,
                Math.Min(box.West, entry.West),
                Math.Max(box.East, entry.East),
                Math.Min(box.South, entry.South),
                Math.Max(box.North, entry.North)
            );
        }

        return box;
    }

    /// <summary>Records which node holds each entry, in the order of their ids, which is the fast one.</summary>
    private static void Link(Database database, string table, int[] holders, Func<int, long> idOf)
    {
        Statement Inserting(int rows) =>
            database.Prepare($"INSERT INTO {table} VALUES {string.Join(',', Enumerable.Repeat("(?, ?)", rows))}");
        using var full = Inserting(LinksPerStatement);
        foreach (var batch in Enumerable.Range(0, holders.Length).Where(entry => holders[entry] != 0).Chunk(LinksPerStatement))
        {
            using var rest = batch.Length < LinksPerStatement ? Inserting(batch.Length) : null;
            var insert = rest ?? full;
            for (var i = 0; i < batch.Length; i++)
            {
                insert.Bind((2 * i) + 1, idOf(batch[i]));
                insert.Bind((2 * i) + 2, holders[batch[i]]);
            }

            insert.Run();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Down(double value) => (float)value > value ? MathF.BitDecrement((float)value) : (float)value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Up(double value) => -Down(-value);

    private readonly record struct Entry(long Id, float West, float East, float South, float North);
}
