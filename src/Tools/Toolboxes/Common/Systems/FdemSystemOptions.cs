using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.FdemSystems;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Systems;

/// <summary>The options that state a frequency-domain system, and how its response is computed.</summary>
internal static class FdemSystemOptions
{
    private const int MostCoils = 32;

    public static readonly FdemSystemParameter System = new();
    public static readonly CoilsParameter Coils = new();

    public static readonly FlagParameter DisplacementCurrents = new(
        "displacement-currents",
        "Displacement currents",
        "Includes displacement currents, which matter above some 30 kHz."
    )
    {
        Default = "true",
        Advanced = true,
    };
    public static readonly NumbersParameter Permeability = new(
        "permeability",
        "Relative permeability",
        "The relative permeability, 1 plus the susceptibility, of each layer from the top; the last value holds for all below."
    )
    {
        Minimum = 0.9,
        Maximum = 100,
        Advanced = true,
    };
    public static readonly NumbersParameter Permittivity = new(
        "permittivity",
        "Relative permittivity",
        "The relative permittivity of each layer from the top; the last value holds for all below. "
            + "It counts only with displacement currents."
    )
    {
        Minimum = 1,
        Maximum = 1e4,
        Advanced = true,
    };

    /// <returns>Null if neither permeability nor permittivity is given, so that the layers are like air in both.</returns>
    public static Materials? MaterialsOf(Arguments arguments) =>
        arguments.Has(Permeability) || arguments.Has(Permittivity)
            ? new(arguments.Find(Permeability) ?? [1], arguments.Find(Permittivity) ?? [1])
            : null;

    /// <returns>Null if neither a system nor coil pairs are given.</returns>
    public static FdemSystem? Given(Arguments arguments)
    {
        arguments.AllowOneOf(System, Coils);
        var system = arguments.Find(System) ?? arguments.Find(Coils);
        if (system is not null && !IsUsable(system))
        {
            throw new RefusalException(
                $"A system needs 1 to {MostCoils} coil pairs, and no two of one geometry and frequency, unlike {system}."
            );
        }

        return system;
    }

    /// <summary>The refusal for a tool that has no system.</summary>
    public static RefusalException Missing(string cause) =>
        new(
            $"{cause}. Give {System} ({Phrases.List(FdemSystemFile.Presets)} or a system file) "
                + $"or {Coils}, such as hcp:380:7.918,vcx:5410:9.042."
        );

    private static bool IsUsable(FdemSystem system) =>
        system.Coils.Count is > 0 and <= MostCoils && system.Coils.DistinctBy(system.SuffixOf).Count() == system.Coils.Count;
}
