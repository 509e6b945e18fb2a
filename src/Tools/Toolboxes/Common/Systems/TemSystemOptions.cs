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

    /// <summary>A receiver that hangs below its transmitter does so by at least this many metres.</summary>
    private const double TowedBirdMetres = 10;

    /// <summary>A receiver on the frame is within this many of the loop's radii from its middle.</summary>
    private const double FarthestRadii = 2.5;

    public static readonly PresetParameter System = new(
        "tem-systems",
        "system",
        "System",
        $"The time-domain system: a .gex, .geo or .stm file, or the preset {Preset}; the survey's own if left out."
    );

    private static readonly InputParameter Second = new(
        Content.File,
        "second-system",
        "Second moment",
        "A further system file with the other moment, since an .stm file holds only one."
    )
    {
        Advanced = true,
    };
    private static readonly NumbersParameter Receiver = new(
        "receiver",
        "Receiver's place",
        "For .stm files: the receiver's place from the middle of the frame, x forward, y to the right and z down, such as -12.6,0,-2.2."
    )
    {
        Unit = "m",
        Minimum = -300,
        Maximum = 300,
        Advanced = true,
    };

    public static Parameter[] All => [System, Second, Receiver];

    /// <param name="source">An <see cref="InputFile"/>, or the name of a preset's resource.</param>
    public static TemSystem Read(object source, FramePoint? receiver = null) =>
        source is InputFile file
            ? TemSystemFile.Read(file.Path, File.OpenRead(file.Path), receiver)
            : TemSystemFile.Read($"{source}", Product.OpenResource($"{source}"), receiver);

    /// <summary>The system that the options give, or else the survey's.</summary>
    public static TemSystem? Find(Arguments arguments, Survey? survey)
    {
        var receiver = ReceiverOf(arguments);
        object?[] sources = [arguments.Find(System), arguments.Find(Second)];
        var parts = sources.OfType<object>().Select(source => Read(source, receiver)).ToList();
        return parts is [] ? survey?.Metadata.TemSystem : Join(parts);
    }

    /// <summary>The system for a tool that computes responses: refused without a waveform, with warnings of what is left out.</summary>
    public static TemSystem ToModel(ToolRun run, Survey? survey)
    {
        var system = Find(run.Arguments, survey);
        if (system is null || system.Channels.Any(channel => channel.Waveform is null))
        {
            throw new RefusalException($"The system's loop and waveform are not known. Give its .gex, .geo or .stm file with {System}.");
        }

        foreach (var feature in system.Unmodelled)
        {
            run.WarnOnce($"Not modelled: {feature}.");
        }

        Array.ForEach(system.Channels, channel => WarnOfGates(channel, run));
        WarnIfMomentsAreSwapped(system, run);
        Array.ForEach(system.Channels, channel => WarnOfReceiver(channel, run));

        if (ReceiverOf(run.Arguments) is { } receiver && system.Channels.All(channel => channel.Receiver != receiver))
        {
            run.WarnOnce($"{Receiver} is not used: it goes with an .stm file in {System}, and this system has its receiver's place.");
        }

        return system;
    }

    private static void WarnOfGates(TemChannel channel, ToolRun run)
    {
        string Named(TemGate[] gates) => $"{channel.Name()} has gates ({Phrases.List(gates.Select(gate => gate.Number), 6)})";

        if (ChannelFaults.GatesInOnTime(channel) is [_, ..] inOnTime)
        {
            run.WarnOnce(
                $"{Named(inOnTime)} in the on-time, while the current flows. "
                    + "Check the repetition frequency, and that the waveform and the gates count time from the same zero."
            );
        }

        if (ChannelFaults.GatesBeforeFrontGate(channel) is [_, ..] shutOff)
        {
            run.WarnOnce($"{Named(shutOff)} before its front gate, while the receiver is shut off. Remove them in the system's file.");
        }
    }

    /// <summary>A low moment serves the early times, so it never repeats more slowly than the high one.</summary>
    private static void WarnIfMomentsAreSwapped(TemSystem system, ToolRun run)
    {
        double? HalfPeriodOf(string moment) => Array.Find(system.Channels, channel => channel.Moment == moment)?.Waveform?.HalfPeriod;

        if (HalfPeriodOf("LM") > HalfPeriodOf("HM"))
        {
            run.WarnOnce("LM repeats more slowly than HM. Are the names of the moments swapped in the system's files?");
        }
    }

    /// <summary>A receiver that is not towed far below rides on the frame, a little above it.</summary>
    private static void WarnOfReceiver(TemChannel channel, ToolRun run)
    {
        var (x, y, z) = channel.Receiver;
        if (z is > 0 and < TowedBirdMetres)
        {
            run.WarnOnce(
                $"The receiver lies {z} m below the frame, since z points down here. "
                    + "If it rides above, as SkyTEM's does, its z must be negative; ga-aem's TxRx_Dz has the other sign."
            );
        }

        var radius = channel.Loop.Select(corner => double.Hypot(corner.X, corner.Y)).DefaultIfEmpty(double.NaN).Max();
        if (z < 0 && double.Hypot(x, y) > FarthestRadii * radius)
        {
            run.WarnOnce($"The receiver is {double.Hypot(x, y):0.#} m from the middle of a loop that reaches {radius:0.#} m. Is that in feet?");
        }
    }

    private static FramePoint? ReceiverOf(Arguments arguments) =>
        arguments.Find(Receiver) switch
        {
            null => null,
            [var x, var y, var z] => new(x, y, z),
            _ => throw new RefusalException($"{Receiver} needs x, y and z."),
        };

    /// <summary>The channels of all files. Of two files with one channel each and the same name, the faster one is LM.</summary>
    private static TemChannel[] NamedByFrequency(List<TemSystem> parts)
    {
        if (parts is not [{ Channels: [var first] }, { Channels: [var second] }] || first.Name() != second.Name())
        {
            return [.. parts.SelectMany(part => part.Channels)];
        }

        return Math.Sign(first.Waveform!.HalfPeriod - second.Waveform!.HalfPeriod) switch
        {
            < 0 => [first with { Moment = "LM" }, second with { Moment = "HM" }],
            > 0 => [first with { Moment = "HM" }, second with { Moment = "LM" }],
            _ => [first, second],
        };
    }

    /// <summary>The channels of all files, with the first one's instruments. A name that repeats gets its channel's number.</summary>
    private static TemSystem Join(List<TemSystem> parts)
    {
        var names = new HashSet<string>();
        var channels = new List<TemChannel>();
        foreach (var channel in NamedByFrequency(parts))
        {
            var isNew = names.Add(channel.Name());
            channels.Add(isNew ? channel : channel with { Moment = $"{channel.Moment}{channels.Count + 1}" });
        }

        return parts[0] with { Channels = [.. channels], Unmodelled = [.. parts.SelectMany(part => part.Unmodelled).Distinct()] };
    }
}
