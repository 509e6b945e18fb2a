using System.Runtime.CompilerServices;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Import;

/// <summary>Turns the numbers that stand for "no value" into NULL, and points out those that seem to.</summary>
internal static class Dummies
{
    /// <summary>Geosoft's own dummy is −1e32, and nothing measured is that large.</summary>
    private const double Huge = 1e30;

    /// <summary>−999, −999.9, −999.99, −9999 and so on: suspect if nothing in their column is lower.</summary>
    private static readonly double[] Usual =
        [.. from nines in Enumerable.Range(3, 8) from decimals in Enumerable.Range(0, 7) select double.Parse($"-{new('9', nines)}.{new('9', decimals)}0")];

    public static void Clear(SourceTable table, double[] given, IReporter report)
    {
        double[] dummies = table.Dummy is { } stated ? [stated, .. given] : given;
        long cleared = 0;
        var suspects = new List<(string Column, double Value)>();
        foreach (var column in table.Columns)
        {
            double lowest = 0;
            foreach (var chunk in column.Chunks())
            {
                cleared += Clear(chunk.Span, dummies, ref lowest);
            }

            if (Usual.Contains(lowest))
            {
                suspects.Add((column.Name, lowest));
            }
        }

        if (cleared > 0)
        {
            report.Note($"{Phrases.Count(cleared, "dummy value")} became NULL");
        }

        if (suspects.Count > 0)
        {
            var values = string.Join(',', suspects.Select(suspect => suspect.Value).Distinct());
            report.Warn($"{table.Name}: {values} in {Phrases.List(suspects.Select(suspect => suspect.Column), 5)} looks like a dummy, but was kept as a value. "
                + $"If it means 'no value', import with --dummy {values}.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Clear(Span<double> values, ReadOnlySpan<double> dummies, ref double lowest)
    {
        var cleared = 0;
        foreach (ref var value in values)
        {
            var isDummy = Math.Abs(value) >= Huge;
            foreach (var dummy in dummies)
            {
                isDummy |= value == dummy;
            }

            if (isDummy)
            {
                (value, cleared) = (double.NaN, cleared + 1);
            }
            else if (value < lowest)
            {
                lowest = value;
            }
        }

        return cleared;
    }
}
