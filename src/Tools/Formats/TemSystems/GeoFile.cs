using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>Version 7 of the older geometry file, whose rows are known by their order (HydroGeophysics Group 2011, appendix 3).</summary>
internal sealed class GeoFile(string file, string[] lines)
{
    private const int Version = 7;
    private const int SegmentedLoop = 72;
    private const int ExponentialWaveform = 1;

    /// <summary>Channels with a higher number record noise, with the transmitter off.</summary>
    private const int LastDataChannel = 4;

    private const int GreatestCount = 999;

    private const string UnknownOffTime = "the true off-time, which a .geo file does not state (it is taken to equal the on-time)";

    /// <summary>The number of the row that was read last. The first is a title.</summary>
    private int row = 1;

    private readonly List<string> unmodelled = [UnknownOffTime];

    /// <summary>The middle of the first channel's transmitter loop, from which the instruments' places are then measured.</summary>
    private FramePoint? origin;

    public TemSystem Read()
    {
        var version = Number("the file's version");
        if (version != Version)
        {
            throw new RefusalException(
                $"{file} is a .geo file of version {version}, and only {Version} is known. Save it as .gex in Aarhus Workbench."
            );
        }

        var count = Count("the number of channels");
        Skip(1); // Not in use.
        var instrumentFactor = Number("the instrument factor");
        var devices = Devices();
        TemChannel[] channels = [.. Enumerable.Range(0, count).Select(_ => Channel(instrumentFactor)).OfType<TemChannel>()];
        if (lines.Skip(row).Any(line => SystemText.NumbersIn(line).Any(double.IsFinite)))
        {
            unmodelled.Add($"the rows after row {row}, since the file says that it has {Phrases.Count(count, "channel")}");
        }

        // The inclinometers may be anywhere on the stiff frame. Each channel states its coil's place, and TX is only the electronics.
        FramePoint[] Places(string kind) => [.. devices[kind].Select(place => place.From(origin ?? new(0, 0)))];
        return new(channels, Gps: Places("GP"), Lasers: Places("HE"), [.. unmodelled.Distinct()]);
    }

    private static char ComponentOf(int code) =>
        code switch
        {
            1 => 'x',
            2 => 'y',
            3 => 'z',
            _ => '?',
        };

    /// <summary>An order that is not positive stands for no filter.</summary>
    private static LowPassFilter[] Filters(double[] orders, double[] hertz) =>
        [.. orders.Zip(hertz, (order, cutOff) => new LowPassFilter(order, cutOff)).Where(filter => filter.Order > 0)];

    /// <summary>The instruments' places, by the two letters of their kind.</summary>
    private ILookup<string, FramePoint> Devices()
    {
        var devices = new List<(string Kind, FramePoint Place)>();
        for (var left = Count("the number of devices"); left > 0; left--)
        {
            var numbers = Next("a device", 5, from: 1);
            devices.Add((lines[row - 1].Trim()[..2].ToUpperInvariant(), new(numbers[2], numbers[3], numbers[4])));
        }

        return devices.ToLookup(device => device.Kind, device => device.Place);
    }

    /// <returns>Null for a channel that records noise.</returns>
    private TemChannel? Channel(double instrumentFactor)
    {
        Skip(1); // The channel's title.
        var number = Count("the channel's number");
        var receiver = Receiver();
        var component = ComponentOf(Count("the component"));
        Skip(1); // The number of the coil, whose place the channel has just stated.
        var current = Number("the current");
        var (loop, area) = Loop();
        var turns = Count("the turns");
        var gateCount = Count("the number of gates");
        var shift = Number("the time shift");
        var offset = Number("the constant");
        var factor = Number("the factor");
        var removed = Next("the gates to remove", 2);
        Skip(3); // Not in use.
        var filters = Filters(Next("three filter orders", 3), Next("three frequencies", 3));
        var frontGate = Next("the front gate", 3);
        var hasFrontGate = frontGate[0] == 1;
        var filtersAfterGate = Filters(Next("a filter order"), Next("a frequency"));
        var waveform = Pulse(current);
        var gates = Gates(gateCount, shift, instrumentFactor * factor);
        if (number > LastDataChannel)
        {
            return null;
        }

        return new(number % 2 == 1 ? "LM" : "HM", component, receiver, loop, gates, waveform)
        {
            Filters = filters,
            FiltersAfterGate = hasFrontGate ? filtersAfterGate : [],
            FrontGate = hasFrontGate ? frontGate[1] + shift : null,
            PrimaryDamping = frontGate[2],
            Offset = offset / (current * turns * area),
            FirstGate = (int)removed[0] + 1,
            LastGate = removed[1] > 0 ? (int)removed[1] - 1 : SystemDefaults.LastGate,
            Current = current,
            TurnsArea = turns * area,
        };
    }

