using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The system file of Geoscience Australia's ga-aem. It has one moment, and leaves the receiver's place to the data.</summary>
internal static class StmFile
{
    private const int HighestFilterOrder = 4;

    /// <summary>The settings that have no bearing on the response.</summary>
    private const string Irrelevant =
        "Type|WaveformDigitisingFrequency|NumberOfWindows|SaveDiagnosticFiles|[XY]OutputScaling|FrequenciesPerDecade|NumberOfAbsicca.*";

    public static TemSystem Read(string file, string[] lines, FramePoint? receiver)
    {
        var settings = Parse(file, lines);
        if (
            settings.Text("OutputType") is not (null or "dB/dt")
            || settings.Text("SecondaryFieldNormalisation")?.ToUpperInvariant() is not (null or "NONE")
        )
        {
            throw new RefusalException($"{file} describes B fields or ppm, and only dB/dt in V/(A·m⁴) is modelled.");
        }

        var channel = Channel(file, settings, receiver ?? new(0, 0));
        return new([channel], Gps: [], Lasers: [], Unmodelled(settings, hasReceiver: receiver is not null));
    }

    /// <summary>A row without a key gets the name of the block that it stands in.</summary>
    private static SystemText Parse(string file, string[] lines)
    {
        var settings = new SystemText(file, "its blocks");
        var block = "";
        foreach (var (index, line) in lines.Select(line => line.Split("//")[0].Trim()).Index().Where(line => line.Item != ""))
        {
            if (line.Split('=', 2) is [var key, var value])
            {
                settings.Add(key, index + 1, value);
            }
            else if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [var name, "Begin" or "End"])
            {
                block = name;
            }
            else
            {
                settings.Add(block, index + 1, line);
            }
        }

        return settings;
    }

    private static TemChannel Channel(string file, SystemText settings, FramePoint receiver)
    {
        var points = settings.Rows("WaveFormCurrent", 2);
        var windows = settings.Rows("WindowTimes", 2);
        var isLow = Regex.IsMatch($"{settings.Text("Name")} {Path.GetFileName(file)}", @"low|\bs?lm\b", RegexOptions.IgnoreCase);
        var frequency = settings.Number("BaseFrequency") ?? throw settings.Lacks("BaseFrequency");
        var radius = settings.Number("ModellingLoopRadius");
        if (points.Count < ListedWaveform.FewestPoints)
        {
            throw settings.Lacks("the points of WaveFormCurrent");
        }

        var loop = radius > 0 ? LoopGeometry.Circle(radius.Value) : [];
        var gates = windows.Select((window, i) => new TemGate(i + 1, window[0], window[1], Factor: 1, SystemDefaults.UniformError));
        return new(isLow ? "LM" : "HM", 'z', receiver, loop, [.. gates], ListedWaveform.Pulse(points, frequency))
        {
            Filters = Filters(settings),
            Current = settings.Number("PeakCurrent") ?? 1,
            TurnsArea = (settings.Number("NumberOfTurns") ?? 1) * (settings.Number("LoopArea") ?? 1),
        };
    }

    /// <summary>A filter of order n is n first-order filters in a row.</summary>
    private static LowPassFilter[] Filters(SystemText settings)
    {
        var orders = settings.Numbers("Order", 1) ?? [];
        var cutOffs = settings.Numbers("CutOffFrequency", 1) ?? [];
        var filters = new List<LowPassFilter>();
        foreach (var (order, hertz) in orders.Zip(cutOffs))
        {
            filters.AddRange(Enumerable.Repeat(new LowPassFilter(1, hertz), (int)Math.Clamp(order, 0, HighestFilterOrder)));
        }

        return [.. filters];
    }

    private static string[] Unmodelled(SystemText settings, bool hasReceiver)
    {
        var features = new List<string>();
        if (!hasReceiver)
        {
            features.Add("the receiver's offset, which an .stm file does not state (give --receiver)");
        }

        if (settings.Text("WindowWeightingScheme") is { } scheme && scheme.Contains("Taper", StringComparison.OrdinalIgnoreCase))
        {
            features.Add("tapered windows");
        }

        if (settings.Number("ZOutputScaling") is not (null or 1))
        {
            features.Add("ZOutputScaling (give the data's with --scale)");
        }

        settings.Ignore(Irrelevant);
        return [.. features, .. settings.Unread];
    }
}
