using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The geometry file of Aarhus Workbench: a section General, and one per channel.</summary>
internal static class GexFile
{
    public static TemSystem Read(string file, string[] lines)
    {
        var sections = new List<(string Name, SystemText Items)>();
        foreach (var (index, line) in lines.Select(line => line.Trim()).Index().Where(line => line.Item is not ['/' or ';' or '#', ..]))
        {
            if (line is ['[', .. var name, ']'])
            {
                sections.Add((name, new(file, line)));
            }
            else if (sections.Count > 0 && line.Split('=', 2) is [var key, var value])
            {
                sections[^1].Items.Add(key, index + 1, value);
            }
        }

        var general = sections.Find(section => section.Name.Equals("General", StringComparison.OrdinalIgnoreCase)).Items
            ?? throw new RefusalException($"{file} has no section [General].");
        var unmodelled = new List<string>();
        TemChannel[] channels =
        [
            .. sections
                .Where(section =>
                    section.Name.StartsWith("Channel", StringComparison.OrdinalIgnoreCase)
                    && section.Items.Number("NoiseChannel") is null or 0
                )
                .Select(section => Channel(general, section.Items, unmodelled)),
        ];
        FramePoint[] Points(string name) => [.. general.Rows($@"{name}Position\d+", 3).Select(at => new FramePoint(at[0], at[1], at[2]))];
        var (gps, lasers) = (Points("GPS"), Points("Altimeter"));

        // These have no bearing on the response, or belong to a moment or coil that no channel uses.
        general.Rows(
            @"Description|DataType|.*Position\d+|RxCoilLPFilter.*|NumberOfTurns.*|Waveform.*Point\d+|GateTime.*\d+|FrontGateDelay|LoopType",
            0
        );
        return new(
            channels,
            gps,
            lasers,
            [
                .. unmodelled
                    .Concat(sections.SelectMany(section => section.Items.Unread))
                    .Select(name => name.TrimEnd([.. "0123456789"]))
                    .Distinct(),
            ]
        );
    }

    private static TemChannel Channel(SystemText general, SystemText own, List<string> unmodelled)
    {
        var (moment, coil) = (
            own.Text("TransmitterMoment")?.ToUpperInvariant() ?? throw own.Lacks("TransmitterMoment"),
            own.Number("RxCoilNumber") ?? 1
        );
        var (name, shift) = (Regex.Escape(moment), own.Number("GateTimeShift") ?? 0);
        var receiver = general.Numbers($"RxCoilPosition{coil}", 3) ?? throw general.Lacks($"RxCoilPosition{coil}");
        var points = general.Rows($@"Waveform{name}Point\d+", 2) is [_, ..] listed ? listed : general.Rows(@"WaveformPoint\d+", 2);
        var times = general.Rows($@"GateTime{name}\d+", 3) is [_, ..] separate ? separate : general.Rows(@"GateTime\d+", 3);
        var (skipped, count) = ((int)(own.Number("RemoveGatesFromSet") ?? 0), own.Number("NoGates") ?? times.Count);
        if (points.Count < 3 || !(count >= 1 && skipped >= 0 && skipped + count <= times.Count))
        {
            throw general.Lacks(points.Count < 3 ? $"the points of Waveform{moment}" : $"the times of {count} gates for {moment}");
        }

        unmodelled.AddRange(own.Number("SystemResponseConvolution") is not (null or 0) ? ["SystemResponseConvolution"] : []);
        var (delay, factor, error, area) = (
            shift + (own.Number("MeaTimeDelay") ?? 0),
            own.Number("GateFactor") ?? 1,
            own.Number("UniformDataSTD") ?? 0.03,
            general.Number("TxLoopArea")
        );
        FramePoint[] loop = [.. general.Rows(@"TxLoopPoint\d+", 2).Select(at => new FramePoint(at[0], at[1]))];
        if (loop is [] && general.Numbers("TxLoopSides", 2) is [var x, var y, ..])
        {
            loop = [new(-x / 2, -y / 2), new(x / 2, -y / 2), new(x / 2, y / 2), new(-x / 2, y / 2)];
        }

        static LowPassFilter[] Filters(IEnumerable<double[]> rows) =>
            [.. rows.Where(row => row[0] > 0).Select(row => new LowPassFilter(row[0], row[1]))];
        return new(
            moment,
            char.ToLowerInvariant(own.Text("ReceiverPolarizationXYZ") is [var letter] ? letter : 'z'),
            new(receiver[0], receiver[1], receiver[2]),
            loop is [] && area > 0 ? LoopGeometry.Circle(Math.Sqrt(area.Value / Math.PI)) : loop,
            [
                .. times
                    .Skip(skipped)
                    .Take((int)count)
                    .Select((gate, i) => new TemGate(i + 1, gate[1] + delay, gate[2] + delay, factor, error)),
            ],
            TemSystemFile.Pulse(points, 0.5 / (own.Number("RepFreq") ?? throw own.Lacks("RepFreq")))
        )
        {
            Filters = Filters(general.Rows($@"RxCoilLPFilter{coil}\d?", 2)),
            FiltersAfterGate = Filters(own.Rows("TiBLowPassFilter", 2)),
            FrontGate = own.Number("FrontGateTime") + (general.Number("FrontGateDelay") ?? 0) + shift,
            PrimaryDamping = own.Number("PrimaryFieldDampingFactor") ?? 0,
            FirstGate = (int)(own.Number("RemoveInitialGates") ?? 0) + 1,
            LastGate = own.Number("RemoveGatesFrom") is > 0 and var from ? (int)from - 1 : 999,
            Current = own.Number("TxApproximateCurrent") ?? 1,
            TurnsArea =
                (general.Number($"NumberOfTurns{moment}") ?? general.Number("NumberOfTurns") ?? 1)
                * (area ?? (loop is [] ? 1 : Math.Abs(LoopGeometry.Area(loop)))),
        };
    }
}
