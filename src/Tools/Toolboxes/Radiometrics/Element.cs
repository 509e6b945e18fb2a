using AeroGeo.Tools.Data;

namespace AeroGeo.Tools.Toolboxes.Radiometrics;

/// <summary>What a window measures, once it is corrected.</summary>
/// <param name="Key">Its part in the names of channels and files.</param>
/// <param name="Role">The names that contractors give its channel.</param>
internal sealed record Element(string Key, string Symbol, string Label, string Channel, string Unit, Role Role)
{
    /// <summary>The total count and the three elements, in the order of the windows.</summary>
    public static Element[] All { get; } =
    [
        new("tc", "TC", "Total count", "tc_cps", "cps", new("tccps (?:tc|tot)(?:kor|cor|corr|fin|final)")),
        new("k", "K", "Potassium", "k_pct", "%", new("kpct (?:k|pot)(?:kor|cor|corr|fin|final|percent|conc) conck(?:pct)?")),
        new("eu", "eU", "Equivalent uranium", "eu_ppm", "ppm", new("e?uppm (?:u|ura)(?:kor|cor|corr|fin|final|conc) concu(?:ppm)? eu")),
        new(
            "eth",
            "eTh",
            "Equivalent thorium",
            "eth_ppm",
            "ppm",
            new("e?thppm (?:th|tho)(?:kor|cor|corr|fin|final|conc) concth(?:ppm)? eth")
        ),
    ];
}
