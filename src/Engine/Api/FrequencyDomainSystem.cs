using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;

namespace AeroGeo.Engine.Api;

/// <summary>A frequency-domain EM system over a layered earth. Any number of threads may use one at once.</summary>
/// <remarks>
/// A reading is the secondary field in ppm of the primary: in-phase as the real part and quadrature as the imaginary part, both positive
/// over conductive ground for every orientation. Heights are those of the coils above ground, from a tenth of the greatest separation
/// to 3,000 m. The ground has the permeability and permittivity of air.
/// </remarks>
public sealed class FrequencyDomainSystem
{
    private readonly CoilPair[] pairs;
    private readonly SlotPool slots;

    /// <summary>Makes a system of one or more coil pairs.</summary>
    /// <param name="coilPairs">The pairs, in the order of their readings.</param>
    /// <exception cref="ArgumentException">There is no pair, or one has neither a relative error nor a noise floor.</exception>
    public FrequencyDomainSystem(IEnumerable<CoilPair> coilPairs)
    {
        pairs = Require.Copy(coilPairs);
        Require.That(pairs.Length > 0, "A system needs at least one coil pair.", nameof(coilPairs));
        var haveErrors = Array.TrueForAll(pairs, pair => pair.RelativeError > 0 || pair.NoiseFloor > 0);
        Require.That(haveErrors, "RelativeError and NoiseFloor cannot both be 0: no reading is exact.", nameof(coilPairs));
        slots = new(() => new SoundingSlot(2 * pairs.Length, ModelDefaults.FrequencyDomain, Open));
    }

    /// <summary>The coil pairs, in the order of their readings.</summary>
    public IReadOnlyList<CoilPair> CoilPairs => Array.AsReadOnly(pairs);

    /// <summary>Whether displacement currents are included, which matter above some 30 kHz; true unless set.</summary>
    public bool DisplacementCurrents { get; init; } = true;

    /// <summary>Computes what the system reads over a layered earth.</summary>
    /// <param name="earth">The ground.</param>
    /// <param name="height">Metres above ground.</param>
    /// <returns>One reading per coil pair, in ppm.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The height is out of range.</exception>
    public Complex[] Response(EarthModel earth, double height)
    {
        var data = slots.Use(slot => slot.Predict(earth, height));
        return [.. data.Chunk(2).Select(parts => new Complex(parts[0], parts[1]))];
    }

    /// <summary>The half-space transform: for each reading, the uniform ground and its distance that give both parts.</summary>
    /// <param name="readings">One per coil pair, in ppm; NaN where missing.</param>
    /// <param name="height">The measured height above ground in metres. It turns the distance into a depth.</param>
    /// <returns>
    /// One per coil pair. It is null where no half-space gives the reading, as for a part that is missing or not positive, and where the
    /// height is NaN, over 3,000 m or under the pair's separation. Nearer the ground than that, two half-spaces can give one reading.
    /// </returns>
    /// <exception cref="ArgumentException">There is not one reading per coil pair, or one is infinite.</exception>
    public ApparentHalfSpace?[] HalfSpaces(IEnumerable<Complex> readings, double height)
    {
        var values = Checked(readings);
        return slots.Use(slot => ((FdemForwardModel)slot.Forward).Responses.Zip(values, Transform).ToArray());

        ApparentHalfSpace? Transform(CoilResponse response, Complex reading) =>
            IsHighEnough(response, height) && HalfSpace.Solve(response, reading, height) is { } found ? new(found) : null;
    }

    /// <summary>Fits a layered model to one sounding, with the errors that its <see cref="CoilPairs"/> state.</summary>
    /// <param name="readings">One per coil pair, in ppm. A part that is NaN is left out; all others are fitted, coaxial ones too.</param>
    /// <param name="height">The measured height above ground in metres.</param>
    /// <param name="settings">
    /// Null for a smooth model of 20 layers to 150 m, at a fixed height. Pass the same object for all soundings.
    /// </param>
    /// <returns>
    /// Null for a sounding that cannot be used: its height is NaN or out of range, or no pair has both parts and one of them above its
    /// noise floor.
    /// </returns>
    /// <exception cref="ArgumentException">
    /// There is not one reading per coil pair, one is infinite, or the settings contradict each other.
    /// </exception>
    public InversionResult? Invert(IEnumerable<Complex> readings, double height, InversionSettings? settings = null)
    {
        var values = Checked(readings);
        return slots.Use(slot =>
        {
            for (var pair = 0; pair < values.Length; pair++)
            {
                slot.Readings[2 * pair][0] = values[pair].Real;
                slot.Readings[(2 * pair) + 1][0] = values[pair].Imaginary;
            }

            return slot.Invert(height, settings);
        });
    }

    private static bool IsHighEnough(CoilResponse response, double height) =>
        response.Coils.Reaches(height) && height >= response.Coils.Separation;

    /// <summary>A plain NaN turns into a complex number with a quadrature of 0, which nobody has measured.</summary>
    private static Complex WhollyMissingIfNaN(Complex reading) =>
        double.IsNaN(reading.Real) && reading.Imaginary == 0 ? Complex.NaN : reading;

    private Complex[] Checked(IEnumerable<Complex> readings)
    {
        var values = Require.OneEach(readings, pairs.Length, "coil pairs");
        Require.That(!values.Any(Complex.IsInfinity), "A reading is infinite. Use NaN for one that is missing.", nameof(readings));
        return Array.ConvertAll(values, WhollyMissingIfNaN);
    }

    private FdemSoundings Open(SoundingSlot slot)
    {
        var forward = new FdemForwardModel(Array.ConvertAll(pairs, pair => pair.Pair), DisplacementCurrents);
        var errors = Array.ConvertAll(pairs, pair => new DataError(pair.RelativeError, pair.NoiseFloor));
        return new(forward, slot.Readings, slot.Heights, errors);
    }
}
