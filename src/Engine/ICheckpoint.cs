namespace AeroGeo.Engine;

/// <summary>Keeps the results of a long computation, so that one that was killed can go on. It may forget any of them.</summary>
internal interface ICheckpoint
{
    /// <summary>Whether the run has lasted long enough for keeping to be worth while.</summary>
    bool IsDue { get; }

    /// <summary>What an earlier run kept under a key, or null. Any thread may call this.</summary>
    byte[]? Find(long key);

    /// <summary>Keeps one of many small results, beside the others.</summary>
    void Add(long key, ReadOnlyMemory<byte> bytes);

    /// <summary>Keeps the one large state, in place of the last.</summary>
    void Replace(long key, ReadOnlyMemory<byte> bytes);
}
