using System.Collections.Concurrent;

namespace AeroGeo.Engine.Api;

/// <summary>Lends each caller scratch space of its own, so that one system serves any number of threads.</summary>
internal sealed class SlotPool(Func<SoundingSlot> make)
{
    private readonly ConcurrentBag<SoundingSlot> idle = [];

    public T Use<T>(Func<SoundingSlot, T> work)
    {
        var slot = idle.TryTake(out var used) ? used : make();
        var result = work(slot);
        idle.Add(slot);
        return result;
    }
}
