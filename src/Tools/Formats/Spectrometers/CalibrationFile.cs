using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Spectrometers;

/// <summary>
/// A spectrometer's constants as a file states them. Any part may be missing, so that calibrations of different days can be put together.
/// </summary>
internal sealed record CalibrationFile
{
    public const string Presets = "spectrometers";
    public const string UsualPreset = "rs-500";

    private const int LongestDescription = 1 << 20;

    /// <summary>The keys of the four windows.</summary>
    public static string[] Keys => ["tc", "k", "u", "th"];

    public static CalibrationFile Usual => CalibrationYaml.Read(YamlItem.LoadResource($"{Presets}/{UsualPreset}"));

    public double? StandardHeight { get; init; }

    public Background? Background { get; init; }

    public RadonResponse? Radon { get; init; }

    public Stripping? Stripping { get; init; }

    public Stripping StrippingRise { get; init; } = Engine.Radiometrics.Stripping.UsualRise;

    public Windows? Attenuation { get; init; }

    public Windows? Sensitivity { get; init; }

    public Windows? Vegetation { get; init; }

    /// <summary>The parts without which nothing can be corrected, and which this lacks.</summary>
    public IEnumerable<string> Missing =>
        new (string Key, object? Part)[]
        {
            ("aircraft and cosmic", Background),
            ("stripping", Stripping),
            ("attenuation", Attenuation),
            ("standard-height", StandardHeight),
        }
            .Where(entry => entry.Part is null)
            .Select(entry => entry.Key);

    /// <param name="source">A YAML file, the description of an ASEG-GDF2 file, or the name of a preset's resource.</param>
    public static CalibrationFile Load(object source)
    {
        if (source is not InputFile file)
        {
            return CalibrationYaml.Read(YamlItem.LoadResource($"{source}"));
        }

        if (FilePaths.Extension(file.Path) == ".des")
        {
            return CalibrationHeader.Read(TextLines.ReadAll(file.Path, File.OpenRead(file.Path), LongestDescription).Split('\n'));
        }

        return CalibrationYaml.Read(YamlItem.Load(file.Path));
    }

    /// <summary>The spectrometer that these constants describe. They are refused if they cannot serve to correct counts.</summary>
    /// <param name="origin">Where the constants are from, for a refusal.</param>
    /// <param name="remedy">The sentence with which a refusal ends.</param>
    public Spectrometer Complete(string origin, string remedy)
    {
        if (Missing.Any())
        {
            throw new RefusalException($"{origin} lacks the constants for {Phrases.List(Missing)}. {remedy}");
        }

        if (!Stripping!.Value.TellsElementsApart(StrippingRise))
        {
            throw new RefusalException($"{origin} has stripping ratios that cannot tell the elements apart. {remedy}");
        }

        return new(Background!, Stripping.Value, Attenuation!.Value, StandardHeight!.Value)
        {
            StrippingRise = StrippingRise,
            Sensitivity = Sensitivity,
            Radon = Radon,
            Vegetation = Vegetation,
        };
    }
}
