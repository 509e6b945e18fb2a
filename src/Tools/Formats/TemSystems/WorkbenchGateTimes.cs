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
        var gateTimes = header
            .Select(row => GateTimes().Match(row))
            .Where(row => row.Success)
            .Select(row => SystemText.NumbersIn(row.Groups[1].Value))
            .Where(times => times.Length > 1 && times.All(double.IsFinite));
        TemChannel[] channels = [.. Moments.Zip(gateTimes, Channel)];
        return channels is [] ? null : new(channels, Gps: [], Lasers: [], Unmodelled: []);
    }

    private static TemChannel Channel(string moment, double[] times)
    {
        var gates = times.Select((time, i) => new TemGate(i + 1, 0.9 * time, 1.1 * time, Factor: 1, SystemDefaults.UniformError));
        return new(moment, 'z', Receiver: new(0, 0), Loop: [], [.. gates]);
    }

    [GeneratedRegex(@"Gates for channel \d+ *:(.*)")]
    private static partial Regex GateTimes();
}
