using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>A spreadsheet's last row, if it sums the others and has no caption to say so.</summary>
internal static class TotalsRow
{
    private const int FewestRecords = 4;

    /// <summary>The sums of a spreadsheet are shown with fewer digits than it adds.</summary>
    private const double Tolerance = 1e-6;

    public static void Remove(SourceTable table, CoordinateColumns coordinates, IReporter report)
    {
        var last = table.Count - 1;
        bool EndsInSum(Column column)
        {
            var sum = Enumerable.Range(0, last).Select(column.Number).Where(double.IsFinite).Sum();
            return Math.Abs(column.Number(last) - sum) < Tolerance * Math.Abs(sum) && Math.Abs(sum) > 2 * Math.Abs(column.Number(last - 1));
        }

        var isSpreadsheet = table is { Geometry: null, Exported: null, Clock: null, Sections: [] };
        if (isSpreadsheet && table.Count >= FewestRecords && EndsInSum(coordinates.East) && EndsInSum(coordinates.North))
        {
            table.Keep([.. Enumerable.Range(0, last)]);
            report.Warn($"{table.Name}: the last row holds the totals of {coordinates}, and was left out.");
        }
    }
}
