using MathNet.Numerics;

namespace AeroGeo.Engine.Signals;

/// <summary>Linear filters for evenly spaced values.</summary>
/// <remarks>Both halve a wave of the cut-off length, shift nothing, and pass a straight line unchanged.</remarks>
internal static class Smoothing
{
    /// <summary>The shortest wave that samples can hold, in samples.</summary>
    private const double NyquistWavelength = 2;

    /// <summary>The low pass's cut-off is at most this many times the length of the values, which bounds the padding.</summary>
    private const double LongestCutOffInLengths = 20;

    /// <summary>The low pass pads each end by this many cut-off lengths, in which its start-up dies away.</summary>
    private const double PaddingInCutOffs = 6;

    /// <summary>Beyond this cut-off in samples the spline is too stiff for double precision, and is fitted to a thinned copy.</summary>
    private const double LongestSplineCutOff = 2000;

    private const int FewestValuesToThin = 9;

    /// <summary>A fourth-order Butterworth filter run both ways, so that its gain is about 1 / (1 + (cut-off / wavelength)⁸).</summary>
    /// <param name="cutOff">A wavelength in samples. At 2 or less there is nothing to remove.</param>
    public static double[] LowPass(double[] values, double cutOff)
    {
        if (cutOff <= NyquistWavelength)
        {
            return values;
        }

        cutOff = Math.Min(cutOff, LongestCutOffInLengths * values.Length);
        var last = values.Length - 1;
        var startLevel = SmoothedStart(values, cutOff);
        var endLevel = SmoothedStart([.. values.Reverse()], cutOff);
        double Trend(int i) => startLevel + ((endLevel - startLevel) * i / last);

        // Less the line between its smoothed ends, the stretch continues beyond them as its own negative mirror image.
        var margin = (int)(PaddingInCutOffs * cutOff);
        var padded = new double[values.Length + (2 * margin)];
        for (var i = 0; i < padded.Length; i++)
        {
            var phase = Euclid.Modulus(i - margin, 2 * last);
            var mirrored = (2 * last) - phase;
            padded[i] = phase <= last ? values[phase] - Trend(phase) : Trend(mirrored) - values[mirrored];
        }

        ButterworthBothWays(padded, cutOff);
        return [.. values.Select((_, i) => padded[margin + i] + Trend(i))];
    }

    /// <summary>The discrete cubic smoothing spline (Whittaker 1923), whose gain is about 1 / (1 + (cut-off / wavelength)⁴).</summary>
    /// <remarks>
    /// The result z minimises s‖y − z‖² + ‖Dz‖², with D the second differences and the softness s = (2 sin(π / cut-off))⁴.
    /// In Reinsch's form, z = y − Dᵀc with (DDᵀ + sI) c = Dy.
    /// </remarks>
    /// <param name="cutOff">A wavelength in samples.</param>
    public static double[] Spline(double[] values, double cutOff)
    {
        if (cutOff > LongestSplineCutOff && values.Length >= FewestValuesToThin)
        {
            return ThinnedSpline(values, cutOff);
        }

        var softness = Math.Pow(2 * Math.Sin(Math.PI / Math.Clamp(cutOff, NyquistWavelength, LongestSplineCutOff)), 4);
        var bends = SolveBends(values, softness);
        return [.. values.Select((value, i) => value - (bends[i] - (2 * bends[i + 1]) + bends[i + 2]))];
    }

    /// <summary>Solves (DDᵀ + sI) c = Dy by LDLᵀ factorisation. The matrix has five diagonals: 1, −4, 6 + s, −4, 1.</summary>
    /// <returns>The solution c, with two zeros before and after it.</returns>
    private static double[] SolveBends(double[] values, double softness)
    {
        var pivots = new double[values.Length];
        var firstBand = new double[values.Length];
        var secondBand = new double[values.Length];
        var bends = new double[values.Length + 2];
        for (var i = 2; i < values.Length; i++)
        {
            pivots[i] = 6 + softness - (firstBand[i - 1] * firstBand[i - 1] * pivots[i - 1]) - secondBand[i - 2];
            firstBand[i] = (-4 - firstBand[i - 1]) / pivots[i];
            secondBand[i] = 1 / pivots[i];
            var secondDifference = values[i - 2] - (2 * values[i - 1]) + values[i];
            bends[i] = secondDifference - (firstBand[i - 1] * bends[i - 1]) - (secondBand[i - 2] * bends[i - 2]);
        }

        for (var i = values.Length - 1; i >= 2; i--)
        {
            bends[i] = (bends[i] / pivots[i]) - (firstBand[i] * bends[i + 1]) - (secondBand[i] * bends[i + 2]);
        }

        return bends;
    }

    /// <summary>The spline through the means of pairs of values, read back at all of them.</summary>
    private static double[] ThinnedSpline(double[] values, double cutOff)
    {
        double[] pairMeans = [.. values.Chunk(2).Where(pair => pair.Length == 2).Select(pair => pair.Average())];
        var smooth = Spline(pairMeans, cutOff / 2);
        var result = new double[values.Length];
        for (var i = 0; i < result.Length; i++)
        {
            var place = (i - 0.5) / 2;
            var left = Math.Clamp((int)place, 0, smooth.Length - 2);
            result[i] = smooth[left] + ((place - left) * (smooth[left + 1] - smooth[left]));
        }

        return result;
    }

    /// <summary>The first value as a line through the nearest ones has it, so that its noise does not pin the result.</summary>
    private static double SmoothedStart(double[] values, double cutOff)
    {
        var count = (int)Math.Clamp(cutOff / 2, 2, values.Length);
        var (intercept, _) = Fit.Line([.. Enumerable.Range(0, count).Select(i => (double)i)], values[..count]);
        return intercept;
    }

    /// <summary>Filters in place. The poles of the fourth order make two sections, with the dampings 2 cos(π/8) and 2 cos(3π/8).</summary>
    private static void ButterworthBothWays(double[] values, double cutOff)
    {
        for (var pass = 0; pass < 2; pass++)
        {
            SecondOrderSection(values, cutOff, 2 * Math.Cos(Math.PI / 8));
            SecondOrderSection(values, cutOff, 2 * Math.Cos(3 * Math.PI / 8));
            Array.Reverse(values);
        }
    }

    /// <summary>The low pass 1 / (s² + damping · s + 1) by the bilinear transform, in place, as two trapezoidal integrators.</summary>
    private static void SecondOrderSection(double[] values, double cutOff, double damping)
    {
        var gain = Math.Tan(Math.PI / cutOff);
        var scale = 1 / (1 + (gain * (gain + damping)));
        double bandState = 0;
        double lowState = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var bandPass = scale * (bandState + (gain * (values[i] - lowState)));
            values[i] = lowState + (gain * bandPass);
            bandState = (2 * bandPass) - bandState;
            lowState = (2 * values[i]) - lowState;
        }
    }
}
