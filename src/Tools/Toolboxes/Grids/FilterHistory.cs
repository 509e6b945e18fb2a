using System.Text.RegularExpressions;
using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Toolboxes.Common.Grids;

namespace AeroGeo.Tools.Toolboxes.Grids;

/// <summary>What a grid's history and unit say against filtering it.</summary>
internal static partial class FilterHistory
{
    /// <summary>Reduction to the pole may come before or after a linear filter, but only before these.</summary>
    private static readonly FilterKind[] NonLinear = [FilterKind.Tilt, FilterKind.TotalGradient, FilterKind.HorizontalGradient];

    /// <summary>Warns of a grid that is reduced to the pole already, or is neither a magnetic field nor a derivative of one.</summary>
    public static void WarnOfUnfitForReduction(FieldGrid grid, ToolRun run)
    {
        var filters = grid.Metadata.History.Where(step => step.Tool == run.Step.Tool)
            .Select(step => step.Parameters.GetValueOrDefault("filter", ""))
            .ToList();
        if (filters.Exists(name => Names(name, FilterKind.ReduceToPole)))
        {
            run.Report.Warn($"{grid.Name} is reduced to the pole already, says its history. A second reduction shifts its anomalies.");
        }
        else if (filters.Find(name => NonLinear.Any(kind => Names(name, kind))) is { } filter)
        {
            run.Report.Warn($"{grid.Name} comes from the filter {filter}, and is no magnetic field. Reduce to the pole first.");
        }
        else if (grid.Raster.Unit is { } unit && IsNotMagnetic(unit))
        {
            run.Report.Warn($"{grid.Name} is in {unit}, but reduction to the pole holds only for a magnetic field. Is it the right grid?");
        }
    }

    private static bool Names(string name, FilterKind kind) =>
        name.Replace("-", "", StringComparison.Ordinal).Equals($"{kind}", StringComparison.OrdinalIgnoreCase);

    private static bool IsNotMagnetic(string unit)
    {
        var ofField = PerMetre().Replace(unit, "");
        return (Units.IsKnown(unit) || Units.IsKnown(ofField)) && Units.Factor(ofField, Units.Nanotesla) is null;
    }

    [GeneratedRegex(@"(/m(²|\^[0-9.]+)?)+$")]
    private static partial Regex PerMetre();
}
