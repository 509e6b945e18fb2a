using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Toolboxes.Common;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>A table of checks, each with its measured value, its limits and whether it keeps to them.</summary>
internal sealed class Verdicts
{
    public ResultTable Table { get; } = new("check", "where", "value", "unit", "lowest", "highest", "result");

    public int Failed { get; private set; }

    /// <param name="value">NaN if the survey lacks what the check needs.</param>
    public void Add(string check, string where, double value, string unit, double? lowest = null, double? highest = null)
    {
        var fails = value < lowest || value > highest;
        Failed += fails ? 1 : 0;
        Table.Add(
            check,
            where,
            RoundNumbers.Significant(value, 3),
            unit,
            lowest,
            highest,
            double.IsNaN(value) ? "no data"
                : fails ? "FAIL"
                : (lowest ?? highest) is null ? ""
                : "pass"
        );
    }

    /// <summary>Adds the greatest of some values, with its place.</summary>
    public void AddWorst(string check, IEnumerable<(string Where, double Value)> values, string unit, double highest)
    {
        var (where, value) = values.Where(item => !double.IsNaN(item.Value)).DefaultIfEmpty(("", double.NaN)).MaxBy(item => item.Item2);
        Add(check, where, value, unit, highest: highest);
    }
}
