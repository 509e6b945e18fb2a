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
        new("tc", "TC", "Total count", "tc_cps", "cps", Roles.CorrectedTotalCount),
        new("k", "K", "Potassium", "k_pct", "%", Roles.Potassium),
        new("eu", "eU", "Equivalent uranium", "eu_ppm", "ppm", Roles.Uranium),
        new("eth", "eTh", "Equivalent thorium", "eth_ppm", "ppm", Roles.Thorium),
    ];
}
