namespace AeroGeo.Engine.Levelling;

/// <summary>How a level error may change along a line or a flight.</summary>
internal enum LevelModel
{
    Constant,
    Drift,
    Spline,
}

/// <summary>One unknown of the levelling, by its index, and its factor in a sum.</summary>
internal readonly record struct LevelTerm(int Unknown, double Factor)
{
    /// <summary>The sum of some terms, given the values of all unknowns.</summary>
    public static double Sum(LevelTerm[] terms, double[] solution)
    {
        double sum = 0;
        foreach (var term in terms)
        {
            sum += term.Factor * solution[term.Unknown];
        }

        return sum;
    }
}

/// <summary>The level error of one line or flight as a weighted sum of unknowns, whose factors together make 1 everywhere.</summary>
/// <param name="First">The index of its first unknown.</param>
/// <param name="Count">1 for a constant, 2 for a drift between its ends, and from 4 for a cubic B-spline.</param>
/// <param name="From">The time or distance at which it starts.</param>
internal readonly record struct LevelCurve(int First, int Count, double From, double To)
{
    /// <summary>A cubic B-spline has this many more unknowns than spans between its knots.</summary>
    public const int SplineDegree = 3;

    /// <summary>The cost of a change along a curve, against a good crossover's weight of 1. It keeps out surfaces that none sees.</summary>
    private const double Steadiness = 0.003;

    /// <summary>The cost of a bend in a spline.</summary>
    private const double Stiffness = 0.01;

    /// <summary>The first and second differences of the unknowns, which a fit keeps small, and the weight of each.</summary>
    public IEnumerable<(double Weight, LevelTerm[] Terms)> Penalties()
    {
        var end = First + Count;
        for (var i = First; i + 1 < end; i++)
        {
            yield return (Steadiness, [new(i, 1), new(i + 1, -1)]);
            if (i + 2 < end)
            {
                yield return (Stiffness, [new(i, 1), new(i + 1, -2), new(i + 2, 1)]);
            }
        }
    }

    /// <summary>The terms whose sum is the error at a place. Beyond the ends, those of the ends hold.</summary>
    public LevelTerm[] At(double place)
    {
        var along = To > From ? Math.Clamp((place - From) / (To - From), 0, 1) : 0;
        return Count switch
        {
            1 => [new(First, 1)],
            <= SplineDegree => [new(First, 1 - along), new(First + 1, along)],
            _ => SplineAt(along),
        };
    }

    /// <summary>The uniform cubic B-splines at a share t of a span, with s = 1 − t (de Boor 1978).</summary>
    /// <remarks>They are s³/6, (4 − 6t² + 3t³)/6, (4 − 6s² + 3s³)/6 and t³/6.</remarks>
    private LevelTerm[] SplineAt(double along)
    {
        var spans = Count - SplineDegree;
        var span = Math.Min((int)(along * spans), spans - 1);
        var t = (along * spans) - span;
        var s = 1 - t;
        return
        [
            new(First + span, s * s * s / 6),
            new(First + span + 1, (4 - (3 * t * t * (2 - t))) / 6),
            new(First + span + 2, (4 - (3 * s * s * (2 - s))) / 6),
            new(First + span + 3, t * t * t / 6),
        ];
    }
}
