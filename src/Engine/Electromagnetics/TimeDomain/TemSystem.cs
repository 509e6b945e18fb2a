using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>Metres from the middle of the frame: x forward, y to the right, z down.</summary>
internal sealed record FramePoint(double X, double Y, double Z = 0);

/// <summary>Seconds from the start of the turn-off, with the channel's time shift applied.</summary>
/// <param name="Factor">What a reading is multiplied by to calibrate it.</param>
/// <param name="Error">Relative.</param>
internal sealed record TemGate(int Number, double Open, double Close, double Factor, double Error)
{
    public double Centre() => (Open + Close) / 2;
}

/// <param name="Order">1, or 2 for two such filters in a row. Any other value is the damping of a second-order filter.</param>
internal sealed record LowPassFilter(double Order, double Hertz)
{
    /// <summary>The p of each factor p / (s + p).</summary>
    public Complex[] Poles() =>
        (Math.Tau * Hertz, Complex.Sqrt((Order * Order) - 1)) is var (omega, root) && Order is 1 or 2
            ? [.. Enumerable.Repeat(new Complex(omega, 0), (int)Order)]
            : [omega * (Order + root), omega * (Order - root)];
}

/// <summary>One moment of the transmitter, as one receiver coil sees it. Its data are −dB/dt in V/(A·m⁴).</summary>
/// <remarks>Surveys store these: add properties, and never rename one.</remarks>
/// <param name="Component">x, y or z.</param>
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
    public LowPassFilter[] Filters { get; set; } = [];

    /// <summary>The time before which the receiver is shut off.</summary>
    public double? FrontGate { get; set; }

    public LowPassFilter[] FiltersAfterGate { get; set; } = [];

    /// <summary>The share of the primary field that reaches the receiver.</summary>
    public double PrimaryDamping { get; set; }

    /// <summary>Added to calibrated readings, in V/(A·m⁴).</summary>
    public double Offset { get; set; }

    /// <summary>The numbers of the first and last gate that can be used.</summary>
    public int FirstGate { get; set; } = 1;

    public int LastGate { get; set; } = 999;

    /// <summary>Nominal amperes.</summary>
    public double Current { get; set; } = 1;

    /// <summary>Turns times area, in m².</summary>
    public double TurnsArea { get; set; } = 1;

    /// <summary>The prefix of the survey's channels with its readings, once a tool has used them.</summary>
    public string? Prefix { get; set; }

    /// <summary>LM or HM for the z component, and else LMX and the like.</summary>
    public string Name() => Component == 'z' ? Moment : $"{Moment}{char.ToUpperInvariant(Component)}";

    public bool IsHigh() => Moment.StartsWith('H');

    public TemChannel Usable() => this with { Gates = Array.FindAll(Gates, gate => gate.Number >= FirstGate && gate.Number <= LastGate) };

    /// <summary>The channel for readings whose calibration has been applied.</summary>
    public TemChannel Calibrated() => this with { Gates = Array.ConvertAll(Gates, gate => gate with { Factor = 1 }), Offset = 0 };

    public TemChannel Shifted(double seconds) =>
        this with
        {
            Gates = Array.ConvertAll(Gates, gate => gate with { Open = gate.Open + seconds, Close = gate.Close + seconds }),
            FrontGate = FrontGate + seconds,
        };
}

/// <param name="Unmodelled">Features of the system's file that the response leaves out.</param>
internal sealed record TemSystem(TemChannel[] Channels, FramePoint[] Gps, FramePoint[] Lasers, string[] Unmodelled)
{
    public override string ToString() =>
        string.Join(", ", Channels.Select(channel => $"{channel.Name()} with {channel.Gates.Length} gates"));
}
