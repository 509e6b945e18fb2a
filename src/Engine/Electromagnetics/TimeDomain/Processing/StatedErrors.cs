using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>How a survey's error channels are meant.</summary>
internal enum StatedErrorKind
{
    /// <summary>In the unit of the readings.</summary>
    Absolute,

    /// <summary>As a fraction of the reading, such as 0.03.</summary>
    Fraction,

    /// <summary>In per cent of the reading, such as 3.</summary>
    Percent,

    /// <summary>As a factor on the reading, such as 1.03.</summary>
    Factor,
}

/// <summary>Makes sense of error channels that do not say how they are meant, by rules of our own.</summary>
internal static class StatedErrors
{
    /// <summary>No relative error is stated by a smaller number than this.</summary>
    private const double LeastRelative = 1e-5;

    /// <summary>The best gate's relative error is never stated by a larger number than this.</summary>
    private const double MostPercent = 50;

    /// <summary>The best gate's error is under this if it is a fraction.</summary>
    private const double MostFraction = 0.5;

    /// <summary>The best gate's error is under this if it is a factor.</summary>
    private const double MostFactor = 1.5;

    /// <summary>A factor above this in the best gate could as well be per cent.</summary>
    private const double MostUsualFactor = 1.15;

    /// <summary>Absolute errors fall with time: the first third of the gates has at least so many times those of the last.</summary>
    private const double LeastFall = 2;

    /// <summary>
    /// The kind under which the best gate is well above its error. If several are, errors that fall with time are absolute.
    /// </summary>
    /// <param name="errors">For each gate, a value per record.</param>
    /// <param name="sizes">For each gate, the typical size of its readings, in the unit that absolute errors would have.</param>
    /// <returns>The kind, and whether the numbers rule out the others.</returns>
    public static (StatedErrorKind Kind, bool IsSure) KindOf(double[][] errors, double[] sizes)
    {
        var gates = errors
            .Zip(sizes, (gate, size) => (Error: gate.Where(error => error > 0).Median(), Size: size))
            .Where(gate => double.IsFinite(gate.Error))
            .ToList();
        var least = gates.Select(gate => gate.Error).DefaultIfEmpty().Min();
        if (least is < LeastRelative or > MostPercent)
        {
            return (StatedErrorKind.Absolute, true);
        }

        var third = Math.Max(1, gates.Count / 3);
        var fall = gates.Take(third).Select(gate => gate.Error).Median() / gates.TakeLast(third).Select(gate => gate.Error).Median();
        var canBeAbsolute = gates.Exists(gate => gate.Error < gate.Size);
        if (canBeAbsolute && fall >= LeastFall)
        {
            return (StatedErrorKind.Absolute, true);
        }

        return least switch
        {
            < MostFraction => (StatedErrorKind.Fraction, !canBeAbsolute),
            >= 1 and < MostFactor => (StatedErrorKind.Factor, !canBeAbsolute && least is > 1 and < MostUsualFactor),
            _ => (StatedErrorKind.Percent, !canBeAbsolute),
        };
    }

    /// <summary>Turns one gate's errors into the unit of its readings, in place.</summary>
    /// <param name="scale">What the readings have been multiplied by since they were stored.</param>
    public static void MakeAbsolute(double[] errors, StatedErrorKind kind, double[] readings, double scale)
    {
        for (var record = 0; record < errors.Length; record++)
        {
            errors[record] = kind switch
            {
                StatedErrorKind.Fraction => errors[record] * Math.Abs(readings[record]),
                StatedErrorKind.Percent => errors[record] / 100 * Math.Abs(readings[record]),
                StatedErrorKind.Factor => (errors[record] - 1) * Math.Abs(readings[record]),
                _ => errors[record] * Math.Abs(scale),
            };
        }
    }
}
