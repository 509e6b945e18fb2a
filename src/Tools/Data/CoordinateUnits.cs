using System.Globalization;
using System.Text.RegularExpressions;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Gdal;

namespace AeroGeo.Tools.Data;

/// <summary>Brings eastings and northings from the unit that a file states for them to that of their CRS.</summary>
internal static partial class CoordinateUnits
{
    /// <summary>Units that differ by less than this share are the same: "feet" may mean any of the feet of surveying.</summary>
    private const double SameUnit = 1e-5;

    /// <summary>The length of a unit, also as UDUNITS and PROJ spell it: "100 km", "US_survey_foot".</summary>
    /// <returns>Null if it is no known length.</returns>
    public static double? Metres(string? unit)
    {
        var match = Multiple().Match(unit ?? "");
        var name = SurveyFoot().Replace(match.Groups["name"].Value, "ftUS");
        var times = double.TryParse(match.Groups["times"].Value, NumberStyles.Float, null, out var number) ? number : 1;
        return times * Units.Factor(name, Units.Metre) is > 0 and var metres ? metres : null;
    }

    /// <summary>What turns a coordinate into the unit of a CRS. The log tells of any other factor than 1.</summary>
    /// <param name="isOwn">Whether the file states that CRS. If not, "m" is passed over, as programs write it for any unknown unit.</param>
    public static double Factor((string Name, string? Unit) coordinate, Crs crs, bool isOwn, string file, IReporter report)
    {
        if (crs.IsGeographic || Metres(coordinate.Unit) is not { } metres || Math.Abs((metres / crs.MetresPerUnit) - 1) < SameUnit)
        {
            return 1;
        }

        var conflict = $"{file}: {coordinate.Name} is in {coordinate.Unit}, but {crs} is not";
        if (metres != 1)
        {
            report.Note($"{conflict}, so it was converted");
        }
        else if (isOwn)
        {
            report.Warn($"{conflict}, so it was converted. If the stated unit is wrong, give the CRS as an option.");
        }
        else
        {
            report.Warn($"{conflict}. Its numbers were kept; if they are metres, give a CRS in metres.");
            return 1;
        }

        return metres / crs.MetresPerUnit;
    }

    [GeneratedRegex(@"^((?<times>[0-9.]+(e[-+]?[0-9]+)?) *)?(?<name>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Multiple();

    [GeneratedRegex("^(us[ _]survey[ _]f(oo|ee)t|f(oo|ee)t[ _]us)$", RegexOptions.IgnoreCase)]
    private static partial Regex SurveyFoot();
}
