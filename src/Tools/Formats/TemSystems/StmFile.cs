using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The system file of Geoscience Australia's ga-aem. It has one moment, and leaves the receiver's place to the data.</summary>
/// <remarks>The keys mean what ga-aem 2.0.3 takes them to mean (src/tdemsystem.h).</remarks>
internal static class StmFile
{
    private const int HighestFilterOrder = 4;
    private const string Waveform = "WaveFormCurrent";

    /// <summary>Patterns for the keys that change no result.</summary>
    private static readonly string[] Harmless =
    [
        // How finely ga-aem samples time, frequency and wavenumber. Our own sums are independent of them.
        "WaveformDigitisingFrequency|FrequenciesPerDecade|NumberOfAbsiccaInHankelTransformEvaluation",

        // Makes ga-aem write further files.
        "SaveDiagnosticFiles",

        // Only the z component is taken from such a file.
        "[XY]OutputScaling",

        // The block ReferenceGeometry serves only to normalise to ppm, which is refused.
        "TX_HEIGHT|[TR]X_(ROLL|PITCH|YAW)|TXRX_D[XYZ]",
    ];

    public static TemSystem Read(string file, string[] lines, FramePoint? receiver)
    {
        var settings = Parse(file, lines);
        RefuseOtherKinds(file, settings);
        var points = Points(file, settings);
        var channel = Channel(file, settings, points, receiver ?? new(0, 0));
        var unmodelled = new List<string>();
        if (receiver is null)
        {
            unmodelled.Add("the receiver's offset, which an .stm file does not state (give --receiver)");
        }

        // Both of these schemes are the plain mean over a window.
        if (!IsAbsentOr(settings, "WindowWeightingScheme", "AreaUnderCurve", "Boxcar"))
        {
            unmodelled.Add($"WindowWeightingScheme {settings.Text("WindowWeightingScheme")} (each window is a plain mean)");
        }

        if (!ListedWaveform.Repeats(points, channel.Waveform!))
        {
            unmodelled.Add(SystemPhrases.UnlikePulses(Waveform, "BaseFrequency"));
        }

        Array.ForEach(Harmless, settings.Ignore);
        return new([channel], Gps: [], Lasers: [], [.. unmodelled, .. settings.Unread]);
    }

    /// <summary>A row without a key gets the name of the block that it stands in. The key File becomes that name and ".File".</summary>
    private static SystemText Parse(string file, string[] lines)
    {
        var settings = new SystemText(file, "its blocks");
        string? block = null;
        foreach (var (index, line) in Rows(lines))
        {
            var words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (line.Split('=', 2) is [var key, var value])
            {
                settings.Add(Is(key.Trim(), "File") ? $"{block}.File" : key, index + 1, value);
            }
            else if (words is [var name, var mark] && (Is(mark, "Begin") || Is(mark, "End")))
            {
                block = Is(mark, "Begin") ? name : null;
            }
            else if (block is null)
            {
                settings.AddStray(index + 1, line);
            }
            else
            {
                settings.Add(block, index + 1, line);
            }
        }

        return settings;
    }

    private static IEnumerable<(int Index, string Text)> Rows(string[] lines) =>
        lines.Select(line => line.Split("//")[0].Trim()).Index().Where(line => line.Item != "");

    private static bool Is(string text, string word) => text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static bool IsAbsentOr(SystemText settings, string key, params string[] words) =>
        settings.Text(key) is not { } text || words.Any(word => Is(text, word));

