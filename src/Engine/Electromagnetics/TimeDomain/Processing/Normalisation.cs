using System.Numerics.Tensors;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>
/// Turns raw readings into V/(A·m⁴) for a level frame: reading × gate factor / (current × turns × area) / tilt's weakening + offset.
/// </summary>
/// <param name="AreVoltages">Whether the readings are in V/m², and so are yet to be divided by the moment.</param>
/// <param name="Currents">Each record's, in A; null to take the nominal one.</param>
/// <param name="Tilt">Null if the readings are corrected for it already. Only the z component is corrected.</param>
internal sealed record Normalisation(bool AreVoltages, double[]? Currents, FrameTilt? Tilt)
{
    /// <summary>Changes the readings in place. Voltages without a positive current become NaN.</summary>
    public void Apply(Decays decays, Track track, Workers workers)
    {
        var channel = decays.Channel;
        var factors = Factors(channel, track, workers);
        foreach (var (gate, values) in channel.Gates.Zip(decays.Values))
        {
            TensorPrimitives.Multiply(values, gate.Factor, values);
            TensorPrimitives.MultiplyAdd(values, factors, channel.Offset, values);
        }
    }

    /// <summary>What each record's readings are multiplied by for the moment and the tilt, without the gates' own calibration.</summary>
    public double[] Factors(TemChannel channel, Track track, Workers workers) =>
        track.PerRecord(record => PerMoment(channel, record) / Weakening(channel, record), workers);

    private double PerMoment(TemChannel channel, int record)
    {
        if (!AreVoltages)
        {
            return 1;
        }

        var amperes = Currents?[record] ?? channel.Current;
        return amperes > 0 ? 1 / (amperes * channel.TurnsArea) : double.NaN;
    }

    private double Weakening(TemChannel channel, int record) => Tilt is null || channel.Component != 'z' ? 1 : Tilt.WeakeningAt(record);
}
