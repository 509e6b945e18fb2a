using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>The lines and channels of a database that have values and are not deleted, in the order of their slots.</summary>
internal sealed record DatabaseContents(List<DatabaseLine> Lines, List<DatabaseChannel> Channels)
{
    public static DatabaseContents Read(DatabaseFile file, IReporter report)
    {
        var lines = new List<DatabaseLine>();
        var slotsInUse = new SortedSet<int>();
        for (var slot = 0; slot < file.LineSlots; slot++)
        {
            if (file.ChannelsOn(slot) is { Count: > 0 } onLine)
            {
                var line = DatabaseLine.Read(file, slot) ?? throw file.Damaged($"line {slot + 1} has values, but no description");
                lines.Add(line);
                slotsInUse.UnionWith(line.IsDeleted ? [] : onLine);
            }
        }

        var channels = slotsInUse.Select(slot => DatabaseChannel.Read(file, slot)).ToList();
        if (channels.Find(channel => !channel.IsDeleted && !channel.IsSound) is { } unsound)
        {
            throw file.Damaged($"channel {unsound.Slot + 1} has values, but no description");
        }

        // Deleting frees the values too, so these are a surprise.
        List<string> deleted =
        [
            .. lines.Where(line => line.IsDeleted).Select(line => $"line {Phrases.Quote(line.Name)}"),
            .. channels.Where(channel => channel.IsDeleted).Select(channel => $"channel {Phrases.Quote(channel.Name)}"),
        ];
        if (deleted.Count > 0)
        {
            report.Warn($"{file.Name} still has values of what it marks as deleted, which are left out: {Phrases.List(deleted, 10)}.");
        }

        var empty = Enumerable
            .Range(0, file.ChannelSlots)
            .Where(slot => !slotsInUse.Contains(slot))
            .Select(slot => DatabaseChannel.Read(file, slot))
            .Where(channel => channel.IsSound && !channel.IsDeleted)
            .ToList();
        if (empty.Count > 0)
        {
            report.Note($"Channels without values are left out: {Phrases.List(empty.Select(channel => channel.Name), 10)}");
        }

        return new(lines.FindAll(line => !line.IsDeleted), channels.FindAll(channel => !channel.IsDeleted));
    }
}
