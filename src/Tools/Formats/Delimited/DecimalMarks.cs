using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Tells a table's decimal mark from its numbers.</summary>
internal static class DecimalMarks
{
    /// <returns><see cref="DecimalMark.Auto"/> if both marks are in use; null if no number shows it.</returns>
    public static DecimalMark? ProvedBy(IEnumerable<string> numbers) =>
        numbers.Select(NumberText.MarkProvedBy).OfType<DecimalMark>().Distinct().ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => DecimalMark.Auto,
        };

    /// <summary>Refuses a number such as 1,234, for a table that does not show its mark.</summary>
    public static void RefuseIfDoubtful(string number, string file)
    {
        if (number.Contains(',') && NumberText.Doubtful().IsMatch(number))
        {
            throw new RefusalException(
                $"{file}: the comma in {number} may mark decimals or thousands. Give --decimal comma or --decimal point."
            );
        }
    }
}
