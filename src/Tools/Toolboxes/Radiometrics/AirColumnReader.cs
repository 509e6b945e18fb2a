using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>Reads a survey's height above ground and the air's pressure and temperature, with the options that find them.</summary>
internal sealed class AirColumnReader(Survey survey, ToolRun run)
{
    /// <summary>A survey that is usually flown above this many metres is never at exactly 0.</summary>
    private const double LeastFlyingHeight = 5;

    /// <summary>Weather that can be flown in keeps within 5 % of the standard pressure, and a geoid adds 1 %. mmHg make 25 %.</summary>
    private const double PressureTolerance = 0.1;

    /// <summary>Air is hardly ever this many °C warm, even at the ground.</summary>
    private const double HottestAir = 50;

    private static readonly ChannelParameter Height = new(
        "height",
        "Height above ground",
        "The channel with the detector's height above ground, or one height in metres; detected if it has a usual name."
    );
    private static readonly ChannelParameter Pressure = new(
        "pressure",
        "Air pressure",
        "The channel with the air pressure, or one value, in kPa, hPa or Pa unless the survey states its unit; "
            + "the standard atmosphere's if the survey has none."
    )
    {
        Advanced = true,
    };
    private static readonly ChannelParameter Temperature = new(
        "temperature",
        "Air temperature",
        "The channel with the air temperature, or one value, in °C or K unless the survey states its unit; "
            + "the standard atmosphere's if the survey has none."
    )
    {
        Advanced = true,
    };

    /// <summary>The detector's height above sea level, once the standard atmosphere has needed it.</summary>
    private double[]? altitudes;

    public static Parameter[] Options => [Height, Pressure, Temperature];

    /// <summary>The detector's heights above sea level for a check, without a word in the log; null if the survey lacks them.</summary>
    /// <param name="heights">Metres above ground.</param>
    public static (string Source, double[] Metres)? KnownAltitudes(Survey survey, double[] heights)
    {
        if (Roles.Altitude.In(survey.Names) is { } channel)
        {
            return (channel, HeightChecks.StoredMetres(survey, channel));
        }

        if (Roles.Elevation.In(survey.Names) is not { } ground)
        {
            return null;
        }

        return ($"the height above {ground}", [.. HeightChecks.StoredMetres(survey, ground).Zip(heights, (one, other) => one + other)]);
    }

    public AirColumn Read()
    {
        var (channel, measured) = survey.ChannelOrNumber(run.Arguments, Height, Roles.DetectorHeight)
            ?? throw new RefusalException($"{survey.Name} has no channel with a usual name for the height above ground. Give {Height}.");
        var heights = WithoutDropouts(channel, measured);
        new ClosureCheck(survey) { Height = new(channel, heights) }.Warn();
        var pressure = Find(Pressure, Roles.AirPressure);
        var temperature = Find(Temperature, Roles.AirTemperature);
        run.Report.Note(
            $"Height above ground: {channel}; pressure: {pressure?.Name ?? "none"}; temperature: {temperature?.Name ?? "none"}"
        );

        var measuredKilopascals = Measured(pressure, AirQuantity.Pressure);
        var isUnplugged = measuredKilopascals is null
            && !run.Arguments.Has(Temperature)
            && Weather.IsUnplugged(pressure?.Values ?? [], temperature?.Values ?? []);
        var kilopascals = measuredKilopascals ?? Standard(Pressure, pressure, heights, Atmosphere.PressureAt);
        var measuredCelsius = isUnplugged ? null : Measured(temperature, AirQuantity.Temperature);
        var celsius = measuredCelsius ?? Standard(Temperature, temperature, heights, Atmosphere.TemperatureAt);
        if (measuredKilopascals is not null)
        {
            WarnOfPressure(pressure!.Name, measuredKilopascals, heights);
        }

        if (measuredCelsius?.Median() is > HottestAir and var usual)
        {
            run.Report.Warn(
                $"{temperature!.Name} is taken as about {usual:0} °C, which is too hot for the air. "
                    + "If it is in °F, import it under a name that says so, such as 'temperature (degF)'."
            );
        }

        return AirColumn.Of(heights, kilopascals, celsius);
    }

