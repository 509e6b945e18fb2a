namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>One reading of a relative gravimeter. What its file does not say is NaN.</summary>
/// <param name="Time">UTC seconds since 1970, in the middle of the reading.</param>
/// <param name="Value">The reading in mGal, or in units of the dial.</param>
internal sealed record MeterReading(string Station, string Meter, double Time, double Value)
{
    /// <summary>The tide correction that the meter computed, in mGal.</summary>
    public double Tide { get; init; } = double.NaN;

    /// <summary>Whether a tide correction is part of the value.</summary>
    public bool HasTide { get; init; }

    public double Longitude { get; init; } = double.NaN;

    public double Latitude { get; init; } = double.NaN;

    /// <summary>The station's height in metres.</summary>
    public double Elevation { get; init; } = double.NaN;

    /// <summary>Whether the station's height counts from the ellipsoid, and not from sea level.</summary>
    public bool IsEllipsoidal { get; init; }

    /// <summary>The sensor's height above the station, in metres.</summary>
    public double InstrumentHeight { get; init; } = double.NaN;

    /// <summary>The air pressure in hPa.</summary>
    public double Pressure { get; init; } = double.NaN;

    /// <summary>The station's known gravity, in any unit.</summary>
    public double Absolute { get; init; } = double.NaN;

    /// <summary>Where the dial stood, on a meter that measures the rest by feedback; null if the file does not say.</summary>
    public double? DialSetting { get; init; }

    /// <summary>The survey line, where the meter counts stations along each anew.</summary>
    public string? Line { get; init; }

    /// <summary>About how many metres away another reading was taken; NaN if either has no position.</summary>
    public double MetresTo(MeterReading other)
    {
        const double metresPerDegree = 111_200;
        var east = Math.IEEERemainder(other.Longitude - Longitude, 360) * Math.Cos(double.DegreesToRadians(Latitude));
        return metresPerDegree * double.Hypot(east, other.Latitude - Latitude);
    }
}
