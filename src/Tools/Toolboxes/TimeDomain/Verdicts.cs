using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Toolboxes.Common;

namespace AeroGeo.Tools.Toolboxes.TimeDomain;

/// <summary>A table of checks, each with its measured value, its limits and whether it keeps to them.</summary>
internal sealed class Verdicts
{
    public ResultTable Table { get; } = new("check", "where", "value", "unit", "lowest", "highest", "result");

    public int Failed { get; private set; }

    /// <summary>The number of checks that the survey lacks the data for.</summary>
    public int Unchecked { get; private set; }

    /// <param name="value">NaN if the survey lacks what the check needs.</param>
    public void Add(string check, double value, string unit, double? lowest = null, double? highest = null, string where = "")
    {
        var result = "pass";
        if (double.IsNaN(value))
        {
            result = "no data";
            Unchecked++;
        }
        else if (value < lowest || value > highest)
        {
            result = "FAIL";
            Failed++;
        }
        else if (lowest is null && highest is null)
        {
            result = "";
        }

        Table.Add(check, where, RoundNumbers.Significant(value, 3), unit, lowest, highest, result);
    }

    /// <summary>Adds the greatest of some values, with its place.</summary>
    public void AddWorst(string check, IEnumerable<(string Where, double Value)> values, string unit, double highest)
    {
        var known = values.Where(item => !double.IsNaN(item.Value));
        var (where, value) = known.DefaultIfEmpty((Where: "", Value: double.NaN)).MaxBy(item => item.Value);
        Add(check, value, unit, highest: highest, where: where);
    }
}
