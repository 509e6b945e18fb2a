using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The geometry file of Aarhus Workbench: a section General, and one per channel.</summary>
internal static class GexFile
{
    /// <summary>The general settings that have no bearing on the response, or may be of a moment or coil that no channel uses.</summary>
    private const string Irrelevant =
        @"Description|DataType|.*Position\d+|RxCoilLPFilter.*|NumberOfTurns.*|Waveform.*Point\d+|GateTime.*\d+|FrontGateDelay|LoopType";

    public static TemSystem Read(string file, string[] lines)
    {
        var sections = Sections(file, lines);
        var general = sections.Find(section => section.Name.Equals("General", StringComparison.OrdinalIgnoreCase))?.Settings
            ?? throw new RefusalException($"{file} has no section [General].");
        var unmodelled = new List<string>();
        TemChannel[] channels =
        [
            .. sections.Where(IsDataChannel).Select(section => new GexChannel(general, section.Settings).Read(unmodelled)),
        ];
        var gps = Positions(general, "GPS");
        var lasers = Positions(general, "Altimeter");
        general.Ignore(Irrelevant);
        unmodelled.AddRange(sections.SelectMany(section => section.Settings.Unread));
        return new(channels, gps, lasers, [.. unmodelled.Select(name => name.TrimEnd([.. "0123456789"])).Distinct()]);
    }

    private static List<Section> Sections(string file, string[] lines)
    {
        var sections = new List<Section>();
        foreach (var (index, line) in lines.Select(line => line.Trim()).Index().Where(line => line.Item is not ['/' or ';' or '#', ..]))
        {
            if (line is ['[', .. var name, ']'])
            {
                sections.Add(new(name, new(file, line)));
            }
            else if (sections.Count > 0 && line.Split('=', 2) is [var key, var value])
            {
                sections[^1].Settings.Add(key, index + 1, value);
            }
        }

        return sections;
    }

    private static bool IsDataChannel(Section section) =>
        section.Name.StartsWith("Channel", StringComparison.OrdinalIgnoreCase) && section.Settings.Number("NoiseChannel") is null or 0;

    private static FramePoint[] Positions(SystemText general, string instrument) =>
        [.. general.Rows($@"{instrument}Position\d+", 3).Select(at => new FramePoint(at[0], at[1], at[2]))];

    private sealed record Section(string Name, SystemText Settings);
}
