using AeroGeo.Engine.Radiometrics;

namespace AeroGeo.Engine.Gravity.Readings;

/// <summary>Where the correction for the earth's tide comes from.</summary>
internal enum TideSource
{
    Longman,
    Meter,
    None,
}

/// <summary>A reading with its corrections in mGal, each of which is added.</summary>
/// <param name="Value">The calibrated reading, without the meter's own tide where that is known.</param>
internal sealed record CorrectedReading(MeterReading Source, double Value, double Tide, double Pressure, double Height)
{
    public double Total => Value + Tide + Pressure + Height;
}

/// <summary>Calibrates readings, and corrects them for the tide, the air pressure and the instrument's height.</summary>
/// <param name="Dial">The meter's calibration table; null if readings are in mGal.</param>
/// <param name="Scale">The factor for all readings.</param>
/// <param name="InstrumentHeight">The sensor's metres above the station, for readings that do not give them.</param>
internal sealed record ReadingCorrections(TideSource Tide, DialTable? Dial = null, double Scale = 1, double InstrumentHeight = 0)
{
    /// <summary>Gravity falls by this many mGal for each hPa more of air overhead.</summary>
    private const double Admittance = 0.0003;

    /// <summary>No weather is this many hPa from the standard atmosphere.</summary>
    private const double ImpossibleExcess = 100;

    private const double HectopascalsPerKilopascal = 10;

    /// <returns>A total of NaN for a reading that lacks what a correction needs, or lies outside the calibration table.</returns>
    public CorrectedReading Apply(MeterReading reading)
    {
        // A tide that is in the value but not stated cannot come off, so no other may be added.
        var keepsItsTide = reading.HasTide && double.IsNaN(reading.Tide);
        var withoutTide = reading.HasTide && !keepsItsTide ? reading.Value - reading.Tide : reading.Value;
        var sensorHeight = double.IsNaN(reading.InstrumentHeight) ? InstrumentHeight : reading.InstrumentHeight;
        return new(
            reading,
            Value: Scale * (Dial?.InMilligals(withoutTide) ?? withoutTide),
            Tide: keepsItsTide ? 0 : TideCorrection(reading),
            Pressure: PressureCorrection(reading),
            Height: Newton.FreeAirGradient * sensorHeight
        );
    }

    /// <summary>The admittance times the excess over the standard atmosphere; 0 if that is unknown or impossible.</summary>
    private static double PressureCorrection(MeterReading reading)
    {
        var excess = reading.Pressure - (HectopascalsPerKilopascal * Atmosphere.PressureAt(reading.Elevation));
        return Math.Abs(excess) < ImpossibleExcess ? Admittance * excess : 0;
    }

    private double TideCorrection(MeterReading reading)
    {
        var height = double.IsNaN(reading.Elevation) ? 0 : reading.Elevation;
        return Tide switch
        {
            TideSource.Longman => EarthTide.Correction(reading.Time, reading.Longitude, reading.Latitude, height),
            TideSource.Meter => reading.Tide,
            _ => 0,
        };
    }
}
