using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Reports the numbers that stood for "no value", and points out those that seem to.</summary>
internal static class Dummies
{
    public static void Report(SourceTable table, IReporter report)
    {
        if (table.Columns.Sum(column => column.DummiesMet) is > 0 and var count)
        {
            report.Note($"{Phrases.Count(count, "dummy value")} became NULL");
        }

        if (table.Exported is null && table.Columns.FindAll(column => DummyValues.LooksLikeOne(column.Lowest)) is { Count: > 0 } suspects)
        {
            var values = string.Join(',', suspects.Select(column => column.Lowest).Distinct());
            report.Warn(
                $"{table.Name}: {values} in {Phrases.List(suspects.Select(column => column.Name), 5)} looks like a dummy, but was kept as a value. "
                    + $"If it means 'no value', import with --dummy {values}."
            );
        }
    }
}
