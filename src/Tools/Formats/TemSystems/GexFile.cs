using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The geometry file of Aarhus Workbench: a section General, and one per channel.</summary>
internal static class GexFile
{
    /// <summary>The instruments of one kind that are looked for.</summary>
    private const int MostDevices = 9;

    /// <summary>Patterns for the keys of the section General that change no result.</summary>
    private static readonly string[] Harmless =
    [
        // Labels.
        "Description|DataType",

        // The frame is stiff, so it tilts alike wherever that is measured.
        @"InclinometerPosition\d*",

        // The fixes of the differential receiver are not read.
        @"GPSDifferentialPosition\d*",

        // These tell Aarhus Workbench to derive further columns as it imports raw data. They leave the gates as they are.
        "CalculateRawDataSTD|GateNoForPowerLineMonitor|FreqForPowerLineMonitor",

        // What the channels have left unread of these belongs to a coil or moment that none of them uses.
        @"RxCoilPosition[1-9]|RxCoilLPFilter[1-9]\d?|Waveform(S?[LH]M)?Point\d+|GateTime(S?[LH]M)?\d+",
    ];

    public static TemSystem Read(string file, string[] lines)
    {
        var sections = Sections(file, lines);
        var general = sections.Find(section => section.Name.Equals("General", StringComparison.OrdinalIgnoreCase))?.Settings
            ?? throw new RefusalException($"{file} has no section [General].");

        // The middle of the transmitter loop is the frame's, from which all other places are then measured.
        var origin = Position(general, "TxCoilPosition1") ?? new(0, 0);
        var unmodelled = new List<string>();
        var used = sections.FindAll(section => !IsNoiseChannel(section));
        var readers = used.FindAll(IsChannel).ConvertAll(section => new GexChannel(general, section.Settings, origin));
        TemChannel[] channels = [.. readers.Select(reader => reader.Read(unmodelled))];
        var gps = Devices(general, "GPS", origin);
        var lasers = Devices(general, "Altimeter", origin);

        Array.ForEach(Harmless, general.Ignore);
        if (readers.TrueForAll(reader => reader.Turns is not null))
        {
            general.Ignore("NumberOfTurns(S?[LH]M)?");
        }

        unmodelled.AddRange(used.SelectMany(section => section.Settings.Unread));
        return new(channels, gps, lasers, [.. unmodelled.Distinct()]);
    }

    /// <summary>A place as the file states it; null if it does not.</summary>
    public static FramePoint? Position(SystemText general, string key) =>
        general.Numbers(key, 3) is [var x, var y, var z] ? new(x, y, z) : null;

    /// <summary>The rows before the first section are a title.</summary>
    private static List<Section> Sections(string file, string[] lines)
    {
        var sections = new List<Section>();
        var rows = lines.Select(line => line.Trim()).Index().Where(line => line.Item is not ("" or ['/' or ';' or '#', ..]));
        foreach (var (index, line) in rows)
        {
            if (line is ['[', .. var name, ']'])
            {
                sections.Add(new(name, new(file, line)));
            }
            else if (sections.Count > 0 && line.Split('=', 2) is [var key, var value])
            {
                sections[^1].Settings.Add(key, index + 1, value);
            }
            else if (sections.Count > 0)
            {
                sections[^1].Settings.AddStray(index + 1, line);
            }
        }

        return sections;
    }

    private static bool IsChannel(Section section) => section.Name.StartsWith("Channel", StringComparison.OrdinalIgnoreCase);

    /// <summary>Such a channel records with the transmitter off, so none of its keys bears on a response.</summary>
    private static bool IsNoiseChannel(Section section) => IsChannel(section) && section.Settings.Number("NoiseChannel") is not (null or 0);

    /// <summary>The places of the instruments of a kind by their numbers. One that is left out is taken to be in the middle.</summary>
    private static FramePoint[] Devices(SystemText general, string kind, FramePoint origin)
    {
        var places = Enumerable.Range(1, MostDevices).Select(number => Position(general, $"{kind}Position{number}")).ToList();
        var count = places.FindLastIndex(place => place is not null) + 1;
        return [.. places.Take(count).Select(place => (place ?? origin).From(origin))];
    }

    private sealed record Section(string Name, SystemText Settings);
}
