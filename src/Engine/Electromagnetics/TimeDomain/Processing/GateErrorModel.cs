namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>
/// The standard deviation of a reading d in V/(A·m⁴): √(max(s, r·|d|)² + N(t)²), with the error s that the survey states, a relative
/// error r, and the <see cref="BackgroundNoise"/> N. The defaults are our own.
/// </summary>
/// <param name="Relative">Null for the system's uniform error where no error is stated, and none elsewhere.</param>
/// <param name="NoiseLevel">At 1 ms, in V/(A·m⁴). Null for a usual level if the survey states no errors, and none if it does.</param>
internal sealed record GateErrorModel(double? Relative, double? NoiseLevel)
{
    /// <summary>The order of a stacked sounding's noise at 1 ms, in V/m².</summary>
    private const double UsualNoise = 1e-8;

    /// <summary>A system with no more moment than this, in A·m², or with a current of 1 A, has not stated its real one.</summary>
    private const double LeastMoment = 100;

    /// <summary>The moment that is assumed for a system that does not state it, in A·m².</summary>
    private const double UsualMoment = 1e5;

    /// <param name="stated">For each gate, each record's absolute error; null if the survey has none.</param>
    /// <returns>For each gate, each record's standard deviation.</returns>
    public double[][] Deviations(Decays decays, double[][]? stated)
    {
        var level = NoiseLevel ?? (stated is null ? UsualLevel(decays.Channel) : 0);
        return [.. decays.Channel.Gates.Select((gate, i) => Deviations(gate, decays.Values[i], stated?[i], level))];
    }

    private static double UsualLevel(TemChannel channel)
    {
        var moment = channel.Current * channel.TurnsArea;
        var isStated = channel.Current > 1 && moment > LeastMoment;
        return UsualNoise / (isStated ? moment : UsualMoment);
    }

    private double[] Deviations(TemGate gate, double[] readings, double[]? stated, double level)
    {
        var noise = BackgroundNoise.AtAnyTime(level, gate.Centre());
        var deviations = new double[readings.Length];
        for (var record = 0; record < readings.Length; record++)
        {
            var own = stated?[record] > 0 ? stated[record] : 0;
            var relative = Relative ?? (own > 0 ? 0 : gate.Error);
            deviations[record] = double.Hypot(Math.Max(own, Math.Abs(readings[record]) * relative), noise);
        }

        return deviations;
    }
}
