namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>A station's gravity as known from elsewhere, with its standard deviation, in mGal.</summary>
internal readonly record struct AbsoluteValue(int Station, double Value, double Error);

/// <summary>The factor by which a meter's differences are to be multiplied, with its standard deviation.</summary>
internal readonly record struct MeterScale(double Factor, double Error);

/// <summary>An adjusted network of stations. Values are in mGal.</summary>
internal sealed record GravityNetwork
{
    public required double[] Gravity { get; init; }

    /// <summary>The stations' standard deviations, enlarged if the misfit is above 1.</summary>
    public required double[] Errors { get; init; }

    /// <summary>Each occupation less its fit.</summary>
    public required double[] Residuals { get; init; }

    /// <summary>The number of observations less that of the unknowns.</summary>
    public required int Redundancy { get; init; }

    /// <summary>The standard deviation of unit weight; NaN without redundancy.</summary>
    public required double Misfit { get; init; }

    /// <summary>For each loop, the drift's factors of the hours, of their square, and so on.</summary>
    public required double[][] DriftFactors { get; init; }

    /// <summary>For each change of a dial, what the readings after it have gained over those with which the loop began.</summary>
    public required double[] DialOffsets { get; init; }

    /// <summary>Each meter's scale; empty unless scales were estimated.</summary>
    public required MeterScale[] Scales { get; init; }

    /// <summary>The fitted drift since the loop began.</summary>
    public double Drift(int loop, double hours) => DriftFactors[loop].Select((factor, i) => factor * Math.Pow(hours, i + 1)).Sum();
}