    private FramePoint Receiver()
    {
        var transmitter = Next("the transmitter's position", 3);
        var receiver = Next("the receiver's position", 3);
        origin ??= new(transmitter[0], transmitter[1], transmitter[2]);
        return new(receiver[0] - transmitter[0], receiver[1] - transmitter[1], receiver[2] - transmitter[2]);
    }

    private (FramePoint[] Corners, double Area) Loop()
    {
        if (Count("the loop's type") != SegmentedLoop)
        {
            throw Fault($"loop type {SegmentedLoop}, a segmented loop");
        }

        var wiresAndArea = Next("the number of wires and the area", 2);
        var corners = new FramePoint[(int)Math.Clamp(wiresAndArea[0], 0, GreatestCount)];
        for (var i = 0; i < corners.Length; i++)
        {
            var corner = Next("a corner of the loop", 2);
            corners[i] = new(corner[0], corner[1]);
        }

        if (ChannelFaults.IsOtherArea(corners, wiresAndArea[1]))
        {
            unmodelled.Add(SystemPhrases.OtherArea("the loop's area", wiresAndArea[1], corners));
        }

        return (corners, wiresAndArea[1]);
    }

    private Waveform Pulse(double current)
    {
        // The file's frequency is 1 / (4 × on-time), and it does not state the off-time.
        var onTime = 0.25 / Number("the repetition frequency");
        if (Count("the waveform's type") != ExponentialWaveform)
        {
            throw Fault($"waveform type {ExponentialWaveform}, since the layout of the other is not published (save it as .gex)");
        }

        var rise = (Number("the rate of the rise"), Share(), Share());
        var slope = Number("the slope of the turn-off") / current;
        var tail = (Number("a current") / current, Number("the rate of the tail"), Share(), Share());
        return Waveform.Exponential(onTime, rise, slope, tail, 2 * onTime);
    }

    /// <summary>The uniform error, and then a row for each gate with its middle, opening, width, factor and error.</summary>
    private TemGate[] Gates(int count, double shift, double factor)
    {
        var uniformError = Number("the uniform error");
        var gates = new TemGate[count];
        for (var i = 0; i < count; i++)
        {
            var numbers = Next($"gate {i + 1}", 5);
            var open = numbers[1];
            var width = numbers[2];
            gates[i] = new(i + 1, open + shift, open + width + shift, factor * numbers[3], double.Hypot(uniformError, numbers[4]));
        }

        return gates;
    }

    private void Skip(int rows)
    {
        for (var i = 0; i < rows; i++)
        {
            Next("a further row", 0);
        }
    }

    private double Number(string what) => Next(what)[0];

    private double Share() => Number("a percentage") / 100;

    private int Count(string what)
    {
        var count = Number(what);
        if (count is < 0 or >= GreatestCount + 1)
        {
            throw Fault(what);
        }

        return (int)count;
    }

    /// <summary>The first numbers of the next row that is not blank.</summary>
    /// <param name="what">What the row should hold, for the message if it does not.</param>
    /// <param name="from">The words before this one need not be numbers.</param>
    private double[] Next(string what, int count = 1, int from = 0)
    {
        do
        {
            row++;
        } while (row <= lines.Length && string.IsNullOrWhiteSpace(lines[row - 1]));

        if (row > lines.Length)
        {
            throw Fault(what);
        }

        var numbers = SystemText.NumbersIn(lines[row - 1].Split('!')[0]);
        if (numbers.Length < count || !numbers[from..count].All(double.IsFinite))
        {
            throw Fault(what);
        }

        return numbers[..count];
    }

    private RefusalException Fault(string what) => new($"{file}, row {Math.Min(row, lines.Length)}: expected {what}.");
}
