using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>All that is linear in a system, worked out once and shared by all threads. The data are each channel's gates in turn.</summary>
/// <remarks>
/// A gate reads (−dB/dt − offset) / gate factor in V/(A·m⁴), where B is the secondary field plus the damped primary one, per unit moment.
/// That is a constant plus a weighted sum of the ground's response at a few frequencies.
/// </remarks>
internal sealed class TemKernel
{
    public TemKernel(IReadOnlyList<TemChannel> channels)
    {
        Datum[] data = [.. channels.SelectMany(channel => channel.Gates, (channel, gate) => new Datum(channel, gate))];
        DataCount = data.Length;
        LowestHeight = channels.Max(channel => Math.Max(0, channel.Receiver.Z));
        Constants = new double[Vectors.Padded(DataCount)];

        var sharingGeometry = channels.Where(channel => channel.Gates.Length > 0).GroupBy(GeometryOf);
        Receivers = [.. sharingGeometry.Select(group => BuildReceiver([.. group], data))];
    }

    /// <summary>The number of gates in all channels.</summary>
    public int DataCount { get; }

    /// <summary>The least height of the frame in metres at which every receiver is above ground.</summary>
    public double LowestHeight { get; }

    /// <summary>What each gate reads without any ground, padded with zeros.</summary>
    public double[] Constants { get; }

    public Receiver[] Receivers { get; }

    /// <summary>A key that is equal for channels with the same receiver coil and loop.</summary>
    private static (char Component, FramePoint Place, string Loop) GeometryOf(TemChannel channel) =>
        (channel.Component, channel.Receiver, string.Join(' ', channel.Loop.AsEnumerable()));

    private static double ReadingWithoutGround(TemChannel channel, TemGate gate, LoopGeometry geometry)
    {
        double primary = 0;
        if (channel.PrimaryDamping != 0)
        {
            var currentSlope = DecayMode.GateValue(channel, gate, rate: 0);
            primary = Induction.Permeability * channel.PrimaryDamping * geometry.PrimaryField * currentSlope;
        }

        return -(primary + channel.Offset) / gate.Factor;
    }

    /// <summary>Fits the weights of some channels that share a geometry, and fills their gates' <see cref="Constants"/>.</summary>
    private Receiver BuildReceiver(TemChannel[] channels, Datum[] data)
    {
        var frequencies = GateWeights.Frequencies(channels);
        var geometry = new LoopGeometry(channels[0]);
        var rowLength = Constants.Length;
        var weights = new double[2 * frequencies.Length * rowLength];
        for (var column = 0; column < data.Length; column++)
        {
            var (channel, gate) = data[column];
            if (!channels.Contains(channel))
            {
                continue;
            }

            foreach (var (row, weight) in GateWeights.For(channel, gate, frequencies).Index())
            {
                weights[(row * rowLength) + column] = Induction.Permeability * weight / gate.Factor;
            }

            Constants[column] = ReadingWithoutGround(channel, gate, geometry);
        }

        var omegaMus = Array.ConvertAll(frequencies, omega => (float)(omega * Induction.Permeability));
        return new(geometry, channels[0].Receiver.Z, omegaMus, weights);
    }

    /// <summary>A receiver coil with all channels that share it and their loop, and so their frequencies.</summary>
    /// <param name="Z">The coil's place in metres below the frame.</param>
    /// <param name="OmegaMus">The frequencies, each as <see cref="Induction.OmegaMu"/>.</param>
    /// <param name="Weights">
    /// For each frequency a row for the real part and one for the imaginary. Rows are as long as <see cref="Constants"/>, with zeros for
    /// the gates of other receivers.
    /// </param>
    internal sealed record Receiver(LoopGeometry Geometry, double Z, float[] OmegaMus, double[] Weights);

    private readonly record struct Datum(TemChannel Channel, TemGate Gate);
}
