namespace AeroGeo.Tests.Tools.Catalog;

/// <summary>One ordinary run of a tool, on one of the <see cref="Scenes"/>.</summary>
/// <param name="Options">All but the survey and the output. In them, #name is a file of the scenes.</param>
/// <param name="Survey">The scene that is its survey; null if it reads none.</param>
/// <param name="Output">The extension of its output.</param>
internal sealed record ToolJob(string Tool, string? Survey, string Options, string Output = "gpkg")
{
    /// <summary>The option that takes the survey.</summary>
    public string SurveyOption { get; init; } = "input";

    /// <summary>A channel that the tool takes in whatever unit it has, and passes that unit on.</summary>
    public string? InOwnUnit { get; init; }

    /// <summary>The pattern of its warning of a record of −99999, if it leaves such a record out.</summary>
    public string DummyWarning { get; init; } = "-99999 in .* looks like a dummy";

    /// <summary>False if it takes only the positions, or passes the channels on as they are.</summary>
    public bool ComputesFromChannels { get; init; } = true;
}

/// <summary>A job for every tool that reads a survey or a grid. A test fails until a new tool has one.</summary>
internal static class ToolJobs
{
    private const string Tipper = "--real TX_REAL --imaginary TX_IMAG";

    public static ToolJob[] All { get; } =
    [
        new("calculate", "tmi", "--expression \"residual = TMI - T_BASE + 20 [nT]; above = H_GPS > 100 [m]\""),
        new("check-survey", "fdem", "--channel REAL_1 --max-height 36 --table @out.csv --output @checks.gpkg", "csv") { InOwnUnit = "REAL_1" },
        new("correct-heights", "tmi", "--gps H_GPS --dem #mag-dem.tif"),
        new("describe", "fdem", "", "json") { ComputesFromChannels = false },
        new("export-lines", "models", "--layout workbench", "xyz"),
        new("filter-lines", "tmi", "--channel TMI --length 5") { InOwnUnit = "TMI" },
        new("mask-lines", "tmi", "--channel TMI --max 49700") { InOwnUnit = "TMI", ComputesFromChannels = false },
        new("sample-grid", "tmi", "--grid #mag.tif") { ComputesFromChannels = false },
        new("fdem-correct", "raw", "--lag 0.8"),
        new("fdem-forward", "models", "", "csv"),
        new("fdem-halfspace", "fdem", ""),
        new("fdem-invert", "fdem", "--layers 5 --constraints lateral"),
        new("fdem-level", "fdem", "--max-gap 0"),
        new("fdem-plate", "fdem", "--min-anomaly 1"),
        new("fdem-quality", "fdem", ""),
        new("tem-forward", "tem-models", "", "csv"),
        new("tem-invert", "soundings", "--layers 4"),
        new("tem-navigation", "tem", ""),
        new("tem-process", "navigated", ""),
        new("tem-validate", "navigated", "", "csv"),
        new("mag-anomaly", "tmi", "--channel TMI --base T_BASE --lag 0.2"),
        new("mag-remove-culture", "mag", "--channel mag_anomaly --threshold 1"),
        new("gamma-calibrate", "stack", "", "yaml"),
        new("gamma-concentrations", "windows", "--calibration rs-500"),
        new("gamma-grids", "elements", "", "tif"),
        new("gamma-spectra", "spectra", "") { DummyWarning = "1 (record|spectrum) " },
        new("gravity-anomaly", "stations", "--dem #dem.tif --radius 512"),
        new("gravity-density", "bouguer", "", "csv"),
        new("gravity-depth", "profile", "--channel modelled --contrast 400"),
        new("gravity-forward", "bouguer", "--bodies #area.geojson --observed bouguer --height height"),
        new("gravity-forward", null, "--bodies #area.geojson --observed-grid #mag-dem.tif --grid @out.tif", "tif"),
        new("gravity-isostatic", "bouguer", "--dem #dem.tif"),
        new("gravity-terrain", "stations", "--dem #dem.tif --radius 512"),
        new("wavelet-profile", "profile", "--channel modelled", "svg") { InOwnUnit = "modelled" },
        new("induction-arrows", "tipper", $"--frequency 20000 {Tipper} --real-y TY_REAL --imaginary-y TY_IMAG"),
        new("tipper-resistivity", "tipper", $"--frequency 20000 {Tipper} --start-resistivity 100"),
        new("vlf-filters", "tipper", $"{Tipper} --levels 2"),
        new("crossovers", "mag", "--channel mag_anomaly") { InOwnUnit = "mag_anomaly" },
        new("level-ties", "mag", "--channel mag_anomaly") { InOwnUnit = "mag_anomaly" },
        new("microlevel", "mag", "--channel mag_anomaly") { InOwnUnit = "mag_anomaly" },
        new("depth-slices", "models", "--elevations -5", "tif"),
        new("grid", "mag", "--channel mag_anomaly", "tif") { InOwnUnit = "mag_anomaly" },
        new("model-themes", "models", "--depths 0:10"),
        new("report", "models", "--lines 10", "html") { ComputesFromChannels = false },
        new("section", "models", "--record 1 --dpi 50", "png"),
        new("map", "mag", "--channel mag_anomaly --dpi 50", "png") { SurveyOption = "lines", InOwnUnit = "mag_anomaly" },
        new("map", null, "--input #mag.tif --dpi 50", "png"),
        new("euler", null, "--input #mag.tif --max-error 0.5"),
        new("filter-grid", null, "--input #mag.tif --filter tilt", "tif"),
        new("import-grid", null, "--input #mag.tif", "tif"),
        new("separate-regional", null, "--input #mag.tif", "tif"),
        new("style", null, "--input #mag.tif", "qml"),
    ];
}
