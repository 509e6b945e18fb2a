using System.Text.RegularExpressions;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Formats.Tables;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Import;

/// <summary>Reads a column of coordinates as numbers, and angles as degrees toward east or north.</summary>
internal static partial class CoordinateValues
{
    /// <summary>An angle may be in radians, or have minutes and seconds; its hemisphere may be in it, its unit or the next column.</summary>
    public static Func<int, double> ReaderOf(Column column, SourceTable table)
    {
        double Value(int record) =>
            column.Number(record) is var number && double.IsNaN(number) && column.IsText && column.Text(record) is { } text
                ? Angles.Parse(text) ?? double.NaN
                : number;
        var isLatitude = Roles.Latitude.Fits(column.Name);
        if (!isLatitude && !Roles.Longitude.Fits(column.Name))
        {
            return Value;
        }

        // "Latitude (S)" has been given the unit s.
        var unit = UnitNames.InBrackets(column.Name) ?? column.Unit ?? "";
        if (unit == "rad")
        {
            return record => double.RadiansToDegrees(Value(record));
        }

        if ((isLatitude ? South() : West()).IsMatch(unit))
        {
            return record => -Math.Abs(Value(record));
        }

        var other = table.Find((isLatitude ? Roles.Longitude : Roles.Latitude).In(table.Names));
        var sides = LettersAfter(column, table);

        // A single column of N and S, or of E and W, may as well be the direction flown.
        var areHemispheres = sides is not null && (Side().IsMatch(ChannelNames.Bare(sides.Name)) || LettersAfter(other, table) is not null);
        return areHemispheres ? record => sides!.Text(record) is "S" or "W" ? -Math.Abs(Value(record)) : Value(record) : Value;
    }

    /// <summary>The next column, if it holds nothing but the letters of an angle's two hemispheres.</summary>
    private static Column? LettersAfter(Column? angle, SourceTable table)
    {
        string[] letters = angle is not null && Roles.Latitude.Fits(angle.Name) ? ["N", "S"] : ["E", "W"];
        var next = table.Columns.SkipWhile(other => other != angle).ElementAtOrDefault(1);
        var texts = next is { IsText: true } ? CoordinateColumns.SomeOf(next.Count).Select(next.Text).OfType<string>().ToList() : [];
        return texts is not [] && texts.TrueForAll(letters.Contains) ? next : null;
    }

    [GeneratedRegex(@"^((decimal )?deg(rees?)?[ _.]+|° ?|deg(?=(?-i:S)))?(s|south)$", RegexOptions.IgnoreCase)]
    private static partial Regex South();

    [GeneratedRegex(@"^((decimal )?deg(rees?)?|°)?[ _.]*(w|west)$", RegexOptions.IgnoreCase)]
    private static partial Regex West();

    [GeneratedRegex("^(ns|ew|we|nors|eorw|hemi?.*|lat.+|lon.+)$")]
    private static partial Regex Side();
}
