using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>How a survey's error channels are meant.</summary>
internal enum StatedErrorKind
{
    /// <summary>In the unit of the readings.</summary>
    Absolute,

    /// <summary>As a fraction of the reading, such as 0.03.</summary>
    Fraction,

    /// <summary>As a factor on the reading, such as 1.03.</summary>
    Factor,
}

/// <summary>Makes sense of error channels that do not say how they are meant, by rules of our own.</summary>
internal static class StatedErrors
{
    /// <summary>Relative errors are some per cent, and unlike absolute ones they do not fall with time.</summary>
    /// <param name="errors">For each gate, a value per record.</param>
    public static StatedErrorKind KindOf(double[][] errors)
    {
        var medians = errors.Select(gate => gate.Where(error => error > 0).Median()).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var hasRelativeSize = medians.Min() > 1e-3 && medians.Median() < 3;
        var fallsWithTime = medians[0] >= 4 * medians[^1];
        if (!hasRelativeSize || fallsWithTime)
        {
            return StatedErrorKind.Absolute;
        }

        return medians.Min() >= 1 ? StatedErrorKind.Factor : StatedErrorKind.Fraction;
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
                StatedErrorKind.Factor => (errors[record] - 1) * Math.Abs(readings[record]),
                _ => errors[record] * Math.Abs(scale),
            };
        }
    }
}
