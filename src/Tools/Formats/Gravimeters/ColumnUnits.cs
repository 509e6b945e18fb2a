using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>Converts the columns of gravity tables from the units that they state, as the door does a survey's channels.</summary>
internal static partial class ColumnUnits
{
    public const string Milligal = "mGal";

    /// <summary>How a name may end to state a unit of gravity, as a pattern for a role.</summary>
    public const string GravityEnding = "(?:[muµ]gal)?";

    /// <summary>The unit in a column's header, or in a name such as "tide (uGal)" or "instrument_height_cm"; null for none.</summary>
    public static string? StatedUnit(this Column column) =>
        column.Unit
        ?? UnitNames.Within(column.Name)
        ?? (UnitInName().Match(column.Name) is { Success: true } match ? match.Groups["unit"].Value : null);

    /// <summary>What turns a column into a unit: 1 if it states none, or with a warning one that cannot be converted.</summary>
    public static double FactorTo(this Column column, string unit, RunContext run)
    {
        if (column.StatedUnit() is not { } stated)
        {
            return 1;
        }

        if (Units.Factor(stated, unit) is not { } factor)
        {
            run.WarnOnce($"{column.Name} is said to be in {Phrases.Quote(stated)}, which cannot be converted, and is taken as {unit}.");
            return 1;
        }

        if (factor != 1)
        {
            run.NoteOnce($"Converting {column.Name} from {stated} to {unit}");
        }

        return factor;
    }

    public static double[] ReadIn(this Column column, string unit, RunContext run)
    {
        var factor = column.FactorTo(unit, run);
        return Array.ConvertAll(column.ToNumbers(), value => value * factor);
    }

    /// <summary>A last bracket counts if it looks like a unit of gravity, since others hold remarks such as "raw".</summary>
    [GeneratedRegex(@"[(\[](?<unit>gu|[^()\[\]]*(?:gal|/s)[^()\[\]]*)[)\]]$|(?<unit>[muµ]gal|[cm]m)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitInName();
}
