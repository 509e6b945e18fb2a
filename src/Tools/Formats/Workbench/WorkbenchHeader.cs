using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Workbench;

/// <summary>What the header of an Aarhus Workbench export says beyond its dummy and CRS, which are read as in any file.</summary>
internal static partial class WorkbenchHeader
{
    public static void Apply(SourceTable table)
    {
        var header = new KeywordHeader(table.Header);
        if ((header.Text("WB VERSION") ?? header.Text("MODEL UNIT")) is null)
        {
            return;
        }

        // Older versions write only "db/dt", which is kept, so that the tools can say that they do not know it.
        var quantity = header.Text("DATA UNIT");
        var data = quantity?.Split('[', ']').ElementAtOrDefault(1) ?? quantity;
        var length = UnitNames.Tidy(header.Text("LENGTH UNIT")) ?? "m";
        table.TimeFormat = TimeFormat.Days;
        foreach (var column in table.Columns)
        {
            var kind = UnitByName().Match(column.Name).Groups;
            column.Unit ??= kind switch
            {
                _ when kind["data"].Success => UnitNames.Tidy(data),
                _ when kind["rho"].Success => UnitNames.OhmMetre,
                _ when kind["sigma"].Success => "mS/m",
                _ when kind["length"].Success => length,
                _ => null,
            };
        }
    }

    [GeneratedRegex(
        @"^((?<data>DBDT_CH\d+GT\d+|DATA_\d+)|(?<rho>RHO(_I)?_\d+)|(?<sigma>SIGMA(_I)?_\d+)|(?<length>(DEP_(TOP|BOT)|THK)_\d+|DOI_\w+|ELEVATION|TOPO|(INV|DELTA)?ALT|[RT]X_ALTITUDE))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UnitByName();
}
