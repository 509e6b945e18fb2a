using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The system file of Geoscience Australia's ga-aem, which describes one moment and leaves the receiver's place to the data.</summary>
internal static class StmFile
{
    public static TemSystem Read(string file, string[] lines, FramePoint? receiver)
    {
        var (items, block) = (new SystemText(file, "its blocks"), "");
        foreach (var (index, line) in lines.Select(line => line.Split("//")[0].Trim()).Index().Where(line => line.Item != ""))
        {
            if (line.Split('=', 2) is [var key, var value])
            {
                items.Add(key, index + 1, value);
            }
            else if (line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [var name, "Begin" or "End"])
            {
                block = name;
            }
            else
            {
                items.Add(block, index + 1, line);
            }
        }

        if (
            items.Text("OutputType") is not (null or "dB/dt")
            || items.Text("SecondaryFieldNormalisation")?.ToUpperInvariant() is not (null or "NONE")
        )
        {
            throw new RefusalException($"{file} describes B fields or ppm, and only dB/dt in V/(A·m⁴) is modelled.");
        }

        var (points, windows) = (items.Rows("WaveFormCurrent", 2), items.Rows("WindowTimes", 2));
        var (title, frequency) = (
            $"{items.Text("Name")} {Path.GetFileName(file)}",
            items.Number("BaseFrequency") ?? throw items.Lacks("BaseFrequency")
        );
        var channel = new TemChannel(
            Regex.IsMatch(title, @"low|\bs?lm\b", RegexOptions.IgnoreCase) ? "LM" : "HM",
            'z',
            receiver ?? new(0, 0),
            items.Number("ModellingLoopRadius") is > 0 and var radius ? LoopGeometry.Circle(radius) : [],
            [.. windows.Select((window, i) => new TemGate(i + 1, window[0], window[1], 1, 0.03))],
            points.Count >= 3 ? TemSystemFile.Pulse(points, 0.5 / frequency) : throw items.Lacks("the points of WaveFormCurrent")
        )
        {
            Filters =
            [
                .. (items.Numbers("Order", 1) ?? [])
                    .Zip(items.Numbers("CutOffFrequency", 1) ?? [])
                    .SelectMany(filter => Enumerable.Repeat(new LowPassFilter(1, filter.Second), (int)Math.Clamp(filter.First, 0, 4))),
            ],
            Current = items.Number("PeakCurrent") ?? 1,
            TurnsArea = (items.Number("NumberOfTurns") ?? 1) * (items.Number("LoopArea") ?? 1),
        };
        string?[] unmodelled =
        [
            receiver is null ? "the receiver's offset, which an .stm file does not state (give --receiver)" : null,
            items.Text("WindowWeightingScheme") is { } scheme && scheme.Contains("Taper", StringComparison.OrdinalIgnoreCase)
                ? "tapered windows"
                : null,
            items.Number("ZOutputScaling") is not (null or 1) ? "ZOutputScaling (give the data's with --scale)" : null,
        ];
        items.Rows(
            "Type|WaveformDigitisingFrequency|NumberOfWindows|SaveDiagnosticFiles|[XY]OutputScaling|FrequenciesPerDecade|NumberOfAbsicca.*",
            0
        );
        return new([channel], [], [], [.. unmodelled.OfType<string>(), .. items.Unread]);
    }
}
