using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.FrequencyDomain.Processing;

/// <summary>One coil pair's readings before they are cleaned.</summary>
/// <param name="Heights">Metres above ground.</param>
/// <param name="IsDisturbed">Marks the records that are to be removed in any case, such as those at a power line.</param>
internal sealed record RawReadings(PairReadings Readings, double[] Heights, bool[] IsDisturbed)
{
    public RawReadings Within(RecordRange records) =>
        new(Readings.Within(records), Heights[records.Start..records.End], IsDisturbed[records.Start..records.End]);
}

/// <summary>One coil pair's readings after they were cleaned.</summary>
/// <param name="Readings">NaN where they were disturbed or noisy.</param>
/// <param name="Noise">What the filters took out: the sum of both parts' <see cref="DataQuality.RelativeErrors"/>.</param>
internal sealed record CleanedReadings(PairReadings Readings, double[] Noise, bool[] IsSferic, bool[] IsNoisy)
{
    public static CleanedReadings Empty(int count) =>
        new(new(new double[count], new double[count]), new double[count], new bool[count], new bool[count]);

    public void CopyTo(CleanedReadings whole, int start)
    {
        Readings.Inphase.CopyTo(whole.Readings.Inphase, start);
        Readings.Quadrature.CopyTo(whole.Readings.Quadrature, start);
        Noise.CopyTo(whole.Noise, start);
        IsSferic.CopyTo(whole.IsSferic, start);
        IsNoisy.CopyTo(whole.IsNoisy, start);
    }
}

/// <summary>Bridges sferics, removes noisy stretches, and filters the rest (Ullmann et al. 2017, section 5.3.3).</summary>
internal sealed class ReadingCleaning(CleaningSettings settings)
{
    /// <summary>The noise is compared with the mean amplitude over this many samples, as BGR does.</summary>
    private const int AmplitudeWindow = 75;

    /// <summary>From this height up, in metres, there is no signal to compare the noise with.</summary>
    private const double HighestWithSignal = 200;

    /// <summary>A spike must also stand out by this many times the noise of its line.</summary>
    private const double SpikeDeviations = 4;

    /// <summary>Cleans a survey, each line by itself.</summary>
    /// <param name="axisOf">Gives a line's axis, in samples.</param>
    public CleanedReadings Run(RawReadings raw, Track track, Func<RecordRange, LineAxis> axisOf, Workers workers)
    {
        (int Start, CleanedReadings Cleaned) CleanLine(int line)
        {
            var records = track.Lines[line].Records;
            return (records.Start, Clean(raw.Within(records), axisOf(records)));
        }

        var survey = CleanedReadings.Empty(track.Count);
        workers.InOrder<(int Start, CleanedReadings Cleaned)>(track.Lines.Count, () => CleanLine, line =>
            line.Cleaned.CopyTo(survey, line.Start)
        );
        return survey;
    }

    private CleanedReadings Clean(RawReadings line, LineAxis axis)
    {
        var isSferic = new bool[line.Readings.Count];
        var inphase = BridgeSferics(Without(line.Readings.Inphase, line.IsDisturbed), axis, isSferic);
        var quadrature = BridgeSferics(Without(line.Readings.Quadrature, line.IsDisturbed), axis, isSferic);

        var isNoisy = FindNoisy(new(inphase, quadrature), line.Heights);
        var kept = new PairReadings(Without(inphase, isNoisy), Without(quadrature, isNoisy));

        var filtered = new PairReadings(Filter(kept.Inphase, axis), Filter(kept.Quadrature, axis));
        return new(filtered, DataQuality.Noise(kept, filtered), isSferic, isNoisy);
    }

    /// <summary>Replaces each pulse by a straight line, and adds its samples to the marks. Missing values stay missing.</summary>
    private double[] BridgeSferics(double[] values, LineAxis axis, bool[] isSferic)
    {
        var isPulse = FindSferics(values, axis);
        var bridged = Interpolation.FillLinearly(Without(values, isPulse));
        for (var i = 0; i < values.Length; i++)
        {
            isSferic[i] |= isPulse[i];
            if (double.IsNaN(values[i]))
            {
                bridged[i] = double.NaN;
            }
        }

        return bridged;
    }

    private bool[] FindSferics(double[] values, LineAxis axis)
    {
        if (settings.SfericDecay <= 0)
        {
            return new bool[values.Length];
        }

        var sferics = new Sferics(settings.SfericDecay);
        var marks = axis.Apply(values, (_, stretch) => sferics.Mark(stretch), tooShort: 0);
        return Array.ConvertAll(marks, mark => mark > 0);
    }

    /// <summary>True where either part's running standard error exceeds its allowed share of the mean amplitude.</summary>
    private bool[] FindNoisy(PairReadings readings, double[] heights)
    {
        var amplitudes = Runs.RunningMean([.. readings.Inphase.Zip(readings.Quadrature, double.Hypot)], AmplitudeWindow / 2);
        var inphaseErrors = DataQuality.StandardErrors(readings.Inphase, settings.ErrorWindow);
        var quadratureErrors = DataQuality.StandardErrors(readings.Quadrature, settings.ErrorWindow);
        var isNoisy = new bool[readings.Count];
        for (var i = 0; i < isNoisy.Length; i++)
        {
            var allowed = settings.MaxError * amplitudes[i];
            isNoisy[i] = heights[i] < HighestWithSignal && (inphaseErrors[i] > allowed || quadratureErrors[i] > allowed);
        }

        return isNoisy;
    }

    /// <summary>The non-linear filter takes out spikes, and the low pass the rest of the noise.</summary>
    private double[] Filter(double[] values, LineAxis axis)
    {
        var tolerance = Math.Max(settings.SpikeTolerance, SpikeDeviations * Spikes.NoiseDeviation(values));
        var despiked = settings.SpikeWidth > 0 ? axis.NonLinear(values, settings.SpikeWidth, tolerance) : values;
        return axis.LowPass(despiked, settings.LowPass);
    }

    private static double[] Without(double[] values, bool[] isRemoved) =>
        [.. values.Select((value, i) => isRemoved[i] ? double.NaN : value)];
}
