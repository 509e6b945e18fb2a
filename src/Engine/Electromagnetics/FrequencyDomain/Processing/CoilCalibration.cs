using System.Numerics;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;

/// <summary>Corrects gain and phase by a factor a·e^(iφ) on in-phase + i·quadrature (Ullmann et al. 2017, section 5.3.1).</summary>
internal static class CoilCalibration
{
    /// <summary>Readings from higher up are not used to calibrate over water, in metres.</summary>
    public const double HighestOverWater = 80;

    public const int FewestOverWater = 10;

    /// <summary>A sound system needs no greater factor, either way, nor phase in degrees. BGR's reach 0.51 and 11°.</summary>
    private const double GreatestFactor = 2;
    private const double GreatestPhase = 15;

    /// <summary>The frequencies of BGR's two birds differ from <see cref="BgrFrequencies"/> by less than this share.</summary>
    private const double FrequencyTolerance = 0.05;

    private static readonly double[] BgrFrequencies = [380, 1800, 5400, 8300, 41_000, 131_000];

    /// <summary>The factors that BGR found for the six pairs of its bird BKS36a at Jever (Ullmann et al. 2017, table 13a).</summary>
    public static Complex[] Bks36a => Factors([1.18, 1.04, 1, 1.42, 1.02, 0.51], [0, 0, 0, -3.2, 0, 11.1]);

    /// <summary>The factors that BGR found for the six pairs of its bird BKS60 at Jever (Ullmann et al. 2017, table 13b).</summary>
    public static Complex[] Bks60 => Factors([0.97, 0.97, 0.76, 0.98, 1.04, 1.1], [0.24, -0.24, 1.52, 0.5, 1.81, 1.58]);

    /// <summary>Whether these are the frequencies of BGR's birds in Hz, in the order of the published factors.</summary>
    public static bool AreBgrFrequencies(double[] frequencies) =>
        frequencies.Length == BgrFrequencies.Length
        && frequencies.Zip(BgrFrequencies, (own, bgr) => Math.Abs((own / bgr) - 1)).Max() < FrequencyTolerance;

    /// <summary>Whether an error of calibration can be as large as this factor says.</summary>
    public static bool IsPlausible(Complex factor) =>
        factor.Magnitude is >= 1 / GreatestFactor and <= GreatestFactor && Math.Abs(double.RadiansToDegrees(factor.Phase)) <= GreatestPhase;

    /// <param name="phases">Degrees, from in-phase toward quadrature.</param>
    public static Complex[] Factors(double[] amplitudes, double[] phases) =>
        [.. amplitudes.Zip(phases, (amplitude, degrees) => Complex.FromPolarCoordinates(amplitude, double.DegreesToRadians(degrees)))];

    /// <summary>Multiplies the readings by a factor, in place.</summary>
    public static void Apply(Complex factor, PairReadings readings)
    {
        for (var record = 0; record < readings.Count; record++)
        {
            var calibrated = factor * readings[record];
            readings.Inphase[record] = calibrated.Real;
            readings.Quadrature[record] = calibrated.Imaginary;
        }
    }

    /// <summary>The records that were flown over the water, and low enough to calibrate with.</summary>
    public static int[] RecordsOver(Vicinity water, Track track, double[] heights) =>
        [
            .. Enumerable
                .Range(0, track.Count)
                .Where(i => heights[i] <= HighestOverWater && track.IsPlaced(i) && water.Contains(track.X[i], track.Y[i])),
        ];

    /// <summary>The median ratio of a half-space's response to the reading, for its real and its imaginary part in turn.</summary>
    /// <param name="resistivity">That of the water, in Ω·m.</param>
    /// <param name="heights">Metres above the water, for each record of the survey.</param>
    /// <returns>Null if fewer than <see cref="FewestOverWater"/> of the records give a ratio.</returns>
    public static Complex? OverWater(CoilResponse response, double resistivity, PairReadings readings, double[] heights, int[] records)
    {
        var ratios = records
            .Where(record => response.Coils.Reaches(heights[record]))
            .Select(record => response.OverHalfSpace(resistivity, heights[record]) / readings[record])
            .Where(Complex.IsFinite)
            .ToList();
        if (ratios.Count < FewestOverWater)
        {
            return null;
        }

        return new Complex(ratios.Select(ratio => ratio.Real).Median(), ratios.Select(ratio => ratio.Imaginary).Median());
    }
}
