using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Data;

/// <summary>Gives each column a name of its own, in any letter case, so that a repeated or reserved name loses no data.</summary>
/// <param name="taken">Names that no column may keep.</param>
/// <param name="wanted">Names that columns will ask for, which a renamed one must leave to them.</param>
internal sealed class FreeNames(IEnumerable<string> taken, IEnumerable<string> wanted)
{
    private readonly HashSet<string> taken = new(taken, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> wanted = new(wanted, StringComparer.OrdinalIgnoreCase);

    /// <summary>The name itself if it is free, or else that name with _2, _3, … and a note.</summary>
    public string For(string name, IReporter? report)
    {
        var free = name;
        for (var number = 2; taken.Contains(free) || (free != name && wanted.Contains(free)); number++)
        {
            free = $"{name}_{number}";
        }

        taken.Add(free);
        if (free != name)
        {
            report?.Note($"The name {name} is taken, so that column is kept as {free}");
        }

        return free;
    }
}
