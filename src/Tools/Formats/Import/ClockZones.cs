using System.Numerics.Tensors;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>What a time column's name, unit and neighbour say of its clock.</summary>
internal static partial class ClockZones
{
    private const double Hour = 3600;

    /// <summary>Whether the column says which zone it is in: by its name or unit, or in its values.</summary>
    public static bool IsStated(Column clock) => Zone().IsMatch($"{clock.Name} {clock.Unit}") || HasZoneInValues(clock);

    /// <summary>Applies a next column of AM and PM to seconds since midnight.</summary>
    public static void ApplyHalves(double[] seconds, Column clock, SourceTable table, IReporter report)
    {
        var halves = table.Columns.SkipWhile(other => other != clock).ElementAtOrDefault(1);
        if (halves is not { IsText: true })
        {
            return;
        }

        string? HalfOf(int record) => halves.Text(record)?.ToUpperInvariant();
        if (Enumerable.Range(0, halves.Count).Select(HalfOf).OfType<string>().FirstOrDefault() is not ("AM" or "PM"))
        {
            return;
        }

        var unknown = 0;
        for (var record = 0; record < seconds.Length; record++)
        {
            if (seconds[record] < 13 * Hour)
            {
                var start = HalfOf(record) switch
                {
                    "AM" => 0,
                    "PM" => 12 * Hour,
                    _ => double.NaN,
                };
                seconds[record] = start + (seconds[record] % (12 * Hour));
                unknown += double.IsNaN(start) ? 1 : 0;
            }
        }

        if (unknown > 0)
        {
            report.Warn($"{table.Name}: {Phrases.Count(unknown, "record")} with neither AM nor PM in {halves.Name} got no time.");
        }
    }

    /// <summary>Applies a zone such as UTC+2 in the name or unit.</summary>
    public static void BringToUtc(double[] seconds, Column clock, SourceTable table, IReporter report)
    {
        var words = $"{clock.Name} {clock.Unit}";
        if (Zone().Match(words) is { Groups: var zone } && zone["hours"].Success && !HasZoneInValues(clock))
        {
            var minutes = zone["minutes"].Success ? double.Parse(zone["minutes"].Value) : 0;
            var ahead = (zone["sign"].Value == "+" ? 1 : -1) * ((Hour * double.Parse(zone["hours"].Value)) + (60 * minutes));
            TensorPrimitives.Subtract(seconds, ahead, seconds);
            report.Note($"{table.Name}: {clock.Name} is in {zone[0].Value}, and was brought to UTC");
        }
        else if (words.Contains("local", StringComparison.OrdinalIgnoreCase) && !HasZoneInValues(clock))
        {
            report.Warn($"{table.Name}: {clock.Name} is local time, but is taken as UTC. To state its zone, name it like 'time [UTC+2]'.");
        }
    }

    private static bool HasZoneInValues(Column clock) => clock is { IsText: true, Count: > 0 } && ZoneAtEnd().IsMatch(clock.Text(0) ?? "");

    [GeneratedRegex(
        @"(UTC|GMT)( ?(?<sign>[-+−]) ?(?<hours>(1[0-4]|0?[0-9])(\.[0-9]+)?)(:?(?<minutes>[0-5][0-9]))?(?![0-9]))?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Zone();

    [GeneratedRegex(@":[0-9.,]+ ?(Z|UTC|GMT|[-+][0-9]{2}(:?[0-9]{2})?)$")]
    private static partial Regex ZoneAtEnd();
}
