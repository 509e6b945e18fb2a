namespace AeroGeo.Engine.Signals;

/// <summary>Polynomials fitted in overlapping windows to unevenly timed values, and blended so that no step is left.</summary>
/// <remarks>The windows are centred on the multiples of the shift. Between two centres, their polynomials are blended linearly.</remarks>
/// <param name="Order">The highest order of a polynomial.</param>
/// <param name="Length">The length of a window, in the unit of the times.</param>
/// <param name="Shift">The time from one window to the next.</param>
internal sealed record RunningPolynomial(int Order, double Length, double Shift)
{
    /// <summary>The smoothed values at some wanted times.</summary>
    /// <param name="times">The times of the values, in ascending order.</param>
    /// <returns>NaN where no value is within <paramref name="reach"/>.</returns>
    public double[] At(double[] times, double[] values, double[] wanted, double reach)
    {
        var fits = new Dictionary<double, ChebyshevFit?>();
        var result = new double[wanted.Length];
        var near = 0;
        for (var i = 0; i < wanted.Length; i++)
        {
            var time = wanted[i];
            if (!IsInReach(near, time))
            {
                near = Runs.WindowAbout(times, time, 0).Start;
            }

            result[i] = IsInReach(near, time) || IsInReach(near - 1, time) ? Blended(time) : double.NaN;
        }

        return result;

        bool IsInReach(int index, double time) => index >= 0 && index < times.Length && Math.Abs(times[index] - time) < reach;

        double Blended(double time)
        {
            var window = Math.Floor(time / Shift);
            var before = FitOf(window)?.At(time);
            var after = FitOf(window + 1)?.At(time);
            return double.Lerp(before ?? after ?? double.NaN, after ?? before ?? double.NaN, (time / Shift) - window);
        }

        ChebyshevFit? FitOf(double window)
        {
            if (!fits.TryGetValue(window, out var fit))
            {
                var records = Runs.WindowAbout(times, window * Shift, Length);
                fit = records.Count > 0 ? ChebyshevFit.Through(times, values, records, Order) : null;
                fits[window] = fit;
            }

            return fit;
        }
    }
}
