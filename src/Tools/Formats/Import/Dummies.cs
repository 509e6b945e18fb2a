using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Reports the numbers that stood for "no value", and points out those that seem to.</summary>
internal static class Dummies
{
    /// <summary>−999, −999.9, −999.99, −9999 and so on: suspect if nothing in their column is lower.</summary>
    private static readonly double[] Usual =
    [
        .. from nines in Enumerable.Range(3, 8)
        from decimals in Enumerable.Range(0, 7)
        select double.Parse($"-{new('9', nines)}.{new('9', decimals)}0"),
    ];

    public static bool LooksLikeOne(double lowest) => Usual.Contains(lowest);

    public static void Report(SourceTable table, IReporter report)
    {
        if (table.Columns.Sum(column => column.DummiesMet) is > 0 and var count)
        {
            report.Note($"{Phrases.Count(count, "dummy value")} became NULL");
        }

        if (table.Exported is null && table.Columns.FindAll(column => LooksLikeOne(column.Lowest)) is { Count: > 0 } suspects)
        {
            var values = string.Join(',', suspects.Select(column => column.Lowest).Distinct());
            report.Warn(
                $"{table.Name}: {values} in {Phrases.List(suspects.Select(column => column.Name), 5)} looks like a dummy, but was kept as a value. "
                    + $"If it means 'no value', import with --dummy {values}."
            );
        }
    }
}
