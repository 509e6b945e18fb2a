namespace AeroGeo.Tools.Formats.Edi;

/// <summary>One station's data in an EDI file: a block such as &gt;=MTSECT and those that follow it.</summary>
/// <param name="Sensors">The file's blocks HMEAS and EMEAS.</param>
internal sealed record EdiSection(EdiBlock Head, List<EdiBlock> Blocks, List<EdiBlock> Sensors)
{
    public bool HasSpectra => Head.Keyword == "=SPECTRASECT";

    /// <summary>The sections of transfer functions and of spectra.</summary>
    public static List<EdiSection> AllIn(List<EdiBlock> blocks)
    {
        var sensors = blocks.FindAll(block => block.Keyword is "HMEAS" or "EMEAS");
        EdiSection SectionAt(int head) =>
            new(blocks[head], [.. blocks.Skip(head + 1).TakeWhile(block => block.Keyword[0] != '=')], sensors);
        return [.. Enumerable.Range(0, blocks.Count).Where(i => blocks[i].Keyword is "=MTSECT" or "=SPECTRASECT").Select(SectionAt)];
    }

    /// <summary>The first block with one of some keywords; null if there is none.</summary>
    public EdiBlock? Find(params string[] keywords) => Blocks.Find(block => keywords.Contains(block.Keyword));

    /// <summary>The station's own sensor of a type such as HX: the one that the section names, or else the first; null if none.</summary>
    public EdiBlock? Sensor(string type)
    {
        var ofType = Sensors.FindAll(sensor => TypeOf(sensor) == type);
        string[] named = HasSpectra ? Head.Words() : [Head.Option(type) ?? ""];
        return named.Select(id => ofType.Find(sensor => HasId(sensor, id))).FirstOrDefault(sensor => sensor is not null)
            ?? ofType.FirstOrDefault();
    }

    /// <summary>The type of each channel of the spectra, such as HX; null for one that is not defined.</summary>
    public List<string?> ChannelTypes() =>
        [.. Head.Words().Select(id => Sensors.Find(sensor => HasId(sensor, id)) is { } found ? TypeOf(found) : null)];

    private static string? TypeOf(EdiBlock sensor) => sensor.Option("CHTYPE")?.ToUpperInvariant();

    /// <summary>An id is a number, which one file may spell as 05371.050 and as 5371.05.</summary>
    private static bool HasId(EdiBlock sensor, string id) =>
        sensor.Option("ID") is var own
        && (own == id || (double.TryParse(own, out var number) && double.TryParse(id, out var other) && number == other));
}
