using AeroGeo.Engine.Electromagnetics.TimeDomain;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>One channel of a .gex file, from its own section and from what the section General says of its moment and coil.</summary>
/// <param name="origin">The place of the transmitter loop's middle, as the file states it.</param>
internal sealed class GexChannel(SystemText general, SystemText own, FramePoint origin)
{
    /// <summary>The types of source that are level loops of wire, whose shape other keys give: a rectangle, and two of segments.</summary>
    private static readonly double[] LevelLoopTypes = [7, 72, 73];

    private readonly string moment = MomentOf(general, own);

    /// <summary>The loop's turns in this moment; null if the file does not state them.</summary>
    public double? Turns => general.Number($"NumberOfTurns{moment}") ?? general.Number("NumberOfTurns");

    /// <param name="unmodelled">Takes the features that the response leaves out.</param>
    public TemChannel Read(List<string> unmodelled)
    {
        var coil = own.Number("RxCoilNumber") ?? 1;
        var shift = own.Number("GateTimeShift") ?? 0;
        var receiver = GexFile.Position(general, $"RxCoilPosition{coil}") ?? throw general.Lacks($"RxCoilPosition{coil}");
        var (points, gateTimes) = Listings();
        var gates = Gates(gateTimes, shift);
        var (loop, area) = Loop();
        var waveform = ListedWaveform.Pulse(points, own.Number("RepFreq") ?? throw own.Lacks("RepFreq"), gates);
        unmodelled.AddRange(Unmodelled(points, waveform, loop, area));
        return new(moment, Component(), receiver.From(origin), loop, gates, waveform)
        {
            Filters = Filters(general.Rows($@"RxCoilLPFilter{coil}\d?", 2)),
            FiltersAfterGate = Filters(own.Rows("TiBLowPassFilter", 2)),
            FrontGate = own.Number("FrontGateTime") + (general.Number("FrontGateDelay") ?? 0) + shift,
            PrimaryDamping = own.Number("PrimaryFieldDampingFactor") ?? 0,
            FirstGate = (int)(own.Number("RemoveInitialGates") ?? 0) + 1,
            LastGate = LastGate(),
            Current = own.Number("TxApproximateCurrent") ?? 1,
            TurnsArea = (Turns ?? 1) * area,
        };
    }

    /// <summary>A channel need not name its moment if the waveform is that of all moments.</summary>
    private static string MomentOf(SystemText general, SystemText own)
    {
        if (own.Text("TransmitterMoment") is { } name)
        {
            return name.ToUpperInvariant();
        }

        return general.Series("WaveformPoint", 2) is [] ? throw own.Lacks("TransmitterMoment") : SystemDefaults.Moment;
    }

    /// <summary>Each row has an order and a frequency; an order that is not positive stands for no filter.</summary>
    private static LowPassFilter[] Filters(List<double[]> rows) =>
        [.. rows.Where(row => row[0] > 0).Select(row => new LowPassFilter(row[0], row[1]))];

    private IEnumerable<string> Unmodelled(List<double[]> points, Waveform waveform, FramePoint[] loop, double area)
    {
        if (own.Number("SystemResponseConvolution") is not (null or 0))
        {
            yield return "SystemResponseConvolution";
        }

        if (general.Number("LoopType") is { } type && !LevelLoopTypes.Contains(type))
        {
            yield return $"LoopType {type} (a level loop is modelled)";
        }

        if (loop is [])
        {
            yield return "the loop's size, which the file does not state (a dipole is modelled)";
        }

        if (ChannelFaults.IsOtherArea(loop, area))
        {
            yield return SystemPhrases.OtherArea("TxLoopArea", area, loop);
        }

        if (!ListedWaveform.Repeats(points, waveform))
        {
            yield return SystemPhrases.UnlikePulses($"Waveform{moment}", "RepFreq");
        }
    }

    /// <summary>Any word but a single letter gives a component that <see cref="ChannelFaults"/> refuses.</summary>
    private char Component()
    {
        var word = own.Text("ReceiverPolarizationXYZ")?.Split(' ', '\t', '/')[0] ?? "z";
        return word is [var letter] ? char.ToLowerInvariant(letter) : '?';
    }

    /// <summary>The waveform's points and the channel's gate times: the moment's own listings, or else those of all moments.</summary>
    private (List<double[]> Points, List<double[]> GateTimes) Listings()
    {
        var points = general.Series($"Waveform{moment}Point", 2) is [_, ..] ownPoints ? ownPoints : general.Series("WaveformPoint", 2);
        var times = general.Series($"GateTime{moment}", 3) is [_, ..] ownTimes ? ownTimes : general.Series("GateTime", 3);
        var skipped = (int)(own.Number("RemoveGatesFromSet") ?? 0);
        var count = own.Number("NoGates") ?? times.Count;
        if (points.Count < ListedWaveform.FewestPoints)
        {
            throw general.Lacks($"the points of Waveform{moment}");
        }

        if (count < 1 || skipped < 0 || skipped + count > times.Count)
        {
            throw general.Lacks($"the times of {count} gates for {moment}");
        }

        return (points, times.GetRange(skipped, (int)count));
    }

    /// <param name="times">For each gate, its middle, opening and closing in seconds. The last two decide what it averages.</param>
    private TemGate[] Gates(List<double[]> times, double shift)
    {
        var delay = shift + (own.Number("MeaTimeDelay") ?? 0);
        var factor = own.Number("GateFactor") ?? 1;
        var error = own.Number("UniformDataSTD") ?? SystemDefaults.UniformError;
        return [.. times.Select((gate, i) => new TemGate(i + 1, gate[1] + delay, gate[2] + delay, factor, error))];
    }

    /// <summary>The loop by its corners, sides or diameter, or as a circle of its area; else a dipole. A stated area prevails.</summary>
    private (FramePoint[] Corners, double Area) Loop()
    {
        var area = general.Number("TxLoopArea");
        FramePoint[] corners = [.. general.Series("TxLoopPoint", 2).Select(at => new FramePoint(at[0], at[1]))];
        if (corners is [] && general.Numbers("TxLoopSides", 2) is [var x, var y, ..])
        {
            corners = [new(-x / 2, -y / 2), new(x / 2, -y / 2), new(x / 2, y / 2), new(-x / 2, y / 2)];
        }

        if (corners is [] && general.Number("TxLoopDiameter") is > 0 and var diameter)
        {
            corners = LoopGeometry.Circle(diameter / 2);
            area ??= Math.PI * diameter * diameter / 4;
        }

        if (corners is not [])
        {
            return (corners, area ?? Math.Abs(LoopGeometry.Area(corners)));
        }

        return (area > 0 ? LoopGeometry.Circle(Math.Sqrt(area.Value / Math.PI)) : [], area ?? 1);
    }

    private int LastGate()
    {
        var firstRemoved = own.Number("RemoveGatesFrom");
        return firstRemoved > 0 ? (int)firstRemoved.Value - 1 : SystemDefaults.LastGate;
    }
}