    private static void RefuseOtherKinds(string file, SystemText settings)
    {
        if (settings.Text("Type")?.Contains("Frequency", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new RefusalException($"{file} has the Type {Phrases.Quote(settings.Text("Type")!)}, and not Time Domain.");
        }

        if (!IsAbsentOr(settings, "OutputType", "dB/dt") || !IsAbsentOr(settings, "SecondaryFieldNormalisation", "none"))
        {
            throw new RefusalException($"{file} describes B fields or ppm, and only dB/dt in V/(A·m⁴) is modelled.");
        }
    }

    /// <summary>The waveform's rows of time and current, from its block or from the file beside this one that the block names.</summary>
    private static List<double[]> Points(string file, SystemText settings)
    {
        var listing = settings;
        if (settings.Text($"{Waveform}.File") is { } name)
        {
            var path = Path.Combine(Path.GetDirectoryName(file) ?? "", name.Replace('\\', '/'));
            new InputFile(path).Check();
            listing = new(path, "its rows");
            foreach (var (index, line) in Rows(TextLines.ReadAll(path, File.OpenRead(path), TemSystemFile.MostCharacters).Split('\n')))
            {
                listing.Add(Waveform, index + 1, line);
            }
        }

        var points = listing.Rows(Waveform, 2);
        if (points.Count < ListedWaveform.FewestPoints)
        {
            throw listing.Lacks($"the points of {Waveform} (WaveformReceived cannot stand in for them)");
        }

        return points;
    }

    private static TemChannel Channel(string file, SystemText settings, List<double[]> points, FramePoint receiver)
    {
        var moment = MomentNames.MomentIn(settings.Text("Name") ?? "") ?? MomentNames.MomentIn(Path.GetFileName(file));
        var frequency = settings.Number("BaseFrequency") ?? throw settings.Lacks("BaseFrequency");
        var radius = settings.Number("ModellingLoopRadius");
        var loop = radius > 0 ? LoopGeometry.Circle(radius.Value) : [];
        var gates = Gates(file, settings);

        // ga-aem multiplies the response by the listed current, PeakCurrent, the turns, the area and ZOutputScaling.
        var current = (settings.Number("PeakCurrent") ?? 1) * ListedWaveform.Peak(points);
        var turnsArea = (settings.Number("NumberOfTurns") ?? 1) * (settings.Number("LoopArea") ?? 1);
        var scale = Math.Abs(current * turnsArea * (settings.Number("ZOutputScaling") ?? 1));
        if (!double.IsNormal(scale))
        {
            throw new RefusalException($"{file} gives no z response: its current, turns, area and ZOutputScaling must not be 0.");
        }

        return new(moment ?? SystemDefaults.Moment, 'z', receiver, loop, gates, ListedWaveform.Pulse(points, frequency, gates))
        {
            Filters = Filters(file, settings),
            Current = current,
            TurnsArea = turnsArea,
            OutputScale = scale == 1 ? null : scale,
        };
    }

    private static TemGate[] Gates(string file, SystemText settings)
    {
        var windows = settings.Rows("WindowTimes|Windows", 2);
        if (settings.Number("NumberOfWindows") is { } count && count != windows.Count)
        {
            throw new RefusalException($"{file} has NumberOfWindows = {count}, but {Phrases.Count(windows.Count, "row")} of WindowTimes.");
        }

        var shift = settings.Number("TimeShift") ?? 0;
        return [.. windows.Select((times, i) => new TemGate(i + 1, times[0] + shift, times[1] + shift, 1, SystemDefaults.UniformError))];
    }

    /// <summary>A filter of order n is n first-order filters in a row.</summary>
    private static LowPassFilter[] Filters(string file, SystemText settings)
    {
        var orders = settings.List("Order");
        var cutOffs = settings.List("CutOffFrequency");
        if (orders.Length != cutOffs.Length || !orders.All(order => double.IsInteger(order) && order is >= 0 and <= HighestFilterOrder))
        {
            throw new RefusalException($"{file} needs an Order for each CutOffFrequency, a whole number up to {HighestFilterOrder}.");
        }

        var chains = orders.Zip(cutOffs, (order, hertz) => Enumerable.Repeat(new LowPassFilter(1, hertz), (int)order));
        return [.. chains.SelectMany(chain => chain)];
    }
}
