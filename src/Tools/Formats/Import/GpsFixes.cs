using AeroGeo.Engine.Surveys;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Gives positions and altitudes to the readings that an instrument made between its GPS fixes.</summary>
internal static class GpsFixes
{
    /// <summary>Where more than this share of the records has no fix, the GPS is slow, and has not just dropped out.</summary>
    private const double LeastShareBetween = 1 / 3.0;

    public static void Interpolate(SourceTable table, Positions positions, Column? time, IReporter report)
    {
        var (x, y, crs) = positions;
        if (time is null || table.Exported is not null || !(table.IsGpsLog || IsSlow(x.Count(double.IsFinite), x.Length)))
        {
            return;
        }

        var seconds = time.ToNumbers();
        var placed = Enumerable.Range(0, x.Length).Where(record => double.IsFinite(x[record] + seconds[record])).ToArray();
        var fixes = table.IsGpsLog ? WithoutRepeats(placed, x, y) : placed;
        foreach (var altitude in table.Columns.FindAll(column => !column.IsText && Roles.Altitude.Fits(column.Name)))
        {
            InterpolateAltitude(altitude, table, x, seconds, report);
        }

        if (IsSlow(fixes.Length, x.Length))
        {
            BetweenFixes.Interpolate(x, seconds, fixes, crs.IsGeographic ? 360 : double.PositiveInfinity);
            var filled = BetweenFixes.Interpolate(y, seconds, fixes);
            report.Note($"The positions of {Phrases.Count(filled, "record")} were interpolated between {fixes.Length:N0} GPS fixes");
        }
    }

    private static bool IsSlow(int fixes, int records) => fixes > 1 && fixes < (1 - LeastShareBetween) * records;

    /// <summary>Some loggers write the last fix again until the next one comes.</summary>
    private static int[] WithoutRepeats(int[] placed, double[] x, double[] y)
    {
        var moved = placed.Where(record => record == 0 || x[record] != x[record - 1] || y[record] != y[record - 1]).ToArray();
        var gaps = moved.Zip(moved.Skip(1), (before, after) => after - before).ToList();

        // An instrument that stood still for a while also repeats its position, but not between every two fixes.
        return 2 * gaps.Count(gap => gap > 1) > gaps.Count ? moved : placed;
    }

    private static void InterpolateAltitude(Column altitude, SourceTable table, double[] x, double[] seconds, IReporter report)
    {
        var values = altitude.ToNumbers();
        for (var record = 0; record < values.Length; record++)
        {
            values[record] = double.IsNaN(x[record]) && values[record] == 0 ? double.NaN : values[record];
        }

        var fixes = Enumerable.Range(0, values.Length).Where(record => double.IsFinite(values[record] + seconds[record])).ToArray();
        if (IsSlow(fixes.Length, values.Length))
        {
            BetweenFixes.Interpolate(values, seconds, fixes);
            table.Refill(altitude, values);
            report.Note($"{altitude.Name} was interpolated in time between {fixes.Length:N0} GPS fixes");
        }
    }
}
