using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.TemSystems;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Toolboxes.Common.Systems;

/// <summary>The options that describe a time-domain system.</summary>
internal static class TemSystemOptions
{
    public const string Preset = "skytem-494";

    public static readonly PresetParameter System = new(
        "tem-systems",
        "system",
        "System",
        $"A .gex, .geo or .stm file, or the preset {Preset}; the survey's own if left out."
    );

    private static readonly InputParameter Second = new(
        Content.File,
        "second-system",
        "Second moment",
        "A further file, since an .stm file holds one moment."
    )
    {
        Advanced = true,
    };
    private static readonly NumbersParameter Receiver = new(
        "receiver",
        "Receiver's place",
        "For .stm files: x forward, y to the right and z down from the middle of the frame, such as -12.6,0,-2.2."
    )
    {
        Unit = "m",
        Minimum = -300,
        Maximum = 300,
        Advanced = true,
    };

    public static Parameter[] All => [System, Second, Receiver];

    public static TemSystem Read(object source, FramePoint? receiver = null) =>
        source is InputFile file
            ? TemSystemFile.Read(file.Path, File.OpenRead(file.Path), receiver)
            : TemSystemFile.Read($"{source}", Product.OpenResource($"{source}"), receiver);

    /// <summary>The system that the options give, or else the survey's.</summary>
    public static TemSystem? Find(Arguments arguments, Survey? survey)
    {
        FramePoint? receiver = arguments.Find(Receiver) switch
        {
            null => null,
            [var x, var y, var z] => new(x, y, z),
            _ => throw new RefusalException($"{Receiver} needs x, y and z."),
        };
        if (
            new[] { arguments.Find(System), arguments.Find(Second) }.OfType<object>().Select(source => Read(source, receiver)).ToList()
            is not [var first, ..] parts
        )
        {
            return survey?.Metadata.TemSystem;
        }

        var system = first with
        {
            Channels = [.. parts.SelectMany(part => part.Channels)],
            Unmodelled = [.. parts.SelectMany(part => part.Unmodelled).Distinct()],
        };
        return system with
        {
            Channels =
            [
                .. system.Channels.Select(
                    (channel, i) =>
                        system.Channels[..i].Any(other => other.Name() == channel.Name())
                            ? channel with
                            {
                                Moment = $"{channel.Moment}{i + 1}",
                            }
                            : channel
                ),
            ],
        };
    }

    /// <summary>The same, for a tool that computes responses.</summary>
    public static TemSystem ToModel(ToolRun run, Survey? survey)
    {
        var system =
            Find(run.Arguments, survey) is { } found && found.Channels.All(channel => channel.Waveform is not null)
                ? found
                : throw new RefusalException(
                    $"The system's loop and waveform are not known. Give its .gex, .geo or .stm file with {System}."
                );
        Array.ForEach(system.Unmodelled, feature => run.WarnOnce($"Not modelled: {feature}."));
        return system;
    }
}
