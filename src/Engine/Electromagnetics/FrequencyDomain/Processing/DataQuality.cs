using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;

/// <summary>BGR's quality parameter QCP of a sounding, from 1 for the best to 0 (Ullmann et al. 2017, section 5.3.8).</summary>
internal static class DataQuality
{
    /// <summary>A record with this QCP or less is poor.</summary>
    private const double Poor = 0.5;

    private const double CheckPerFrequency = 0.04;
    private const double GreatestCheck = 0.2;
    private const double GreatestStd = 0.8;

    /// <summary>ALT is 0 up to this height, in metres.</summary>
    private const double HighestWithoutLoss = 50;

    /// <summary>ALT grows by 1 over this many metres.</summary>
    private const double MetresPerAlt = 150;

    /// <summary>The window in which noise is measured, in samples.</summary>
    private const int NoiseWindow = 30;

    /// <summary>Noise is related to no smaller a reading than this, in ppm.</summary>
    private const double LeastSignal = 1;

    /// <summary>CHECK = 0.04 for each frequency that is interpolated or missing, up to 0.2.</summary>
    public static double Check(int frequencies) => Math.Min(CheckPerFrequency * frequencies, GreatestCheck);

    /// <summary>STD = the sum of all components' relative standard errors, up to 0.8.</summary>
    public static double Std(double relativeErrors) => Math.Clamp(relativeErrors, 0, GreatestStd);

    /// <summary>ALT = (height − 50 m) / 150 m, and no less than 0.</summary>
    public static double Alt(double height) => Math.Max(0, (height - HighestWithoutLoss) / MetresPerAlt);

    /// <summary>QCP = 1 − CHECK − STD − ALT, and no less than 0. It is 0 if a part is unknown.</summary>
    public static double Qcp(double check, double std, double alt)
    {
        var quality = 1 - check - std - alt;
        return quality > 0 ? quality : 0;
    }

    /// <summary>The marker QCPM of one line: 1 where poor records are the majority in a window of records, and else 0.</summary>
    public static double[] Marker(double[] quality, int window)
    {
        var isPoor = Array.ConvertAll(quality, value => value <= Poor ? 1.0 : 0);
        return Array.ConvertAll(Runs.RunningMean(isPoor, window / 2), share => share > 0.5 ? 1.0 : 0);
    }

    /// <summary>The standard error of the mean in a running window of n samples: √((mean of x² − (mean of x)²) / (n − 1)).</summary>
    public static double[] StandardErrors(double[] values, int window)
    {
        // Offsets from the first value keep the difference of the two means from cancelling.
        var level = values.FirstOrDefault(double.IsFinite);
        var offsets = Array.ConvertAll(values, value => value - level);
        var means = Runs.RunningMean(offsets, window / 2);
        var meanSquares = Runs.RunningMean(Array.ConvertAll(offsets, offset => offset * offset), window / 2);
        return [.. means.Zip(meanSquares, (mean, meanSquare) => Math.Sqrt(Math.Max(0, meanSquare - (mean * mean)) / (window - 1)))];
    }

    /// <summary>The standard error of what a filter took out of one line, as a share of what it left.</summary>
    public static double[] RelativeErrors(double[] raw, double[] filtered)
    {
        var errors = StandardErrors([.. raw.Zip(filtered, (before, after) => before - after)], NoiseWindow);
        return [.. errors.Zip(filtered, (error, value) => error / Math.Max(Math.Abs(value), LeastSignal))];
    }

    /// <summary>A pair's share of STD along one line: the sum of both parts' <see cref="RelativeErrors"/>.</summary>
    public static double[] Noise(PairReadings raw, PairReadings filtered)
    {
        var inphaseErrors = RelativeErrors(raw.Inphase, filtered.Inphase);
        var quadratureErrors = RelativeErrors(raw.Quadrature, filtered.Quadrature);
        return [.. inphaseErrors.Zip(quadratureErrors, (inphase, quadrature) => inphase + quadrature)];
    }

    /// <summary>A pair's share of STD along a line whose raw readings are not at hand, from what a low pass would take out.</summary>
    /// <param name="axis">In samples.</param>
    public static double[] Noise(PairReadings readings, LineAxis axis)
    {
        var smooth = new PairReadings(axis.LowPass(readings.Inphase, NoiseWindow), axis.LowPass(readings.Quadrature, NoiseWindow));
        return Noise(readings, smooth);
    }
}
