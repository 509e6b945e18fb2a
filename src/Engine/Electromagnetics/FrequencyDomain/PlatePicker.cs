using System.Numerics;
using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>The peak of an anomaly, and the plate that explains it.</summary>
/// <param name="Anomaly">The reading above its background, in ppm.</param>
/// <param name="Background">What the ground around the plate reads, in ppm.</param>
internal readonly record struct PlatePick(int Record, Complex Anomaly, Complex Background, VerticalPlate Plate)
{
    /// <summary>Where the ground reads more than the plate, it is not resistive, and a dip in the height may be all there is.</summary>
    public bool IsBelowBackground => Anomaly.Magnitude < Background.Magnitude;
}

/// <summary>Picks the peaks of a coaxial pair's readings above their running median. The rule is our own.</summary>
/// <param name="LeastAmplitude">The smallest anomaly to pick, in ppm.</param>
/// <param name="Width">What is wider than this along the line, in metres, counts as background.</param>
internal sealed record PlatePicker(CoilPair Coils, double LeastAmplitude, double Width)
{
    /// <summary>The background is the running median over this many widths.</summary>
    private const double WidthsPerMedian = 3;

    /// <summary>A peak is the largest anomaly within a reach on either side, and the width is this many reaches.</summary>
    private const double ReachesPerWidth = 8;

    /// <summary>The reach is no longer than this many records.</summary>
    private const double LongestReach = 1000;

    /// <summary>The picks of one line, in the order of its records.</summary>
    /// <param name="readings">Those of the whole survey.</param>
    /// <param name="axis">The line's axis, in metres.</param>
    public List<PlatePick> Along(PairReadings readings, RecordRange line, LineAxis axis)
    {
        var own = readings.Within(line);
        var anomalies = new PairReadings(AboveBackground(own.Inphase, axis), AboveBackground(own.Quadrature, axis));
        double[] amplitudes = [.. anomalies.Inphase.Zip(anomalies.Quadrature, AmplitudeIfPositive)];
        var reach = (int)Math.Clamp(Width / ReachesPerWidth / axis.Step, 1, LongestReach);

        var picks = new List<PlatePick>();
        for (var i = reach; i + reach < line.Count; i++)
        {
            if (amplitudes[i] >= LeastAmplitude && IsPeak(amplitudes, i, reach))
            {
                picks.Add(new(line.Start + i, anomalies[i], own[i] - anomalies[i], VerticalPlate.Of(Coils, anomalies[i])));
            }
        }

        return picks;
    }

    private double[] AboveBackground(double[] values, LineAxis axis) =>
        [.. values.Zip(axis.Median(values, WidthsPerMedian * Width), (value, background) => value - background)];

    private static double AmplitudeIfPositive(double inphase, double quadrature) =>
        inphase + quadrature > 0 ? double.Hypot(inphase, quadrature) : 0;

    /// <summary>Of several equal amplitudes the first is the peak.</summary>
    private static bool IsPeak(double[] amplitudes, int index, int reach) =>
        Enumerable.Range(index - reach, (2 * reach) + 1).MaxBy(other => amplitudes[other]) == index;
}
