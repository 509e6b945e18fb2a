using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>Reads a time-domain system in any of its formats, and refuses one that cannot be modelled.</summary>
internal static class TemSystemFile
{
    private const int MostCharacters = 1 << 20;

    /// <param name="receiver">For a format that does not state it.</param>
    public static TemSystem Read(string file, Stream source, FramePoint? receiver)
    {
        var text = TextLines.ReadAll(file, source, MostCharacters);
        bool Has(string pattern) => Regex.IsMatch(text, pattern, RegexOptions.IgnoreCase | RegexOptions.Multiline);
        var system =
            Has(@"^\s*System\s+Begin") ? StmFile.Read(file, text.Split('\n'), receiver)
            : Has(@"^\s*\[General\]") || FilePaths.Extension(file) == ".gex" ? GexFile.Read(file, text.Split('\n'))
            : FilePaths.Extension(file) == ".geo" ? new GeoFile(file, text.Split('\n')).Read()
            : throw new RefusalException($"{file} is not a system file. Give a .gex, .geo or .stm file.");
        return system.Channels is [] ? throw new RefusalException($"{file} has no channel.")
            : system.Channels.Select(channel => (channel, Fault: FaultOf(channel))).FirstOrDefault(item => item.Fault is not null)
                is ({ } faulty, { } fault)
                ? throw new RefusalException($"{file}, moment {faulty.Moment}: {fault}.")
            : system;
    }

    public static Waveform Pulse(List<double[]> points, double halfPeriod)
    {
        double[] times = [.. points.Select(point => point[0])],
            currents = [.. points.Select(point => point[1])];
        return Ascends(times) && halfPeriod > 0 ? Waveform.LastPulse(times, currents, halfPeriod) : new(times, currents, halfPeriod);
    }

    private static bool Ascends(double[] times) => times.Zip(times.Skip(1)).All(pair => pair.First <= pair.Second);

    private static string? FaultOf(TemChannel channel) =>
        channel switch
        {
            _ when !channel.Moment.All(char.IsAsciiLetterOrDigit) || channel.Moment == "" => "its name must be of letters and digits",
            { Component: not ('x' or 'y' or 'z') } => "the component must be x, y or z",
            { Waveform.HalfPeriod: not (> 1e-6 and < 10) } => "the repetition frequency is impossible",
            { Waveform: var (times, currents, half) }
                when !Ascends(times) || times.Length < 3 || !currents.All(double.IsFinite) || times[^1] - times[0] > 1.001 * half =>
                "the waveform's times must ascend, and one pulse must fit into half a period",
            { Waveform: var (_, currents, _) } when Math.Abs(currents[0] + currents[^1]) > 0.02 =>
                "the waveform does not end as it starts; is the file cut short?",
            _ when channel.Usable().Gates is []
                    || channel.Gates.Any(gate =>
                        !(
                            gate.Close > gate.Open
                            && Math.Abs(gate.Open) < 1
                            && gate.Close < 1
                            && Math.Abs(gate.Factor) is > 1e-6 and < 1e6
                            && gate.Error >= 0
                        )
                    ) => "it needs usable gates that close after they open, in seconds, with a factor that is not 0",
            _ when channel
                    .Filters.Concat(channel.FiltersAfterGate)
                    .Any(filter => filter is not { Hertz: >= 100 and <= 1e9, Order: > 0 and < 10 }) =>
                "a filter needs an order or damping, and a frequency in Hz",
            _ when channel.Loop is not [] && !(Math.Abs(LoopGeometry.Area(channel.Loop)) > 0.01) => "the loop has no area",
            _ when channel.Loop.Append(channel.Receiver).Any(at => !(Math.Abs(at.X) + Math.Abs(at.Y) + Math.Abs(at.Z) < 1000)) =>
                "loop and receiver must lie within 1,000 m",
            { Current: not > 0 } or { TurnsArea: not > 0 } => "current, turns and area must be positive",
            _ => null,
        };
}
