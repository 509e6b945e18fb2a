using AeroGeo.Tools.Catalog;

namespace AeroGeo.Cli;

internal enum ProgressStyle
{
    Auto,
    None,
    Json,
}

internal enum PreviewStyle
{
    Text,
    Json,
}

/// <summary>The options of every tool and of recipes. They change how a run goes, never its result.</summary>
internal static class CommonOptions
{
    public static FlagParameter Overwrite { get; } = new("overwrite", "", "Replaces outputs that exist.");

    public static IntegerParameter Threads { get; } =
        new("threads", "", "The number of threads; all cores if left out.") { Minimum = 1, Maximum = 1024 };

    public static ChoiceParameter<ProgressStyle> Progress { get; } =
        new("progress", "", "A bar in a terminal, none, or JSON lines for another program.") { Default = "auto" };

    public static NumberParameter Checkpoint { get; } =
        new("checkpoint-after", "", "An inversion that lasts longer keeps its work, and goes on from there if it is killed and run again.")
        {
            Unit = "s",
            Default = "30",
            Minimum = 0,
        };

    /// <summary>Only some tools have it.</summary>
    public static ChoiceParameter<PreviewStyle> Preview { get; } =
        new("preview", "", "Prints what would be detected in the start of the first input, and needs no output. Alone, it gives text.");

    public static Parameter[] All => [Overwrite, Threads, Progress, Checkpoint];

    public static ToolDescription Description => new("aerogeo", "", Toolbox.Lines, "", All);
}
