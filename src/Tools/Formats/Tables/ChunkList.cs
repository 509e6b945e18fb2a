using System.Runtime.CompilerServices;

namespace AeroGeo.Tools.Formats.Tables;

/// <summary>The full chunks of a column, each in memory or in the <see cref="SpillFile"/>. Several threads may read at once.</summary>
internal sealed class ChunkList<T>(Func<T, byte[]> encode, Func<byte[], T> decode)
    where T : class
{
    private readonly List<(T? Chunk, long Position, int Bytes)> entries = [];

    /// <summary>The last even and the last odd chunk that were read back, since threads work on both sides of a border.</summary>
    private readonly Loaded?[] recent = new Loaded?[2];

    private SpillFile? file;

    public int Count => entries.Count;

    public T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => entries[index].Chunk ?? Load(index);
    }

    public void Add(T chunk, bool spill)
    {
        if (!spill)
        {
            entries.Add((chunk, 0, 0));
            return;
        }

        var bytes = encode(chunk);
        file ??= SpillFile.Shared;
        entries.Add((null, file.Append(bytes), bytes.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Load(int index)
    {
        var loaded = recent[index % 2];
        if (loaded?.Index != index)
        {
            loaded = new(index, decode(file!.Read(entries[index].Position, entries[index].Bytes)));
            recent[index % 2] = loaded;
        }

        return loaded.Chunk;
    }

    private sealed record Loaded(int Index, T Chunk);
}
