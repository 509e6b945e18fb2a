using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Spectrometers;

/// <summary>Reads and writes a spectrometer's constants as YAML, with a row for each part.</summary>
internal static class CalibrationYaml
{
    private const int Digits = 5;

    private static readonly string[] Parts =
    [
        "standard-height",
        "aircraft",
        "cosmic",
        "radon",
        "stripping",
        "stripping-per-metre",
        "attenuation",
        "sensitivity",
        "vegetation",
    ];

    private static readonly Limits AircraftRate = new(-1e3, 1e5);

    /// <summary>The limits of a window's counts for one count of the cosmic channel, or of radon in the uranium window.</summary>
    private static readonly Limits Share = new(-1, 100);

    public static CalibrationFile Read(YamlItem file)
    {
        file.Allowing(Parts);
        var radon = file.Find("radon") is { } response ? ReadRadon(response) : null;
        var standardHeight = file.Find("standard-height")?.Number(0, 1000);
        var background = ReadBackground(file);
        if (radon is not null && !(radon.Contrast > 0))
        {
            throw file["radon"].Refuse("upward must exceed a1 + a2 · th, or radon cannot be told from the ground");
        }

        return new()
        {
            StandardHeight = standardHeight,
            Background = background,
            Radon = radon,
            Stripping = file.Find("stripping") is { } ratios ? ReadRatios(ratios, Stripping.GreatestRatio, "a", "b", "g") : null,
            StrippingRise = file.Find("stripping-per-metre") is { } rise ? ReadRatios(rise, highest: 0.005) : Stripping.UsualRise,
            Attenuation = file.Find("attenuation") is { } air ? ReadWindows(air, new(0, 0.1)) : null,
            Sensitivity = file.Find("sensitivity") is { } rates ? ReadWindows(rates, new(1e-4, 1e5), unity: "tc") : null,
            Vegetation = file.Find("vegetation") is { } canopy ? ReadWindows(canopy, new(0, 0.2)) : null,
        };
    }

    public static string Write(CalibrationFile file)
    {
        var background = file.Background;
        var radon = file.Radon;
        var stripping = file.Stripping;
        return string.Concat(
            file.StandardHeight is null ? "" : $"standard-height: {file.StandardHeight}\n",
            Row("aircraft", [.. WindowEntries(background?.Aircraft), ("upward", background?.Upward?.Aircraft)]),
            Row("cosmic", [.. WindowEntries(background?.Cosmic), ("upward", background?.Upward?.Cosmic)]),
            Row(
                "radon",
                [
                    .. WindowEntries(radon?.Downward, unity: "u"),
                    ("upward", radon?.Upward),
                    ("a1", radon?.FromUranium),
                    ("a2", radon?.FromThorium),
                ]
            ),
            Row("stripping", [.. RatioEntries(stripping), ("a", stripping?.A), ("b", stripping?.B), ("g", stripping?.G)]),
            Row("stripping-per-metre", RatioEntries(file.StrippingRise)),
            Row("attenuation", WindowEntries(file.Attenuation)),
            Row("sensitivity", WindowEntries(file.Sensitivity, unity: "tc")),
            Row("vegetation", WindowEntries(file.Vegetation))
        );
    }

    private static RadonResponse ReadRadon(YamlItem radon) =>
        new(
            Downward: ReadWindows(radon, Share, unity: "u", "upward", "a1", "a2"),
            Upward: radon["upward"].Number(0, 10),
            FromUranium: radon["a1"].Number(-1, 1),
            FromThorium: radon["a2"].Number(-1, 1)
        );

    /// <summary>The rows for the aircraft and for the cosmic share come together or not at all, and so do their upward values.</summary>
    private static Background? ReadBackground(YamlItem file)
    {
        if (file.Find("aircraft") is null && file.Find("cosmic") is null)
        {
            return null;
        }

        var aircraft = ReadWindows(file["aircraft"], AircraftRate, unity: null, "upward");
        var cosmic = ReadWindows(file["cosmic"], Share, unity: null, "upward");
        if (file["aircraft"].Find("upward") is null && file["cosmic"].Find("upward") is null)
        {
            return new(aircraft, cosmic, Upward: null);
        }

        return new(aircraft, cosmic, (AircraftRate.Read(file["aircraft"]["upward"]), Share.Read(file["cosmic"]["upward"])));
    }

    /// <param name="unity">The key of a window that is 1 by definition, and so is not written.</param>
    /// <param name="otherKeys">Further keys that the row may have.</param>
    private static Windows ReadWindows(YamlItem row, Limits limits, string? unity = null, params string[] otherKeys)
    {
        var keys = CalibrationFile.Keys;
        row.Allowing([.. keys.Where(key => key != unity), .. otherKeys]);
        return Windows.Of(window => keys[window] == unity ? 1 : limits.Read(row[keys[window]]));
    }

    /// <param name="reverseKeys">The keys of the reverse ratios, if the row may have them.</param>
    private static Stripping ReadRatios(YamlItem row, double highest, params string[] reverseKeys)
    {
        row.Allowing(["alpha", "beta", "gamma", .. reverseKeys]);
        double Ratio(string key) => row[key].Number(0, highest);
        double Reverse(string key) => row.Find(key)?.Number(Stripping.LeastReverseRatio, Stripping.GreatestReverseRatio) ?? 0;
        return new(Ratio("alpha"), Ratio("beta"), Ratio("gamma"), Reverse("a"), Reverse("b"), Reverse("g"));
    }

    private static IEnumerable<(string Key, double? Value)> WindowEntries(Windows? values, string? unity = null) =>
        CalibrationFile.Keys.Select((key, window) => (Key: key, Value: values?[window])).Where(entry => entry.Key != unity);

    private static IEnumerable<(string Key, double? Value)> RatioEntries(Stripping? ratios) =>
        [("alpha", ratios?.Alpha), ("beta", ratios?.Beta), ("gamma", ratios?.Gamma)];

    /// <summary>A row with the entries that have a value; empty if none has.</summary>
    private static string Row(string part, IEnumerable<(string Key, double? Value)> entries)
    {
        var known = entries
            .Where(entry => entry.Value is not null)
            .Select(entry => $"{entry.Key}: {RoundNumbers.Significant(entry.Value!.Value, Digits)}")
            .ToList();
        return known is [] ? "" : $"{part}: {{{string.Join(", ", known)}}}\n";
    }

    /// <summary>The range outside which a constant is refused.</summary>
    private readonly record struct Limits(double Lowest, double Highest)
    {
        public double Read(YamlItem item) => item.Number(Lowest, Highest);
    }
}
