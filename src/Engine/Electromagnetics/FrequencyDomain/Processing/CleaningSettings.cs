namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;

/// <summary>How one coil pair's raw readings are cleaned. All lengths are in samples.</summary>
/// <param name="ErrorWindow">The window of the running standard error.</param>
/// <param name="MaxError">Readings are removed where the standard error exceeds this share of the mean amplitude.</param>
/// <param name="SpikeWidth">The widest spike that the non-linear filter removes; 0 for no such filter.</param>
/// <param name="SpikeTolerance">What is smaller than this, in ppm, is no spike.</param>
internal sealed record CleaningSettings(int ErrorWindow, double MaxError, double SpikeWidth, double SpikeTolerance)
{
    /// <summary>The receiver's time constant; 0 looks for no sferics.</summary>
    public double SfericDecay { get; init; }

    /// <summary>The wavelength that the low pass halves; 0 for no low pass.</summary>
    public double LowPass { get; init; }

    /// <summary>BGR's limits of noise and spikes for a frequency in Hz (Ullmann et al. 2017, table 14).</summary>
    public static CleaningSettings UsualAt(double frequency) =>
        frequency switch
        {
            < 1000 => new(ErrorWindow: 25, MaxError: 0.15, SpikeWidth: 20, SpikeTolerance: 3),
            < 3500 => new(ErrorWindow: 25, MaxError: 0.1, SpikeWidth: 20, SpikeTolerance: 2),
            < 7000 => new(ErrorWindow: 20, MaxError: 0.05, SpikeWidth: 10, SpikeTolerance: 2),
            _ => new(ErrorWindow: 15, MaxError: 0.05, SpikeWidth: 10, SpikeTolerance: 2),
        };
}
