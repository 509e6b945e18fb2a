namespace AeroGeo.Engine.Electromagnetics;

/// <summary>Tells zeros that stand for no reading from readings that were rounded to zero. The rule is our own.</summary>
/// <remarks>Noise that is rounded gives one step above or below zero about twice as often as zero itself.</remarks>
internal static class DummyZeros
{
    /// <summary>Zeros are dummies if they are over this many times as many as the readings of the least size.</summary>
    private const int MostByRounding = 3;

    /// <summary>Sets a channel's zeros to NaN if they are dummies.</summary>
    /// <returns>How many were set.</returns>
    public static int Remove(double[] readings)
    {
        var zeros = readings.AsSpan().Count(0.0);
        if (zeros == 0)
        {
            return 0;
        }

        var least = readings.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(double.NaN).Min();
        if (zeros <= MostByRounding * readings.Count(reading => Math.Abs(reading) == least))
        {
            return 0;
        }

        readings.AsSpan().Replace(0.0, double.NaN);
        return zeros;
    }
}
