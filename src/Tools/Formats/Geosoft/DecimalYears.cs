namespace AeroGeo.Tools.Formats.Geosoft;

/// <summary>Geosoft's dates: the year, plus the share of its 365 or 366 days that has passed.</summary>
internal static class DecimalYears
{
    /// <summary>In days, how far single precision or four decimals can move a midnight.</summary>
    private const double Rounding = 0.03;

    /// <summary>In days, how far double precision can.</summary>
    private const double Noise = 1e-6;

    /// <param name="isRounded">Whether a moment shortly before midnight stands for that midnight.</param>
    /// <returns>Null for a number that is no year of a survey.</returns>
    public static DateOnly? DateOf(double years, bool isRounded)
    {
        if (years is not (>= 1900 and < 2100))
        {
            return null;
        }

        var year = (int)years;
        var days = (years - year) * (DateTime.IsLeapYear(year) ? 366 : 365);
        return new DateOnly(year, 1, 1).AddDays((int)(days + (isRounded ? Rounding : Noise)));
    }

    /// <summary>Whether a date has lost digits, by single precision or by being written with up to eight decimals.</summary>
    public static bool IsRounded(double years) => (float)years == years || Math.Round(years, 8) == years;
}
