namespace AeroGeo.Engine.Quality;

/// <summary>The count, range and mean of the finite values that stream past. Range and mean are null until there is one.</summary>
internal sealed class ValueTally
{
    public int Count { get; private set; }

    public double? Lowest { get; private set; }

    public double? Highest { get; private set; }

    /// <summary>The mean, kept as mₙ = (1 − 1/n) mₙ₋₁ + xₙ / n, which unlike a sum cannot overflow.</summary>
    public double? Mean { get; private set; }

    public void Add(double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        Count++;
        Lowest = Math.Min(Lowest ?? value, value);
        Highest = Math.Max(Highest ?? value, value);
        Mean = double.Lerp(Mean ?? 0, value, 1.0 / Count);
    }
}
