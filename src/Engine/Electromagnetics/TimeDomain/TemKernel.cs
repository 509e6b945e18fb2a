using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain;

/// <summary>All that is linear in a system, worked out once and shared by all threads. The data are each channel's gates in turn.</summary>
internal sealed class TemKernel
{
    public TemKernel(IReadOnlyList<TemChannel> channels)
    {
        var data = channels.SelectMany(channel => channel.Gates, (channel, gate) => (Channel: channel, Gate: gate)).ToList();
        var mu = Induction.Permeability;
        (Count, Constants, Lowest) = (
            data.Count,
            new double[Vectors.Padded(data.Count)],
            channels.Max(channel => Math.Max(0, channel.Receiver.Z))
        );
        foreach (
            var alike in channels
                .Where(channel => channel.Gates.Length > 0)
                .GroupBy(channel => (channel.Component, channel.Receiver, string.Join(' ', channel.Loop.AsEnumerable())))
        )
        {
            var (frequencies, geometry) = (GateWeights.Frequencies(alike), new LoopGeometry(alike.First()));
            var weights = new double[2 * frequencies.Length * Constants.Length];
            foreach (var (datum, (channel, gate)) in data.Index().Where(item => alike.Contains(item.Item.Channel)))
            {
                GateWeights
                    .For(channel, gate, frequencies)
                    .Index()
                    .ToList()
                    .ForEach(weight => weights[(weight.Index * Constants.Length) + datum] = mu * weight.Item / gate.Factor);
                Constants[datum] =
                    -(
                        (
                            channel.PrimaryDamping == 0
                                ? 0
                                : mu * channel.PrimaryDamping * geometry.Primary * GateWeights.OfMode(channel, gate, 0)
                        ) + channel.Offset
                    ) / gate.Factor;
            }

            Receivers.Add(new(geometry, alike.Key.Receiver.Z, Array.ConvertAll(frequencies, omega => (float)(omega * mu)), weights));
        }
    }

    public int Count { get; }

    /// <summary>The least height of the frame at which every receiver is above ground.</summary>
    public double Lowest { get; }

    /// <summary>What each gate reads without any ground.</summary>
    public double[] Constants { get; }

    public List<Receiver> Receivers { get; } = [];

    /// <summary>Channels that share a geometry, and so their frequencies.</summary>
    /// <param name="Inductions">ωμ₀.</param>
    /// <param name="Weights">For each frequency a row for the real part and one for the imaginary, as long as <see cref="Constants"/>.</param>
    internal sealed record Receiver(LoopGeometry Geometry, double Z, float[] Inductions, double[] Weights);
}
