using System.Globalization;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Toolboxes.Common.Systems;

/// <summary>The options that state a frequency-domain system.</summary>
internal static class SystemOptions
{
    public static readonly NumbersParameter Permeability = new(
        "permeability",
        "Relative permeability",
        "1 plus the susceptibility, for each layer from the top; the last value holds for all below."
    )
    {
        Minimum = 0.9,
        Maximum = 100,
        Advanced = true,
    };
    public static readonly NumbersParameter Permittivity = new(
        "permittivity",
        "Relative permittivity",
        "The same for the permittivity, which counts only with displacement currents."
    )
    {
        Minimum = 1,
        Maximum = 1e4,
        Advanced = true,
    };

    private const int MostCoils = 32;

    public static SystemParameter System { get; } = new();

    public static CoilsParameter Coils { get; } = new();

    public static FlagParameter DisplacementCurrents { get; } =
        new("displacement-currents", "Displacement currents", "Includes displacement currents, which matter above some 30 kHz.")
        {
            Default = "true",
            Advanced = true,
        };

    /// <returns>Null if neither option is given.</returns>
    /// <summary>Null if the layers are like air in both.</summary>
    public static Materials? MaterialsOf(Arguments arguments) =>
        arguments.Has(Permeability) || arguments.Has(Permittivity)
            ? new(arguments.Find(Permeability) ?? [1], arguments.Find(Permittivity) ?? [1])
            : null;

    public static FdemSystem? Given(Arguments arguments)
    {
        arguments.AllowOneOf(System, Coils);
        return (arguments.Find(System) ?? arguments.Find(Coils)) is { } system ? Checked(system) : null;
    }

    public static RefusalException Missing(string cause) =>
        new(
            $"{cause}. Give {System} ({Phrases.List(SystemParameter.Presets)} or a system file) or {Coils}, such as hcp:380:7.918,vcx:5410:9.042."
        );

    public static CoilGeometry? Geometry(string word) =>
        Enum.GetValues<CoilGeometry>()
            .Cast<CoilGeometry?>()
            .FirstOrDefault(geometry => word.Equals($"{geometry}", StringComparison.OrdinalIgnoreCase));

    private static FdemSystem Checked(FdemSystem system) =>
        system.Coils.Count is > 0 and <= MostCoils && system.Coils.DistinctBy(system.Suffix).Count() == system.Coils.Count
            ? system
            : throw new RefusalException(
                $"A system needs 1 to {MostCoils} coil pairs, and no two of one geometry and frequency, unlike {system}."
            );
}

/// <summary>A preset's name, or a system file.</summary>
internal sealed class SystemParameter()
    : Parameter<FdemSystem>("system", "System (preset or file)", $"A preset ({Phrases.List(Presets)}) or a system file.")
{
    public static IEnumerable<string> Presets => Product.Resources("systems");

    public override string Kind => "text";

    public override string Placeholder => "PRESET|FILE";

    protected override FdemSystem Parse(string text, string folder)
    {
        var path = Path.Combine(folder, text);
        var file =
            Presets.Contains(text.ToLowerInvariant()) ? YamlItem.LoadResource($"systems/{text.ToLowerInvariant()}")
            : File.Exists(path) ? YamlItem.Load(path)
            : throw Refuse(text, $"a preset ({Phrases.List(Presets)}) or a file that exists");
        return new(file.Allowing("name", "coils").Find("name")?.Text ?? Path.GetFileName(text), [.. file["coils"].Items.Select(ReadCoil)]);
    }

    private static FdemCoil ReadCoil(YamlItem coil) =>
        new(
            SystemOptions.Geometry(coil.Allowing("geometry", "frequency", "separation", "inphase", "quadrature", "scale")["geometry"].Text)
                ?? throw coil["geometry"].Refuse("the geometry must be hcp, vcx or vcp"),
            coil["frequency"].Number(FdemCoil.LowestFrequency, FdemCoil.HighestFrequency),
            coil["separation"].Number(FdemCoil.LeastSeparation, FdemCoil.GreatestSeparation),
            coil.Find("inphase")?.Text,
            coil.Find("quadrature")?.Text,
            (coil.Find("scale")?.Number(-1e6, 1e6) ?? 1) is not 0 and var scale
                ? scale
                : throw coil["scale"].Refuse("the scale cannot be 0")
        );
}

/// <summary>Coil pairs written out, such as hcp:380:7.918,vcx:5410:9.042.</summary>
internal sealed class CoilsParameter()
    : Parameter<FdemSystem>(
        "coils",
        "Or coil pairs",
        "Coil pairs as geometry:frequency:separation in Hz and m, such as hcp:380:7.918,vcx:5410:9.042. A fourth number is the factor by which a pair's channels were stored."
    )
{
    public override string Kind => "text";

    public override string Placeholder => "PAIRS";

    protected override FdemSystem Parse(string text, string folder) => new("as given", Array.ConvertAll(Split(text), item =>
            {
                var parts = item.Split(':');
                var numbers = Array.ConvertAll(parts[1..], part =>
                    double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN
                );
                return
                    SystemOptions.Geometry(parts[0]) is { } geometry
                    && numbers.Length is 2 or 3
                    && new FdemCoil(geometry, numbers[0], numbers[1], Scale: numbers.Length == 3 ? numbers[2] : 1)
                        is { IsPlausible: true } coil
                    && double.IsNormal(coil.Scale)
                    ? coil
                    : throw Refuse(
                        item,
                        $"hcp, vcx or vcp with {FdemCoil.LowestFrequency} to {FdemCoil.HighestFrequency} Hz and "
                            + $"{FdemCoil.LeastSeparation} to {FdemCoil.GreatestSeparation} m, as in hcp:380:7.918"
                    );
            }));
}
