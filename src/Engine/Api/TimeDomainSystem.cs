using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Electromagnetics.TimeDomain;

namespace AeroGeo.Engine.Api;

/// <summary>A time-domain EM system, such as SkyTEM, over a layered earth. Any number of threads may use one at once.</summary>
/// <remarks>
/// A reading is the secondary −dBz/dt per unit of the transmitter's peak moment, in V/(A·m⁴), and is positive over normal ground. The
/// readings of a sounding are the gates of each moment in turn. Heights are those of the frame above ground, up to 3,000 m; the receiver
/// must be above ground too. With a receiver more than 30 m beyond the loop's farthest corner, heights start at 10 m.
/// </remarks>
public sealed class TimeDomainSystem
{
    /// <summary>Nearer the ground, the Hankel transform does not converge at early times for a receiver far from its loop.</summary>
    private const double LowestHeightWhenOffset = 10;
    private const double OffsetMetres = 30;

    private readonly TemKernel kernel;
    private readonly double lowestHeight;
    private readonly SlotPool slots;

    /// <summary>Makes a system of one or more moments. That takes much longer than a response, so make it once.</summary>
    /// <param name="moments">The moments, in the order of their readings.</param>
    /// <exception cref="ArgumentException">There is no moment, or one cannot be modelled; the message says why.</exception>
    public TimeDomainSystem(IEnumerable<TransmitterMoment> moments)
    {
        var channels = Array.ConvertAll(Require.Copy(moments), moment => moment.ToChannel(nameof(moments)));
        Require.That(channels.Length > 0, "A system needs at least one moment.", nameof(moments));
        kernel = new(channels);
        lowestHeight = Math.Max(kernel.LowestHeight, channels.Any(IsOffset) ? LowestHeightWhenOffset : 0);
        slots = new(() => new SoundingSlot(kernel.DataCount, ModelDefaults.TimeDomain, Open));
    }

    /// <summary>The number of gates of all moments together.</summary>
    public int GateCount => kernel.DataCount;

    /// <summary>Computes what the system reads over a layered earth.</summary>
    /// <param name="earth">The ground.</param>
    /// <param name="height">Metres above ground.</param>
    /// <returns>One reading per gate, in V/(A·m⁴).</returns>
    /// <exception cref="ArgumentOutOfRangeException">The height is out of range.</exception>
    public double[] Response(EarthModel earth, double height)
    {
        Require.Within(height, lowestHeight, LoopGeometry.HighestHeight, "m");
        return slots.Use(slot => slot.Predict(earth, height));
    }

    /// <summary>Fits a layered model to one sounding.</summary>
    /// <param name="readings">One per gate, in V/(A·m⁴). A gate that is NaN is left out.</param>
    /// <param name="standardDeviations">The error of each reading, in V/(A·m⁴) too: not a fraction.</param>
    /// <param name="height">The measured height above ground in metres.</param>
    /// <param name="settings">
    /// Null for a smooth model of 19 layers to 400 m, and a height that is fitted with a standard deviation of 3 m.
    /// Pass the same object for all soundings.
    /// </param>
    /// <returns>
    /// Null for a sounding that cannot be used: its height is NaN or out of range, or fewer than three readings exceed their errors.
    /// </returns>
    /// <exception cref="ArgumentException">
    /// There is not one value per gate, a reading is infinite or lacks a positive error, or the settings contradict each other.
    /// </exception>
    public InversionResult? Invert(
        IEnumerable<double> readings,
        IEnumerable<double> standardDeviations,
        double height,
        InversionSettings? settings = null
    )
    {
        var values = Require.OneEach(readings, GateCount, "gates");
        var errors = Require.OneEach(standardDeviations, GateCount, "gates");
        Require.That(!values.Any(double.IsInfinity), "A reading is infinite. Use NaN for one that is missing.", nameof(readings));
        var haveErrors = values.Zip(errors, (value, error) => double.IsNaN(value) || (error > 0 && double.IsFinite(error)));
        Require.That(!haveErrors.Contains(false), "Each reading needs a finite standard deviation above 0.", nameof(standardDeviations));
        if (height < lowestHeight)
        {
            return null;
        }

        return slots.Use(slot =>
        {
            for (var gate = 0; gate < values.Length; gate++)
            {
                slot.Readings[gate][0] = values[gate];
                slot.Deviations[gate][0] = errors[gate];
            }

            return slot.Invert(height, settings);
        });
    }

    private static bool IsOffset(TemChannel channel)
    {
        var farthestCorner = channel.Loop.Select(corner => double.Hypot(corner.X, corner.Y)).DefaultIfEmpty(0).Max();
        return double.Hypot(channel.Receiver.X, channel.Receiver.Y) > farthestCorner + OffsetMetres;
    }

    private TemSoundings Open(SoundingSlot slot) => new(kernel, slot.Readings, slot.Deviations, slot.Heights);
}
