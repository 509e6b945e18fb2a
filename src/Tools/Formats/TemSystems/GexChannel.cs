using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>One channel of a .gex file, from its own section and from what the section General says of its moment and coil.</summary>
internal sealed class GexChannel(SystemText general, SystemText own)
{
    /// <param name="unmodelled">Takes the features that the response leaves out.</param>
    public TemChannel Read(List<string> unmodelled)
    {
        var moment = own.Text("TransmitterMoment")?.ToUpperInvariant() ?? throw own.Lacks("TransmitterMoment");
        var coil = own.Number("RxCoilNumber") ?? 1;
        var shift = own.Number("GateTimeShift") ?? 0;
        var receiver = general.Numbers($"RxCoilPosition{coil}", 3) ?? throw general.Lacks($"RxCoilPosition{coil}");
        var (points, gateTimes) = Listings(moment);
        if (own.Number("SystemResponseConvolution") is not (null or 0))
        {
            unmodelled.Add("SystemResponseConvolution");
        }

        var gates = Gates(gateTimes, shift);
        var (loop, area) = Loop();
        var component = own.Text("ReceiverPolarizationXYZ") is [var letter] ? char.ToLowerInvariant(letter) : 'z';
        var waveform = ListedWaveform.Pulse(points, own.Number("RepFreq") ?? throw own.Lacks("RepFreq"));
        return new(moment, component, new(receiver[0], receiver[1], receiver[2]), loop, gates, waveform)
        {
            Filters = Filters(general.Rows($@"RxCoilLPFilter{coil}\d?", 2)),
            FiltersAfterGate = Filters(own.Rows("TiBLowPassFilter", 2)),
            FrontGate = own.Number("FrontGateTime") + (general.Number("FrontGateDelay") ?? 0) + shift,
            PrimaryDamping = own.Number("PrimaryFieldDampingFactor") ?? 0,
            FirstGate = (int)(own.Number("RemoveInitialGates") ?? 0) + 1,
            LastGate = LastGate(),
            Current = own.Number("TxApproximateCurrent") ?? 1,
            TurnsArea = (general.Number($"NumberOfTurns{moment}") ?? general.Number("NumberOfTurns") ?? 1) * area,
        };
    }

    /// <summary>Each row has an order and a frequency; an order that is not positive stands for no filter.</summary>
    private static LowPassFilter[] Filters(List<double[]> rows) =>
        [.. rows.Where(row => row[0] > 0).Select(row => new LowPassFilter(row[0], row[1]))];

    /// <summary>The waveform's points and the channel's gate times: the moment's own listings, or else those of all moments.</summary>
    private (List<double[]> Points, List<double[]> GateTimes) Listings(string moment)
    {
        var name = Regex.Escape(moment);
        var points = general.Rows($@"Waveform{name}Point\d+", 2) is [_, ..] ownPoints ? ownPoints : general.Rows(@"WaveformPoint\d+", 2);
        var times = general.Rows($@"GateTime{name}\d+", 3) is [_, ..] ownTimes ? ownTimes : general.Rows(@"GateTime\d+", 3);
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

    /// <param name="times">For each gate, its middle, opening and closing in seconds.</param>
    private TemGate[] Gates(List<double[]> times, double shift)
    {
        var delay = shift + (own.Number("MeaTimeDelay") ?? 0);
        var factor = own.Number("GateFactor") ?? 1;
        var error = own.Number("UniformDataSTD") ?? SystemDefaults.UniformError;
        return [.. times.Select((gate, i) => new TemGate(i + 1, gate[1] + delay, gate[2] + delay, factor, error))];
    }

    /// <summary>The loop by its corners, or its sides, or as a circle of its area; else a dipole. A stated area in m² prevails.</summary>
    private (FramePoint[] Corners, double Area) Loop()
    {
        var area = general.Number("TxLoopArea");
        FramePoint[] corners = [.. general.Rows(@"TxLoopPoint\d+", 2).Select(at => new FramePoint(at[0], at[1]))];
        if (corners is [] && general.Numbers("TxLoopSides", 2) is [var x, var y, ..])
        {
            corners = [new(-x / 2, -y / 2), new(x / 2, -y / 2), new(x / 2, y / 2), new(-x / 2, y / 2)];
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
