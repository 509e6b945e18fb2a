using System.Text.RegularExpressions;
using AeroGeo.Engine.Electromagnetics.TimeDomain;

namespace AeroGeo.Tools.Formats.TemSystems;

/// <summary>The gate times in the header of an export of Aarhus Workbench, which gives only the middle of each gate.</summary>
internal static partial class WorkbenchGateTimes
{
    private static readonly string[] Moments = ["LM", "HM"];

    /// <summary>The system as far as a header tells it, with gates of ±10 % about their middles; null if it has no gate times.</summary>
    public static TemSystem? SystemIn(IEnumerable<string> header)
    {
        TemChannel[] channels = [.. Moments.Zip(ByPrefix(header).Values, Channel)];
        return channels is [] ? null : new(channels, Gps: [], Lasers: [], Unmodelled: []);
    }

    /// <summary>What the names of the columns of a channel start with.</summary>
    /// <param name="channel">The channel's number, from 1.</param>
    public static string PrefixOf(int channel) => $"DBDT_Ch{channel}GT";

    /// <summary>The times in seconds of the columns numbered 1, 2 and so on, for each prefix in the header's order.</summary>
    public static OrderedDictionary<string, double[]> ByPrefix(IEnumerable<string> header)
    {
        var found = new OrderedDictionary<string, double[]>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in header.Select(row => GateTimes().Match(row)).Where(row => row.Success))
        {
            var times = SystemText.NumbersIn(row.Groups[2].Value);
            if (times.Length > 1 && times.All(double.IsFinite))
            {
                found[PrefixOf(int.Parse(row.Groups[1].Value))] = times;
            }
        }

        return found;
    }

    private static TemChannel Channel(string moment, double[] times)
    {
        var gates = times.Select((time, i) => new TemGate(i + 1, 0.9 * time, 1.1 * time, Factor: 1, SystemDefaults.UniformError));
        return new(moment, 'z', Receiver: new(0, 0), Loop: [], [.. gates]);
    }

    [GeneratedRegex(@"Gates for channel ([0-9]{1,3}) *:(.*)")]
    private static partial Regex GateTimes();
}
