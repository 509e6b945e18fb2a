using MathNet.Numerics;

namespace AeroGeo.Engine.Signals;

/// <summary>Linear filters for evenly spaced values. Both halve a wave of the cut-off length, shift nothing, and pass a straight line unchanged.</summary>
internal static class Smoothing
{
    /// <summary>A fourth-order Butterworth filter run both ways, so that its gain is about 1 / (1 + (cut-off / wavelength)⁸).</summary>
    /// <param name="cutOff">A wavelength in samples. At 2 or less there is nothing to remove.</param>
    public static double[] LowPass(double[] values, double cutOff)
    {
        if (cutOff <= 2)
        {
            return values;
        }

        // Less the line between its smoothed ends, the stretch continues beyond them as its own negative mirror image.
        var last = values.Length - 1;
        cutOff = Math.Min(cutOff, 20.0 * values.Length);
        double first = EndOf(values, cutOff),
            final = EndOf([.. values.Reverse()], cutOff);
        double Trend(int i) => first + ((final - first) * i / last);
        var margin = (int)(6 * cutOff);
        var padded = new double[values.Length + (2 * margin)];
        for (var i = 0; i < padded.Length; i++)
        {
            var phase = Euclid.Modulus(i - margin, 2 * last);
            padded[i] = phase <= last ? values[phase] - Trend(phase) : Trend((2 * last) - phase) - values[(2 * last) - phase];
        }

        for (var pass = 0; pass < 2; pass++)
        {
            Section(padded, cutOff, 2 * Math.Cos(Math.PI / 8));
            Section(padded, cutOff, 2 * Math.Cos(3 * Math.PI / 8));
            Array.Reverse(padded);
        }

        return [.. values.Select((_, i) => padded[margin + i] + Trend(i))];
    }

    /// <summary>The discrete cubic smoothing spline (Whittaker 1923), whose gain is about 1 / (1 + (cut-off / wavelength)⁴).</summary>
    public static double[] Spline(double[] values, double cutOff)
    {
        // Beyond this stiffness double precision gives out; longer cut-offs are met on a thinned copy.
        const double longest = 2000;
        if (cutOff > longest && values.Length > 8)
        {
            return Thinned(values, cutOff);
        }

        var softness = Math.Pow(2 * Math.Sin(Math.PI / Math.Clamp(cutOff, 2, longest)), 4);

        // Reinsch's form: (DDᵀ + softness · I) c = D y and then y − Dᵀc, with D the second differences. It is five-diagonal.
        var count = values.Length - 2;
        double[] near = new double[count + 2],
            far = new double[count + 2],
            pivots = new double[count + 2],
            bends = new double[count + 4];
        for (var i = 2; i < count + 2; i++)
        {
            pivots[i] = 6 + softness - (near[i - 1] * near[i - 1] * pivots[i - 1]) - far[i - 2];
            (near[i], far[i]) = ((-4 - near[i - 1]) / pivots[i], 1 / pivots[i]);
            bends[i] = values[i - 2] - (2 * values[i - 1]) + values[i] - (near[i - 1] * bends[i - 1]) - (far[i - 2] * bends[i - 2]);
        }

        for (var i = count + 1; i >= 2; i--)
        {
            bends[i] = (bends[i] / pivots[i]) - (near[i] * bends[i + 1]) - (far[i] * bends[i + 2]);
        }

        return [.. values.Select((value, i) => value - (bends[i] - (2 * bends[i + 1]) + bends[i + 2]))];
    }

    /// <summary>The spline through the means of pairs of values, read back at all of them.</summary>
    private static double[] Thinned(double[] values, double cutOff)
    {
        var smooth = Spline([.. values.Chunk(2).Where(pair => pair.Length == 2).Select(pair => pair.Average())], cutOff / 2);
        return
        [
            .. values.Select(
                (_, i) =>
                {
                    var place = (i - 0.5) / 2;
                    var left = Math.Clamp((int)place, 0, smooth.Length - 2);
                    return smooth[left] + ((place - left) * (smooth[left + 1] - smooth[left]));
                }
            ),
        ];
    }

    /// <summary>The first value as a line through the nearest ones has it, so that its noise does not pin the result.</summary>
    private static double EndOf(double[] values, double cutOff)
    {
        var count = (int)Math.Clamp(cutOff / 2, 2, values.Length);
        return Fit.Line([.. Enumerable.Range(0, count).Select(i => (double)i)], values[..count]).A;
    }

    /// <summary>One second-order low-pass section, by the bilinear transform, in place.</summary>
    private static void Section(double[] values, double cutOff, double damping)
    {
        var gain = Math.Tan(Math.PI / cutOff);
        double band = 0,
            low = 0,
            scale = 1 / (1 + (gain * (gain + damping)));
        for (var i = 0; i < values.Length; i++)
        {
            var rate = scale * (band + (gain * (values[i] - low)));
            values[i] = low + (gain * rate);
            (band, low) = ((2 * rate) - band, (2 * values[i]) - low);
        }
    }
}
