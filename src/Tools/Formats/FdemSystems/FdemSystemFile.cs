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
        file.Allowing("name", "coils");
        var name = file.Find("name")?.Text ?? usualName;
        return new(name, [.. file["coils"].Items.Select(ReadCoil)]);
    }

    private static FdemCoil ReadCoil(YamlItem coil)
    {
        coil.Allowing("geometry", "frequency", "separation", "inphase", "quadrature", "scale");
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
