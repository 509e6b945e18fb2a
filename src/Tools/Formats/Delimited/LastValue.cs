using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Delimited;

/// <summary>Judges a file that ends without a line end, and so perhaps inside its last number.</summary>
internal static class LastValue
{
    /// <summary>So many earlier records prove how a column is written; fewer only suggest it.</summary>
    private const int ProvingRecords = 10;
    private const int SuggestingRecords = 2;

    /// <summary>Refuses or warns of a last number that is shorter than all before it.</summary>
    /// <param name="earlier">Cells of the same column in earlier records.</param>
    public static void Check(string cell, IEnumerable<string> earlier, string file, int row, IReporter report)
    {
        var numbers = earlier.Where(NumberText.IsNumber).ToList();
        if ((NumberText.IsMissing(cell) && cell is not ("" or "-")) || numbers.Count < SuggestingRecords)
        {
            return;
        }

        bool IsBelowUsual(Func<string, int> size) => numbers.Select(size).Distinct().ToList() is [var usual] && size(cell) < usual;
        if (IsBelowUsual(Decimals) && numbers.Count >= ProvingRecords && numbers.Count == earlier.Count())
        {
            throw Truncated(file, row);
        }

        if (cell != "" && (IsBelowUsual(Decimals) || (Decimals(cell) == 0 && IsBelowUsual(WholeDigits))))
        {
            report.Warn(
                $"{file} ends in {Phrases.Quote(cell)} without a line end, and the values above it are longer. Is the file whole?"
            );
        }
    }

    public static RefusalException Truncated(string file, int row) =>
        new($"{file} ends inside the last value of row {row}, so it is truncated. Get a whole copy, or remove that row.");

    /// <summary>The characters after the decimal mark, a power of ten included.</summary>
    public static int Decimals(string number) =>
        number.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var mark ? number.Length - mark - 1 : 0;

    private static int WholeDigits(string number) => number.TrimStart('-', '+').TakeWhile(char.IsAsciiDigit).Count();
}
