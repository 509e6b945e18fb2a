namespace AeroGeo.Tools.Catalog;

/// <summary>A group of tools, with its place in the order of work.</summary>
internal sealed record Toolbox(int Place, string Id, string Title)
{
    public static Toolbox Lines { get; } = new(1, "lines", "Flight lines");

    public static Toolbox FrequencyDomain { get; } = new(2, "fdem", "Frequency-domain EM");

    public static Toolbox TimeDomain { get; } = new(3, "tem", "Time-domain EM");

    public static Toolbox Magnetics { get; } = new(4, "magnetics", "Magnetics");

    public static Toolbox Radiometrics { get; } = new(5, "gamma", "Gamma-ray spectrometry");

    public static Toolbox Gravity { get; } = new(6, "gravity", "Gravity");

    public static Toolbox Tipper { get; } = new(7, "tipper", "Tipper and VLF");

    public static Toolbox Levelling { get; } = new(8, "levelling", "Levelling");

    public static Toolbox Grids { get; } = new(9, "grids", "Grids and slices");

    public static Toolbox Maps { get; } = new(10, "maps", "Maps");
}
