using AeroGeo.Engine.Signals;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain;

/// <summary>BGR's quality parameter of a sounding, from 1 for the best to 0 (Ullmann et al. 2017).</summary>
internal static class DataQuality
{
    public const double Poor = 0.5;

    /// <summary>For the frequencies that are interpolated or missing.</summary>
    public static double Check(int frequencies) => Math.Min(0.04 * frequencies, 0.2);

    /// <summary>For the sum of all components' relative standard errors.</summary>
    public static double Std(double errors) => Math.Clamp(errors, 0, 0.8);

    public static double Alt(double height) => Math.Max(0, (height - 50) / 150);

    /// <summary>0 if a part is unknown.</summary>
    public static double Qcp(double check, double std, double alt) => 1 - check - std - alt is > 0 and var quality ? quality : 0;

    /// <summary>1 where poor records are the majority in a window along the line, and else 0.</summary>
    public static double[] Marker(double[] quality, int window) =>
        Array.ConvertAll(Runs.Mean(Array.ConvertAll(quality, value => value <= Poor ? 1.0 : 0), window / 2), share =>
            share > 0.5 ? 1.0 : 0
        );

    /// <summary>The standard error of the mean in a running window.</summary>
    public static double[] StandardErrors(double[] values, int window)
    {
        var level = values.FirstOrDefault(double.IsFinite);
        var offsets = Array.ConvertAll(values, value => value - level);
        return
        [
            .. Runs.Mean(offsets, window / 2)
                .Zip(Runs.Mean(Array.ConvertAll(offsets, offset => offset * offset), window / 2), (mean, square) =>
                    Math.Sqrt(Math.Max(0, square - (mean * mean)) / (window - 1))
                ),
        ];
    }
}
