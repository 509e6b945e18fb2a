namespace AeroGeo.Engine.Gridding;

internal enum VariogramShape
{
    Exponential,
    Spherical,

    /// <summary>Matérn's of order 3/2, which suits fields that are smooth, as potential fields are.</summary>
    Matern,
}

/// <summary>Half the mean squared difference of values, as a function of their distance: from the nugget up by the sill.</summary>
/// <param name="Range">The distance at which the correlation has fallen to about 5 %.</param>
internal sealed record Variogram(VariogramShape Shape, double Nugget, double Sill, double Range)
{
    private const int Lags = 24;
    private const int MostCentres = 4000;

    /// <summary>The model that best fits the data's own variogram within a neighbourhood's radius, in relative terms.</summary>
    public static Variogram Fit(Neighbourhood search, double radius)
    {
        var bins = new (double Pairs, double Distance, double Half)[Lags];
        foreach (var centre in search.Means.Where((_, i) => i % ((search.Means.Length / MostCentres) + 1) == 0))
        {
            foreach (var other in search.AllAround(centre))
            {
                ref var bin = ref bins[Math.Min((int)(other.Distance / (radius + search.Cell) * Lags), Lags - 1)];
                bin = (bin.Pairs + 1, bin.Distance + other.Distance, bin.Half + (Math.Pow(other.Value - centre.Value, 2) / 2));
            }
        }

        // Cressie's (1985) weights, with the pairs' square root so that the many distant ones do not drown the near.
        var points = bins.Where(bin => bin.Half > 0)
            .Select(bin =>
                (
                    Distance: bin.Distance / bin.Pairs,
                    Half: bin.Half / bin.Pairs,
                    Weight: Math.Sqrt(bin.Pairs) / Math.Pow(bin.Half / bin.Pairs, 2)
                )
            )
            .ToArray();
        return points.Length == 0
            ? new(VariogramShape.Exponential, 0, 0, radius)
            : (
                from shape in Enum.GetValues<VariogramShape>()
                from step in Enumerable.Range(-16, 40)
                select Scaled(new(shape, 0, 1, radius * Math.Pow(2, step / 4.0)), points)
            ).MinBy(model => points.Sum(point => point.Weight * Math.Pow(model.At(point.Distance) - point.Half, 2)))!;
    }

    public double At(double distance) => Nugget + (Sill * (1 - Correlation(distance)));

    /// <summary>Of the part that is not nugget.</summary>
    public double Correlation(double distance) =>
        (Shape, distance / Range) switch
        {
            (VariogramShape.Exponential, var lag) => Math.Exp(-3 * lag),
            (VariogramShape.Spherical, var lag) => lag < 1 ? 1 - (lag * (1.5 - (0.5 * lag * lag))) : 0,
            (_, var lag) => (1 + (4.75 * lag)) * Math.Exp(-4.75 * lag),
        };

    /// <summary>The nugget and sill that fit best for a shape and range; neither is negative.</summary>
    private static Variogram Scaled(Variogram unit, (double Distance, double Half, double Weight)[] points)
    {
        double Mean(Func<(double Distance, double Half, double Weight), double> term) =>
            points.Sum(point => point.Weight * term(point)) / points.Sum(point => point.Weight);
        double x = Mean(p => unit.At(p.Distance)),
            y = Mean(p => p.Half),
            xx = Mean(p => Math.Pow(unit.At(p.Distance), 2)),
            xy = Mean(p => unit.At(p.Distance) * p.Half);
        var sill = xx - (x * x) > 1e-12 * xx ? Math.Max(0, (xy - (x * y)) / (xx - (x * x))) : 0;
        return y >= sill * x ? unit with { Nugget = y - (sill * x), Sill = sill } : unit with { Sill = xy / xx };
    }
}
