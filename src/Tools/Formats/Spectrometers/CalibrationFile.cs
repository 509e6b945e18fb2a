using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Spectrometers;

/// <summary>A spectrometer's constants as YAML. Any part may be missing, so that calibrations of different days can be put together.</summary>
internal sealed record CalibrationFile
{
    public const string Presets = "spectrometers";
    public const string UsualPreset = "rs-500";

    /// <summary>The keys of the four windows.</summary>
    public static string[] Keys => ["tc", "k", "u", "th"];

    public static CalibrationFile Usual => Parse(YamlItem.LoadResource($"{Presets}/{UsualPreset}"));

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

    /// <param name="source">The value of a <see cref="PresetParameter"/>.</param>
    public static CalibrationFile Load(object source) =>
        source switch
        {
            InputFile file when FilePaths.Extension(file.Path) == ".des" => CalibrationHeader.Read(
                TextLines.ReadAll(file.Path, File.OpenRead(file.Path), 1 << 20).Split('\n')
            ),
            InputFile file => Parse(YamlItem.Load(file.Path)),
            _ => Parse(YamlItem.LoadResource($"{source}")),
        };

    /// <param name="origin">Where the constants are from, and the remedy, for a refusal.</param>
    public Spectrometer Complete(string origin, string remedy) =>
        Missing.Any() ? throw new RefusalException($"{origin} lacks the constants for {Phrases.List(Missing)}. {remedy}")
        : !(Stripping!.Value.At(300, StrippingRise).Determinant > 0.2)
            ? throw new RefusalException($"{origin} has stripping ratios that cannot tell the elements apart. {remedy}")
        : new(Background!, Stripping.Value, Attenuation!.Value, StandardHeight!.Value)
        {
            StrippingRise = StrippingRise,
            Sensitivity = Sensitivity,
            Radon = Radon,
            Vegetation = Vegetation,
        };

    public string ToYaml()
    {
        static IEnumerable<(string, double?)> Each(Windows? values, params int[] windows) =>
            (windows is [] ? [0, 1, 2, 3] : windows).Select(window => (Keys[window], values?[window]));
        static IEnumerable<(string, double?)> Ratios(Stripping? ratios) =>
            [("alpha", ratios?.Alpha), ("beta", ratios?.Beta), ("gamma", ratios?.Gamma)];
        static string Row(string key, IEnumerable<(string Key, double? Value)> entries) =>
            entries
                .Where(entry => entry.Value is not null)
                .Select(entry => $"{entry.Key}: {RoundNumbers.Significant(entry.Value!.Value, 5)}")
                .ToList()
                is [_, ..] known
                ? $"{key}: {{{string.Join(", ", known)}}}\n"
                : "";
        return (StandardHeight is null ? "" : $"standard-height: {StandardHeight}\n")
            + Row("aircraft", [.. Each(Background?.Aircraft), ("upward", Background?.Upward?.Aircraft)])
            + Row("cosmic", [.. Each(Background?.Cosmic), ("upward", Background?.Upward?.Cosmic)])
            + Row(
                "radon",
                [.. Each(Radon?.Downward, 0, 1, 3), ("upward", Radon?.Upward), ("a1", Radon?.FromUranium), ("a2", Radon?.FromThorium)]
            )
            + Row("stripping", [.. Ratios(Stripping), ("a", Stripping?.A), ("b", Stripping?.B), ("g", Stripping?.G)])
            + Row("stripping-per-metre", Ratios(StrippingRise))
            + Row("attenuation", Each(Attenuation))
            + Row("sensitivity", Each(Sensitivity, 1, 2, 3))
            + Row("vegetation", Each(Vegetation));
    }

    private static CalibrationFile Parse(YamlItem file)
    {
        file.Allowing(
            "standard-height",
            "aircraft",
            "cosmic",
            "radon",
            "stripping",
            "stripping-per-metre",
            "attenuation",
            "sensitivity",
            "vegetation"
        );
        static Windows PerWindow(YamlItem item, double lowest, double highest, string? unity = null, params string[] others) =>
            Windows.Of(window =>
                Keys[window] == unity
                    ? 1
                    : item.Allowing([.. Keys.Where(key => key != unity), .. others])[Keys[window]].Number(lowest, highest)
            );
        static Stripping Ratios(YamlItem item, double highest, params string[] reverse)
        {
            double Ratio(string key) => item.Allowing(["alpha", "beta", "gamma", .. reverse])[key].Number(0, highest);
            double Reverse(string key) => item.Find(key)?.Number(-0.1, 0.5) ?? 0;
            return new(Ratio("alpha"), Ratio("beta"), Ratio("gamma"), Reverse("a"), Reverse("b"), Reverse("g"));
        }

        var radon = file.Find("radon") is { } response
            ? new RadonResponse(
                PerWindow(response, -1, 100, "u", "upward", "a1", "a2"),
                response["upward"].Number(0, 10),
                response["a1"].Number(-1, 1),
                response["a2"].Number(-1, 1)
            )
            : null;
        return new()
        {
            StandardHeight = file.Find("standard-height")?.Number(0, 1000),
            Background = (file.Find("aircraft") ?? file.Find("cosmic")) is null
                ? null
                : new(
                    PerWindow(file["aircraft"], -1e3, 1e5, null, "upward"),
                    PerWindow(file["cosmic"], -1, 100, null, "upward"),
                    (file["aircraft"].Find("upward") ?? file["cosmic"].Find("upward")) is null
                        ? null
                        : (file["aircraft"]["upward"].Number(-1e3, 1e5), file["cosmic"]["upward"].Number(-1, 100))
                ),
            Radon =
                radon is null || radon.Contrast > 0
                    ? radon
                    : throw file["radon"].Refuse("upward must exceed a1 + a2 · th, or radon cannot be told from the ground"),
            Stripping = file.Find("stripping") is { } ratios ? Ratios(ratios, 3, "a", "b", "g") : null,
            StrippingRise = file.Find("stripping-per-metre") is { } rise ? Ratios(rise, 0.005) : Engine.Radiometrics.Stripping.UsualRise,
            Attenuation = file.Find("attenuation") is { } air ? PerWindow(air, 0, 0.1) : null,
            Sensitivity = file.Find("sensitivity") is { } rates ? PerWindow(rates, 1e-4, 1e5, "tc") : null,
            Vegetation = file.Find("vegetation") is { } canopy ? PerWindow(canopy, 0, 0.2) : null,
        };
    }
}