    /// <summary>The heights with NaN for the negative ones, and for the zeros of an altimeter that has lost the ground.</summary>
    private double[] WithoutDropouts(string channel, double[] measured)
    {
        var isFlown = measured.Where(height => height > 0).Median() > LeastFlyingHeight;
        var dropouts = isFlown ? measured.Count(height => height == 0) : 0;
        run.WarnOf(dropouts, "record", $"with {channel} at exactly 0 taken as without a height: the altimeter has dropped out there.");
        return Array.ConvertAll(measured, height => height > 0 || (height == 0 && !isFlown) ? height : double.NaN);
    }

    private void WarnOfPressure(string name, double[] kilopascals, double[] heights)
    {
        if (KnownAltitudes(survey, heights) is not var (source, metres))
        {
            return;
        }

        var altitude = metres.Where(double.IsFinite).Median();
        var usual = kilopascals.Where(double.IsFinite).Median();
        var standard = Atmosphere.PressureAt(altitude);
        if (Math.Abs((usual / standard) - 1) > PressureTolerance)
        {
            var cause = usual < standard
                ? "If it is in mmHg, import it under a name that says so, such as 'pressure (mmHg)'."
                : "It may be reduced to sea level, or that height be in feet.";
            run.Report.Warn(
                $"The pressure ({name}) is taken as about {usual:0.#} kPa, but at {altitude:0} m ({source}) the air has about "
                    + $"{standard:0.#} kPa. {cause}"
            );
        }
    }

    private Readings? Find(ChannelParameter option, Role role) =>
        survey.ChannelOrNumber(run.Arguments, option, role) is { } found ? new(found.Name, found.Values) : null;

    /// <summary>
    /// The converted readings, with a neighbour's value for those that are junk; null if there are none, or most are junk.
    /// </summary>
    private double[]? Measured(Readings? readings, AirQuantity quantity)
    {
        if (readings is null)
        {
            return null;
        }

        var converted = quantity.Convert(readings.Name, readings.Values, StatedUnit(readings.Name), run.Report);
        if (converted is null)
        {
            return null;
        }

        run.WarnOf(converted.Count(double.IsNaN), "record", $"with {readings.Name} missing or impossible given a neighbour's.");
        return Interpolation.FillByHolding(converted);
    }

    /// <summary>Null for a typed number, and for degrees of no stated scale.</summary>
    private string? StatedUnit(string name) =>
        survey.Find(name) is null ? null : survey.UnitOfAirReading(name);

    /// <summary>The standard atmosphere's values, with a warning. An impossible number that the user typed is refused instead.</summary>
    /// <param name="junk">The readings that could not be used; null if there were none.</param>
    private double[] Standard(ChannelParameter option, Readings? junk, double[] heights, Converter<double, double> atAltitude)
    {
        if (run.Arguments.Has(option) && survey.Find(junk!.Name) is null)
        {
            throw new RefusalException($"{option} {junk.Name} is not possible in the air.");
        }

        altitudes ??= Interpolation.FillByHolding(ReadAltitudes(heights));
        var cause = junk is null
            ? $"{survey.Name} has no {option.Name}"
            : $"{junk.Name} is junk, about {Weather.UsualSize(junk.Values):G4}";
        run.Report.Warn($"{cause}, so the standard atmosphere's is taken. Give {option} if you know better.");
        return Array.ConvertAll(altitudes, atAltitude);
    }

    private double[] ReadAltitudes(double[] heights)
    {
        if (survey.Detect(Roles.Altitude) is { } channel)
        {
            run.Report.Note($"Standard atmosphere at {channel}");
            return survey.ReadMetres(channel);
        }

        if (survey.Detect(Roles.Elevation) is { } ground)
        {
            run.Report.Note($"Standard atmosphere at the height above {ground}");
            return [.. survey.ReadMetres(ground).Zip(heights, (elevation, height) => elevation + height)];
        }

        run.Report.Note("Standard atmosphere at the height above ground, which is taken to lie at sea level");
        return heights;
    }

    /// <summary>A value for each record, and the name of their channel or the one number as it was typed.</summary>
    private sealed record Readings(string Name, double[] Values);
}
