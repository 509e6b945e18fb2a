using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>The air's pressure or temperature, and how its readings come into the unit of the corrections.</summary>
/// <param name="UsualUnits">Those that the size of the readings tells apart.</param>
/// <param name="ConversionFrom">The conversion from a stated unit; null for one that is not of this quantity.</param>
/// <param name="IfPossible">A converted value, or NaN if no air has it.</param>
/// <param name="BySize">Converts readings from the usual unit that their size suggests.</param>
internal sealed record AirQuantity(
    string Name,
    string Unit,
    string UsualUnits,
    Func<string, Converter<double, double>?> ConversionFrom,
    Converter<double, double> IfPossible,
    Func<double[], double[]> BySize
)
{
    public static AirQuantity Pressure { get; } =
        new("pressure", Units.Kilopascal, "kPa, hPa or Pa", ToKilopascals, Weather.PossiblePressure, Weather.Kilopascals);

    public static AirQuantity Temperature { get; } =
        new("temperature", "°C", "°C or K", Units.ToCelsius, Weather.PossibleTemperature, Weather.Celsius);

    /// <summary>Converts from the stated unit. If that is unknown or cannot be true, the readings' size decides, with a warning.</summary>
    /// <returns>NaN for each impossible reading; null if most are.</returns>
    public double[]? Convert(string channel, double[] readings, string? stated, IReporter report)
    {
        var conversion = stated is null ? null : ConversionFrom(stated);
        var asStated = conversion is null ? null : Array.ConvertAll(readings, reading => IfPossible(conversion(reading)));
        if (asStated is not null && Weather.AreMostlyPossible(readings, asStated))
        {
            if (stated != Unit)
            {
                report.Note($"Converting {channel} from {stated} to {Unit}");
            }

            return asStated;
        }

        var bySize = BySize(readings);
        if (!Weather.AreMostlyPossible(readings, bySize))
        {
            return null;
        }

        if (stated is not null)
        {
            var doubt = conversion is null ? $"is no known unit of {Name}" : $"gives an impossible {Name}";
            report.Warn(
                $"{channel} is said to be in {Phrases.Quote(stated)}, which {doubt}. It is taken to be in {UsualUnits}, "
                    + $"by its size of about {Weather.UsualSize(readings):G6}."
            );
        }

        return bySize;
    }

    private static Converter<double, double>? ToKilopascals(string stated) =>
        Units.Factor(stated, Units.Kilopascal) is { } factor ? reading => reading * factor : null;
}
