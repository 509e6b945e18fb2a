using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>Version 7 of the older geometry file, whose rows are known by their order (HydroGeophysics Group 2011, appendix 3).</summary>
internal sealed class GeoFile(string file, string[] lines)
{
    private int row = 1;

    public TemSystem Read()
    {
        if (Next("the file's version")[0] is not 7 and var version)
        {
            throw new RefusalException(
                $"{file} is a .geo file of version {version}, and only 7 is known. Save it as .gex in Aarhus Workbench."
            );
        }

        var count = Count("the number of channels");
        Skip(1);
        var (instrument, devices, unmodelled) = (
            Next("the instrument factor")[0],
            new List<(string Kind, FramePoint At)>(),
            new List<string>()
        );
        for (var left = Count("the number of devices"); left > 0; left--)
        {
            var at = Next("a device", 5, from: 1);
            devices.Add((lines[row - 1].Trim()[..2].ToUpperInvariant(), new(at[2], at[3], at[4])));
        }

        FramePoint[] Of(string kind) => [.. devices.Where(device => device.Kind == kind).Select(device => device.At)];
        return new(
            [.. Enumerable.Range(0, count).Select(_ => Channel(instrument, unmodelled)).OfType<TemChannel>()],
            Of("GP"),
            Of("HE"),
            [.. unmodelled.Distinct()]
        );
    }

    /// <returns>Null for a channel that records noise.</returns>
    private TemChannel? Channel(double instrument, List<string> unmodelled)
    {
        Skip(1);
        var (number, middle, receiver, component) = (
            Count("the channel's number"),
            Next("the transmitter's position", 3),
            Next("the receiver's position", 3),
            Count("the component")
        );
        Skip(1);
        var current = Next("the current")[0];
        var sides =
            Count("the loop's type") == 72 ? Next("the number of wires and the area", 2) : throw Fault("loop type 72, a segmented loop");
        FramePoint[] loop =
        [
            .. Enumerable
                .Range(0, (int)Math.Clamp(sides[0], 0, 999))
                .Select(_ => Next("a corner of the loop", 2))
                .Select(at => new FramePoint(at[0], at[1])),
        ];
        var (turns, gates, shift, offset, factor, removed) = (
            Count("the turns"),
            Count("the number of gates"),
            Next("the time shift")[0],
            Next("the constant")[0],
            Next("the factor")[0],
            Next("the gates to remove", 2)
        );
        Skip(3);
        static LowPassFilter[] Filters(double[] orders, double[] hertz) =>
            [.. orders.Zip(hertz, (order, cutOff) => new LowPassFilter(order, cutOff)).Where(filter => filter.Order > 0)];
        var (before, front, after) = (
            Filters(Next("three filter orders", 3), Next("three frequencies", 3)),
            Next("the front gate", 3),
            Filters(Next("a filter order"), Next("a frequency"))
        );
        var waveform = Pulse(current, unmodelled);
        var error = Next("the uniform error")[0];
        TemGate[] windows =
        [
            .. Enumerable
                .Range(1, gates)
                .Select(gate =>
                    Next($"gate {gate}", 5) is var at
                        ? new TemGate(gate, at[1] + shift, at[1] + at[2] + shift, instrument * factor * at[3], double.Hypot(error, at[4]))
                        : null!
                ),
        ];
        return number > 4
            ? null
            : new(
                number % 2 == 1 ? "LM" : "HM",
                "?xyz?"[Math.Min(component, 4)],
                new(receiver[0] - middle[0], receiver[1] - middle[1], receiver[2] - middle[2]),
                loop,
                windows,
                waveform
            )
            {
                Filters = before,
                FiltersAfterGate = front[0] == 1 ? after : [],
                FrontGate = front[0] == 1 ? front[1] + shift : null,
                PrimaryDamping = front[2],
                Offset = offset / (current * turns * sides[1]),
                FirstGate = (int)removed[0] + 1,
                LastGate = removed[1] > 0 ? (int)removed[1] - 1 : 999,
                Current = current,
                TurnsArea = turns * sides[1],
            };
    }

    private Waveform Pulse(double current, List<string> unmodelled)
    {
        // The file's frequency is 1 / (4 × on-time), and it does not state the off-time.
        var onTime = 0.25 / Next("the repetition frequency")[0];
        unmodelled.Add("the true off-time, which a .geo file does not state (it is taken to equal the on-time)");
        double One(string what) => Next(what)[0];
        return Count("the waveform's type") == 1
            ? Waveform.Exponential(
                onTime,
                (One("the rate of the rise"), One("a percentage") / 100, One("a percentage") / 100),
                One("the slope of the turn-off") / current,
                (One("a current") / current, One("the rate of the tail"), One("a percentage") / 100, One("a percentage") / 100),
                2 * onTime
            )
            : throw Fault("waveform type 1, since the layout of the other is not published (save it as .gex)");
    }

    private void Skip(int rows) => Enumerable.Range(0, rows).ToList().ForEach(_ => Next("a further row", 0));

    private int Count(string what) => Next(what)[0] is >= 0 and < 1000 and var count ? (int)count : throw Fault(what);

    private double[] Next(string what, int least = 1, int from = 0)
    {
        while (++row <= lines.Length && string.IsNullOrWhiteSpace(lines[row - 1])) { }

        return
            row <= lines.Length
            && SystemText.NumbersIn(lines[row - 1].Split('!')[0]) is var numbers
            && numbers.Length >= least
            && numbers[from..least].All(double.IsFinite)
            ? numbers[..least]
            : throw Fault(what);
    }

    private RefusalException Fault(string what) => new($"{file}, row {Math.Min(row, lines.Length)}: expected {what}.");
}
