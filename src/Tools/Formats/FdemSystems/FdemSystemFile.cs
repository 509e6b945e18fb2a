using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.FdemSystems;

/// <summary>Reads a frequency-domain system from YAML: a user's file, or one of the presets.</summary>
internal static class FdemSystemFile
{
    private const string PresetFolder = "systems";
    private const double GreatestScale = 1e6;
    private const double GreatestNoiseFloor = 1e5;

    /// <summary>The names of the presets, in lower case.</summary>
    public static IEnumerable<string> Presets => Product.Resources(PresetFolder);

    /// <param name="name">One of <see cref="Presets"/>, in any case.</param>
    public static FdemSystem ReadPreset(string name) => Read(YamlItem.LoadResource($"{PresetFolder}/{name.ToLowerInvariant()}"), name);

    public static FdemSystem Read(string path) => Read(YamlItem.Load(path), Path.GetFileName(path));

    /// <returns>Null for a word other than hcp, vcx and vcp, in any case.</returns>
    public static CoilGeometry? GeometryNamed(string word)
    {
        foreach (var geometry in Enum.GetValues<CoilGeometry>())
        {
            if (word.Equals($"{geometry}", StringComparison.OrdinalIgnoreCase))
            {
                return geometry;
            }
        }

        return null;
    }

    /// <param name="usualName">The system's name if the file states none.</param>
    private static FdemSystem Read(YamlItem file, string usualName)
    {
        file.Allowing("name", "nominal", "relative-error", "noise-floor", "max-height", "coils");
        var name = file.Find("name")?.Text ?? usualName;
        var coils = file["coils"].Items.Select(coil => WithNoise(WithNoise(ReadCoil(coil), file), coil));
        return new(name, [.. coils])
        {
            MaxHeight = file.Find("max-height")?.Number(1, CoilPair.HighestHeight),
            IsNominal = file.Find("nominal")?.Text == "true",
        };
    }

    /// <param name="item">The whole file, or one pair of it.</param>
    private static FdemCoil WithNoise(FdemCoil coil, YamlItem item) =>
        coil with
        {
            RelativeError = item.Find("relative-error")?.Number(0, 1) ?? coil.RelativeError,
            NoiseFloor = item.Find("noise-floor")?.Number(0, GreatestNoiseFloor) ?? coil.NoiseFloor,
        };

    private static FdemCoil ReadCoil(YamlItem coil)
    {
        coil.Allowing("geometry", "frequency", "separation", "inphase", "quadrature", "scale", "relative-error", "noise-floor");
        var geometry = GeometryNamed(coil["geometry"].Text) ?? throw coil["geometry"].Refuse("the geometry must be hcp, vcx or vcp");
        var frequency = coil["frequency"].Number(CoilPair.LowestFrequency, CoilPair.HighestFrequency);
        var separation = coil["separation"].Number(CoilPair.LeastSeparation, CoilPair.GreatestSeparation);
        var inphase = coil.Find("inphase")?.Text;
        var quadrature = coil.Find("quadrature")?.Text;
        var scale = coil.Find("scale")?.Number(-GreatestScale, GreatestScale) ?? 1;
        if (scale == 0)
        {
            throw coil["scale"].Refuse("the scale cannot be 0");
        }

        return new(geometry, frequency, separation, inphase, quadrature, scale);
    }
}
