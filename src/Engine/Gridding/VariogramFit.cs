namespace AeroGeo.Engine.Gridding;

/// <summary>Fits a variogram model to the data's experimental variogram, by weighted least squares.</summary>
/// <remarks>
/// A lag class of N pairs and semivariance γ has the weight √N / γ², so that misfits count in relative terms. These are Cressie's (1985)
/// weights, but with the square root of N, so that the many distant pairs do not drown the near ones.
/// </remarks>
internal static class VariogramFit
{
    private const int LagClasses = 24;

    /// <summary>Pairs are formed around no more than this many data, spread evenly over the survey.</summary>
    private const int MostCentres = 4000;

    /// <summary>The ranges that are tried start at 1/16 of the radius, and span ten doublings.</summary>
    private const int FirstRangeStep = -16;

    private const int RangeSteps = 40;
    private const double RangeStepsPerDoubling = 4;

    /// <summary>A model whose variance over the lags is less than this share of its mean square is flat, and has no sill.</summary>
    private const double LeastRelativeVariance = 1e-12;

    /// <summary>The model of any shape that fits best within a neighbourhood's radius.</summary>
    public static Variogram To(Neighbourhood neighbourhood, double radius)
    {
        var lags = ExperimentalVariogram(neighbourhood, radius);
        if (lags.Length == 0)
        {
            return new(VariogramShape.Exponential, Nugget: 0, Sill: 0, radius);
        }

        var candidates =
            from shape in Enum.GetValues<VariogramShape>()
            from step in Enumerable.Range(FirstRangeStep, RangeSteps)
            select BestOf(shape, radius * Math.Pow(2, step / RangeStepsPerDoubling), lags);
        return candidates.MinBy(model => Misfit(model, lags))!;
    }

    /// <summary>The lag classes in which values differ at all.</summary>
    private static Lag[] ExperimentalVariogram(Neighbourhood neighbourhood, double radius)
    {
        var classes = new LagSums[LagClasses];
        var longestLag = radius + neighbourhood.CellSize;
        var stride = (neighbourhood.Means.Length / MostCentres) + 1;
        for (var i = 0; i < neighbourhood.Means.Length; i += stride)
        {
            var centre = neighbourhood.Means[i];
            foreach (var other in neighbourhood.AllAround(centre))
            {
                ref var sums = ref classes[Math.Min((int)(other.Distance / longestLag * LagClasses), LagClasses - 1)];
                sums.Pairs++;
                sums.Distance += other.Distance;
                sums.Semivariance += Math.Pow(other.Value - centre.Value, 2) / 2;
            }
        }

        return [.. classes.Where(sums => sums.Semivariance > 0).Select(MeanOf)];
    }

    private static Lag MeanOf(LagSums sums)
    {
        var semivariance = sums.Semivariance / sums.Pairs;
        return new(sums.Distance / sums.Pairs, semivariance, Weight: Math.Sqrt(sums.Pairs) / Math.Pow(semivariance, 2));
    }

    /// <summary>The model of one shape and range whose nugget and sill fit best; neither is negative.</summary>
    /// <remarks>It regresses the semivariance y on the rise x = 1 − ρ: the slope is the sill, and the intercept the nugget.</remarks>
    private static Variogram BestOf(VariogramShape shape, double range, Lag[] lags)
    {
        var rise = new Variogram(shape, Nugget: 0, Sill: 1, range);
        var x = WeightedMean(lags, lag => rise.At(lag.Distance));
        var y = WeightedMean(lags, lag => lag.Semivariance);
        var xx = WeightedMean(lags, lag => Math.Pow(rise.At(lag.Distance), 2));
        var xy = WeightedMean(lags, lag => rise.At(lag.Distance) * lag.Semivariance);
        var variance = xx - (x * x);
        var sill = variance > LeastRelativeVariance * xx ? Math.Max(0, (xy - (x * y)) / variance) : 0;
        if (y >= sill * x)
        {
            return new(shape, Nugget: y - (sill * x), sill, range);
        }

        return new(shape, Nugget: 0, Sill: xy / xx, range);
    }

    private static double WeightedMean(Lag[] lags, Func<Lag, double> term) =>
        lags.Sum(lag => lag.Weight * term(lag)) / lags.Sum(lag => lag.Weight);

    private static double Misfit(Variogram model, Lag[] lags) =>
        lags.Sum(lag => lag.Weight * Math.Pow(model.At(lag.Distance) - lag.Semivariance, 2));

    /// <summary>The sums over the pairs of one lag class.</summary>
    private record struct LagSums(double Pairs, double Distance, double Semivariance);

    /// <summary>One point of the experimental variogram.</summary>
    private readonly record struct Lag(double Distance, double Semivariance, double Weight);
}
