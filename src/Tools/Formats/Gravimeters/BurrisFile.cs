using System.Text.RegularExpressions;
using AeroGeo.Engine.Gravity.Readings;

namespace AeroGeo.Tools.Formats.Gravimeters;

/// <summary>The text file of a ZLS Burris, which has no header.</summary>
/// <remarks>
/// A row holds station, perhaps an operator, meter, date, time, gravity, dial, feedback, tide, four more values, elevation, latitude
/// and longitude.
/// </remarks>
internal static partial class BurrisFile
{
    public static bool IsReading(MeterRow row) => Reading().IsMatch(row.Text);

    public static MeterReading Read(MeterRow row)
    {
        var cells = row.Text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        if (
            cells is not [_, .., var meter, var date, var time, var value, var dial, _, var tide, _, _, _, _, var height, var y, var x]
            || cells.Length > 16
        )
        {
            throw row.Refuse("a Burris reading has 15 or 16 values");
        }

        return new(Station: cells[0], meter, row.Time(date, time), row.Number(value))
        {
            Tide = row.Number(tide),
            HasTide = true,
            DialSetting = row.Number(dial),
            Longitude = row.Number(x),
            Latitude = row.Number(y),
            Elevation = row.Number(height),
        };
    }

    [GeneratedRegex(@"^([^\s,]+[\s,]+){2,3}[0-9]{4}[/-][0-9]+[/-][0-9]+[\s,]+[0-9:]{7,8}([\s,]+-?[0-9.]+){11}$")]
    private static partial Regex Reading();
}
