using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

// Surveys store the records of this file as JSON: add properties, and never rename one.

/// <summary>A place in metres from the middle of the frame: x forward, y to the right, z down.</summary>
internal sealed record FramePoint(double X, double Y, double Z = 0)
{
    /// <summary>The same place, measured from another origin.</summary>
    public FramePoint From(FramePoint origin) => new(X - origin.X, Y - origin.Y, Z - origin.Z);
}

/// <summary>A time window over which the receiver averages.</summary>
/// <param name="Open">The window's start in seconds from the start of the turn-off, with the channel's time shift applied.</param>
/// <param name="Close">The window's end, in seconds on the same scale.</param>
/// <param name="Factor">What a reading is multiplied by to calibrate it.</param>
/// <param name="Error">The uniform standard deviation of a reading, as a fraction of it.</param>
internal sealed record TemGate(int Number, double Open, double Close, double Factor, double Error)
{
    public double Centre() => (Open + Close) / 2;
}

/// <summary>A low-pass filter of the receiver, whose transfer function is a product of factors p / (s + p).</summary>
/// <param name="Order">1, or 2 for two first-order filters in a row. Any other value is the damping ζ of a second-order filter.</param>
/// <param name="Hertz">The cut-off frequency f.</param>
internal sealed record LowPassFilter(double Order, double Hertz)
{
    /// <summary>The p of each factor in 1/s: ω = 2πf for a first-order filter, and ω (ζ ± √(ζ² − 1)) for a second-order one.</summary>
    public Complex[] Poles()
    {
        var omega = Math.Tau * Hertz;
        if (Order is 1 or 2)
        {
            return [.. Enumerable.Repeat(new Complex(omega, 0), (int)Order)];
        }

        var damping = Order;
        var root = Complex.Sqrt((damping * damping) - 1);
        return [omega * (damping + root), omega * (damping - root)];
    }
}

/// <summary>One moment of the transmitter, as one receiver coil sees it. Its data are −dB/dt in V/(A·m⁴).</summary>
/// <param name="Moment">The moment's name, such as LM for the low one and HM for the high one.</param>
/// <param name="Component">The receiver coil's axis: x, y or z.</param>
/// <param name="Receiver">The receiver coil's place.</param>
/// <param name="Loop">The corners of the wire; none for a dipole.</param>
/// <param name="Waveform">Null if the system is known only by its gate times.</param>
internal sealed record TemChannel(
    string Moment,
    char Component,
    FramePoint Receiver,
    FramePoint[] Loop,
    TemGate[] Gates,
    Waveform? Waveform = null
)
{
    /// <summary>The filters that the signal passes before the front gate.</summary>
    public LowPassFilter[] Filters { get; set; } = [];

    /// <summary>The time in seconds before which the receiver is shut off; null if it is always on.</summary>
    public double? FrontGate { get; set; }

    /// <summary>The filters that the signal passes after the front gate.</summary>
    public LowPassFilter[] FiltersAfterGate { get; set; } = [];

    /// <summary>The share of the primary field that reaches the receiver.</summary>
    public double PrimaryDamping { get; set; }

    /// <summary>What is added to calibrated readings, in V/(A·m⁴).</summary>
    public double Offset { get; set; }

    /// <summary>The number of the first gate that can be used.</summary>
    public int FirstGate { get; set; } = 1;

    /// <summary>The number of the last gate that can be used.</summary>
    public int LastGate { get; set; } = 999;

    /// <summary>The transmitter's nominal peak current in amperes.</summary>
    public double Current { get; set; } = 1;

    /// <summary>The loop's number of turns times its area, in m².</summary>
    public double TurnsArea { get; set; } = 1;

    /// <summary>The prefix of the survey's channels with its readings, once a tool has used them.</summary>
    public string? Prefix { get; set; }

    /// <summary>The number of the gate in the first of the survey's channels, if a tool had to be told it.</summary>
    public int? FirstStoredGate { get; set; }

    /// <summary>What the system's file says that 1 V/(A·m⁴) reads as in its data; null if that is 1.</summary>
    public double? OutputScale { get; set; }

    /// <summary>The channel's name: LM or HM for the z component, and else LMX and the like.</summary>
    public string Name() => Component == 'z' ? Moment : $"{Moment}{char.ToUpperInvariant(Component)}";

    /// <summary>Whether this is the high moment.</summary>
    public bool IsHigh() => Moment.StartsWith('H');

    /// <summary>The channel with only the gates that can be used.</summary>
    public TemChannel Usable() => this with { Gates = Array.FindAll(Gates, gate => gate.Number >= FirstGate && gate.Number <= LastGate) };

    /// <summary>The channel for readings whose calibration has been applied.</summary>
    public TemChannel Calibrated() => this with { Gates = Array.ConvertAll(Gates, gate => gate with { Factor = 1 }), Offset = 0 };

    /// <summary>The channel with its gates and its front gate later by some seconds.</summary>
    public TemChannel Shifted(double seconds) =>
        this with
        {
            Gates = Array.ConvertAll(Gates, gate => gate with { Open = gate.Open + seconds, Close = gate.Close + seconds }),
            FrontGate = FrontGate + seconds,
        };
}

/// <summary>A time-domain system, as its geometry file describes it.</summary>
/// <param name="Gps">The places of the GPS antennas.</param>
/// <param name="Lasers">The places of the laser altimeters.</param>
/// <param name="Unmodelled">Features of the system's file that the response leaves out.</param>
internal sealed record TemSystem(TemChannel[] Channels, FramePoint[] Gps, FramePoint[] Lasers, string[] Unmodelled)
{
    public override string ToString() =>
        string.Join(", ", Channels.Select(channel => $"{channel.Name()} with {channel.Gates.Length} gates"));
}
