using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data.Surveys;
using AeroGeo.Tools.Formats.TemSystems;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Toolboxes.Common.Systems;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>Decides which gate each of a moment's numbered channels holds: by the option, else by times, else by their numbers.</summary>
internal sealed partial class GateNumbers(Survey survey, TemChannel channel, string prefix, ToolRun run)
{
    public static readonly NumbersParameter Option = new(
        "first-gate",
        "First gate",
        "For data that lack some of the system's gates: the number of the system's gate that the first gate channel holds, "
            + "counted from 1. Give one number, or one for each moment."
    )
    {
        Minimum = 1,
        Maximum = SystemDefaults.LastGate,
        Advanced = true,
    };

    private readonly List<(int Number, string Name)> columns = GatePrefixes.Numbered(survey, prefix);

    /// <summary>The start of a message.</summary>
    private string Subject => $"{survey.Name} has {Phrases.Count(columns.Count, "channel")} {columns[0].Name} to {columns[^1].Name}";

    /// <summary>The survey's channel for each gate's number.</summary>
    /// <param name="firstGate">The gate in the first channel; null if the user has not said.</param>
    public Dictionary<int, string> NamesByGate(int? firstGate)
    {
        if (columns.DistinctBy(column => column.Number).Count() < columns.Count)
        {
            throw new RefusalException($"{Subject}, and some of them have the same number.");
        }

        if (firstGate is null && StatedTimes() is { } times)
        {
            return ByTimes(times);
        }

        var shift = (firstGate ?? FirstGateByNumbers()) - columns[0].Number;
        if (columns[0].Number + shift < channel.Gates[0].Number || columns[^1].Number + shift > channel.Gates[^1].Number)
        {
            var from = firstGate is null ? "" : $" from gate {firstGate} ({Option})";
            throw new RefusalException($"{Subject}{from}, but the system's {channel.Name()} has {channel.Gates.Length} gates.");
        }

        var haveGateNumbers = columns[0].Number > 1 && columns[^1].Number <= channel.Gates[^1].Number;
        if (firstGate is not null && shift != 0 && haveGateNumbers)
        {
            run.WarnOnce($"{columns[0].Name} is taken as gate {firstGate}, as {Option} says, and not as gate {columns[0].Number}.");
        }

        return columns.ToDictionary(column => column.Number + shift, column => column.Name);
    }

    /// <summary>The end of the description of a gate channel, by which a later tool knows its time.</summary>
    public static string TimeOf(TemGate gate) => $"at {TimeSpan.MicrosecondsPerSecond * gate.Centre():0.###} µs";

    [GeneratedRegex(@"\bat (-?[0-9]+(?:\.[0-9]+)?) µs$")]
    private static partial Regex DescribedTime();

    /// <summary>Each channel's time in seconds, from the header of the imported file or from its description; null if not stated.</summary>
    private double[]? StatedTimes()
    {
        var listed = WorkbenchGateTimes.ByPrefix(survey.Metadata.SourceHeader).GetValueOrDefault(prefix, []);
        double TimeOfColumn((int Number, string Name) column)
        {
            if (column.Number >= 1 && column.Number <= listed.Length)
            {
                return listed[column.Number - 1];
            }

            var described = DescribedTime().Match(survey.Metadata.Of(column.Name).Description ?? "");
            return described.Success ? double.Parse(described.Groups[1].Value) / TimeSpan.MicrosecondsPerSecond : double.NaN;
        }

        double[] times = [.. columns.Select(TimeOfColumn)];
        if (times.All(double.IsNaN))
        {
            return null;
        }

        if (!ListedWaveform.Ascends(times))
        {
            run.WarnOnce($"{Subject}, but the times that it states for them are incomplete or out of order, and are not used.");
            return null;
        }

        return times;
    }

    private Dictionary<int, string> ByTimes(double[] times)
    {
        var gates = GateTimeMatch.Of(times, channel.Gates);
        var usable = channel.Usable().Gates;
        var unmatched = Enumerable.Range(0, times.Length).Where(i => gates[i] is null).ToList();
        var strays = unmatched.FindAll(i => times[i] > usable[0].Open && times[i] < usable[^1].Close);
        if (strays.Count > 0 || unmatched.Count == times.Length)
        {
            var stray = strays.DefaultIfEmpty().Last();
            throw new RefusalException(
                $"{survey.Name} has {columns[stray].Name} at {TimeSpan.MicrosecondsPerSecond * times[stray]:0.#} µs, where the system's "
                    + $"{channel.Name()} has no gate. Is {TemSystemOptions.System} this survey's? If so, give {Option}."
            );
        }

        if (gates.Zip(columns).Any(pair => pair.First?.Number != pair.Second.Number))
        {
            run.Report.Note($"{channel.Name()}: gates matched by the times that the survey states");
        }

        run.WarnOf(unmatched.Count, "channel", $"of {prefix} left out, at times before or after the gates of {channel.Name()}.");
        return gates.Zip(columns).Where(pair => pair.First is not null).ToDictionary(pair => pair.First!.Number, pair => pair.Second.Name);
    }

    /// <summary>
    /// A full set of channels may be numbered from anywhere. A part is taken to have the gates' own numbers, unless it starts at 0 or 1
    /// and stops short of the last gate: it may then have been renumbered after early gates were dropped.
    /// </summary>
    private int FirstGateByNumbers()
    {
        var first = columns[0].Number;
        var last = columns[^1].Number;
        var usable = channel.Usable().Gates;
        var missing = channel.Gates.Length - (last - first + 1);
        if (missing <= 0)
        {
            return channel.Gates[0].Number;
        }

        if (first > 0 && last >= usable[^1].Number)
        {
            return first;
        }

        if (first <= 1)
        {
            throw new RefusalException(
                $"{Subject}, but the system's {channel.Name()} has {channel.Gates.Length} gates, and nothing says which are missing. "
                    + $"Give {Option}: 1 if the last ones are, or {missing + 1} if the first ones are."
            );
        }

        run.WarnOnce($"{Subject}, which are taken as those gates of {channel.Name()}, counted from 1. If they are others, give {Option}.");
        return first;
    }
}
