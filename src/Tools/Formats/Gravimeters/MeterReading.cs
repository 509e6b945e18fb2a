namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>One reading of a relative gravimeter. What its file does not say is NaN.</summary>
/// <param name="Time">UTC seconds since 1970, in the middle of the reading.</param>
/// <param name="Value">mGal, or units of the dial.</param>
internal sealed record MeterReading(string Station, string Meter, double Time, double Value)
{
    /// <summary>The tide correction that the meter computed.</summary>
    public double Tide { get; init; } = double.NaN;

    /// <summary>Whether a tide correction is part of the value.</summary>
    public bool HasTide { get; init; }

    public double Longitude { get; init; } = double.NaN;

    public double Latitude { get; init; } = double.NaN;

    /// <summary>Of the station above sea level.</summary>
    public double Elevation { get; init; } = double.NaN;

    /// <summary>Of the sensor above the station.</summary>
    public double InstrumentHeight { get; init; } = double.NaN;

    /// <summary>hPa.</summary>
    public double Pressure { get; init; } = double.NaN;

    /// <summary>The station's known gravity, in any unit.</summary>
    public double Absolute { get; init; } = double.NaN;

    /// <summary>The survey line, where the meter counts stations along each anew.</summary>
    public string? Line { get; init; }
}
