using AeroGeo.Engine.Radiometrics;
using AeroGeo.Engine.Signals;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>The height above ground and its effective height, and the options that find them.</summary>
internal sealed record AirColumn(double[] Heights, double[] Effective)
{
    /// <summary>The weather's extremes at any height that is flown.</summary>
    private const double LeastKilopascals = 40,
        MostKilopascals = 108.5,
        MostCelsius = 60;

    private static readonly ChannelParameter Height = new(
        "height",
        "Height above ground",
        "The channel with the detector's height above ground, or one height in metres."
    );
    private static readonly ChannelParameter Pressure = new(
        "pressure",
        "Air pressure",
        "The channel with the pressure in kPa, hPa or Pa, or one value; the standard atmosphere's if there is none."
    )
    {
        Advanced = true,
    };
    private static readonly ChannelParameter Temperature = new(
        "temperature",
        "Air temperature",
        "The channel with the temperature in °C or K, or one value; likewise."
    )
    {
        Advanced = true,
    };

    /// <summary>The detector rides in the aircraft, so a towed bird's height comes last.</summary>
    private static readonly Role HeightRole = new(
        "hag usedaltm? rad(?:ar)?altm? radar ralt clearance agl heightm? hradar laser(?:alt|height)? lalt hlaser alt"
    );
    private static readonly Role PressureRole = new("(?:air|baro)?press?(?:ure)?(?:kpa|hpa|mbar)? barsp(?:kpa)? baro(?:kpa|hpa)");
    private static readonly Role TemperatureRole = new("(?:air)?temp(?:erature)?(?:air)?(?:deg)?c? tmpsp(?:deg)? oat");

    public static Parameter[] Options => [Height, Pressure, Temperature];

    public static AirColumn Read(Survey survey, ToolRun run)
    {
        var (channel, measured) = survey.ChannelOrNumber(run.Arguments, Height, HeightRole)
            ?? throw new RefusalException($"{survey.Name} has no channel with a usual name for the height above ground. Give {Height}.");
        var heights = Array.ConvertAll(measured, height => height >= 0 ? height : double.NaN);
        var (pressure, temperature) = (
            survey.ChannelOrNumber(run.Arguments, Pressure, PressureRole),
            survey.ChannelOrNumber(run.Arguments, Temperature, TemperatureRole)
        );
        run.Report.Note(
            $"Height above ground: {channel}; pressure: {pressure?.Name ?? "none"}; temperature: {temperature?.Name ?? "none"}"
        );

        // A weather sensor that is not plugged in reads about zero on both channels, and only as a pressure is that impossible.
        double UsualSize((string, double[] Values)? read) => read?.Values.Where(double.IsFinite).Select(Math.Abs).Median() ?? double.NaN;
        var isDead = UsualSize(pressure) < 5 && UsualSize(temperature) < 3 && !run.Arguments.Has(Temperature);
        var perKilopascal = UsualSize(pressure) switch
        {
            > 20_000 => 1000,
            > 200 => 10,
            _ => 1,
        };
        var zero = UsualSize(temperature) > 150 ? Atmosphere.FreezingPoint : 0;
        var altitudes = new Lazy<double[]>(() => Altitudes(survey, heights, run));

        double[] Checked(
            (string Name, double[] Values)? read,
            Parameter option,
            Func<double, double> convert,
            Func<double, double> standard
        )
        {
            var values = Array.ConvertAll(read?.Values ?? [], value => convert(value));
            if (read is { Name: var name } && values.Count(double.IsFinite) > read.Value.Values.Count(double.IsFinite) / 2)
            {
                run.WarnOf(values.Count(double.IsNaN), "record", $"with {name} missing or impossible given a neighbour's.");
                return Interpolation.Held(values);
            }

            var cause = read is null ? $"{survey.Name} has no {option.Name}" : $"{read.Value.Name} is junk, about {UsualSize(read):G4}";
            return run.Arguments.Has(option) && survey.Find(read!.Value.Name) is null
                ? throw new RefusalException($"{option} {read.Value.Name} is not possible in the air.")
                : Warned(
                    $"{cause}, so the standard atmosphere's is taken. Give {option} if you know better.",
                    Array.ConvertAll(altitudes.Value, altitude => standard(altitude))
                );
        }

        double[] Warned(string warning, double[] values)
        {
            run.Report.Warn(warning);
            return values;
        }

        var kilopascals = Checked(
            pressure,
            Pressure,
            value => value / perKilopascal is >= LeastKilopascals and <= MostKilopascals ? value / perKilopascal : double.NaN,
            Atmosphere.PressureAt
        );
        var celsius = Checked(
            temperature,
            Temperature,
            value => !isDead && Math.Abs(value - zero) <= MostCelsius ? value - zero : double.NaN,
            Atmosphere.TemperatureAt
        );
        return new(heights, [.. heights.Select((height, i) => Atmosphere.EffectiveHeight(height, kilopascals[i], celsius[i]))]);
    }

    private static double[] Altitudes(Survey survey, double[] heights, ToolRun run)
    {
        var (channel, ground) = (Role.Altitude.In(survey.Names), Role.Elevation.In(survey.Names));
        run.Report.Note(
            $"Standard atmosphere at {channel ?? $"the height above {ground ?? "ground, which is taken to lie at sea level"}"}"
        );
        return Interpolation.Held(
            channel is not null ? survey.ReadMetres(channel)
            : ground is null ? heights
            : [.. survey.ReadMetres(ground).Zip(heights, (one, other) => one + other)]
        );
    }
}
