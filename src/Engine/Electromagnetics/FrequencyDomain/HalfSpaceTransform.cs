using System.Numerics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>What a half-space is found from.</summary>
internal enum HalfSpaceSource
{
    /// <summary>In-phase and quadrature, which give the resistivity and the distance to the ground.</summary>
    BothParts,

    /// <summary>Their amplitude and the measured height, which give no apparent depth.</summary>
    Amplitude,
}

/// <summary>The half-spaces of some records, as the columns of <see cref="HalfSpace"/>.</summary>
internal readonly record struct HalfSpaceColumns(double[] Resistivities, double[] ApparentDepths, double[] CentroidDepths);

/// <summary>How many readings gave no half-space, by cause.</summary>
/// <param name="Weak">Those that are negative, or under the least signal.</param>
/// <param name="Impossible">Those beyond what any half-space gives.</param>
internal readonly record struct HalfSpaceFaults(int Missing, int Weak, int Impossible)
{
    public HalfSpaceFaults Plus(HalfSpaceFaults other) => new(Missing + other.Missing, Weak + other.Weak, Impossible + other.Impossible);
}

/// <summary>Turns one coil pair's readings into half-spaces, record by record. Use one per thread, as its response demands.</summary>
/// <param name="leastSignal">In ppm: the least of each part, or of the amplitude if that is the source.</param>
internal sealed class HalfSpaceTransform(CoilResponse response, HalfSpaceSource source, double leastSignal)
{
    /// <summary>Fills a row of the columns for each record that has a half-space, and leaves the other rows as they are.</summary>
    /// <param name="heights">Metres above ground. A record with NaN is passed over uncounted, since all pairs share that fault.</param>
    public HalfSpaceFaults Run(PairReadings readings, double[] heights, RecordRange records, HalfSpaceColumns columns)
    {
        var missing = 0;
        var weak = 0;
        var impossible = 0;
        for (var row = 0; row < records.Count; row++)
        {
            var reading = readings[records.Start + row];
            var height = heights[records.Start + row];
            if (double.IsNaN(height))
            {
                continue;
            }

            if (double.IsNaN(reading.Real + reading.Imaginary))
            {
                missing++;
            }
            else if (!IsStrongEnough(reading))
            {
                weak++;
            }
            else if (Solve(reading, height) is { } ground)
            {
                columns.Resistivities[row] = ground.Resistivity;
                columns.ApparentDepths[row] = ground.ApparentDepth;
                columns.CentroidDepths[row] = ground.CentroidDepth;
            }
            else
            {
                impossible++;
            }
        }

        return new(missing, weak, impossible);
    }

    private bool IsStrongEnough(Complex reading) =>
        source == HalfSpaceSource.Amplitude
            ? double.Hypot(reading.Real, reading.Imaginary) >= leastSignal && reading.Real + reading.Imaginary > 0
            : reading.Real >= leastSignal && reading.Imaginary >= leastSignal;

    private HalfSpace? Solve(Complex reading, double height) =>
        source == HalfSpaceSource.Amplitude
            ? HalfSpace.FromAmplitude(response, double.Hypot(reading.Real, reading.Imaginary), height)
            : HalfSpace.Solve(response, reading, height);
}
