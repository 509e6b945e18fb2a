using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Iaga;

/// <summary>Reads a main-field model in either of IAGA's layouts: the table with a column of secular variation, or SHC.</summary>
internal static class GaussCoefficients
{
    private const int MostCharacters = 8 << 20;

    public static MainField Read(string name, Stream source)
    {
        var rows = TextLines
            .ReadAll(name, source, MostCharacters)
            .Split('\n')
            .Select(
                (line, i) =>
                    (
                        Number: i + 1,
                        Cells: line.Split('#')[0].Split([' ', '\t', ',', ';', '"', '\r'], StringSplitOptions.RemoveEmptyEntries)
                    )
            )
            .Where(row => row.Cells.Length > 0)
            .ToList();
        var head = rows.FindIndex(row => row.Cells[0].Equals("g/h", StringComparison.OrdinalIgnoreCase));
        var isTable = head >= 0;
        if (!isTable && rows is not [(_, [_, _, _, "2", _, ..]), _, _, ..])
        {
            throw new RefusalException($"{name} is neither IAGA's table of Gauss coefficients nor an SHC file that is linear in time.");
        }

        double[] Numbers(int number, string[] cells) =>
            Array.ConvertAll(cells, cell =>
                NumberText.TryParse(cell, DecimalMark.Point, out var value) && double.IsFinite(value)
                    ? value
                    : throw new RefusalException($"{name}, row {number}: {Phrases.Quote(cell)} is not a number.")
            );
        head = isTable ? head : 1;
        var epochs = Numbers(rows[head].Number, isTable ? [.. rows[head].Cells.Skip(3).SkipLast(1)] : rows[head].Cells);
        epochs = isTable && epochs.Length > 0 ? [.. epochs, epochs[^1] + MainField.ForecastYears] : epochs;
        if (epochs.Length < 2 || epochs.Zip(epochs.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw new RefusalException($"{name}, row {rows[head].Number}: the epochs must be two or more years in ascending order.");
        }

        var terms = new Dictionary<(int Degree, int Order, bool IsSine), double[]>();
        foreach (var (number, cells) in rows.Skip(head + 1))
        {
            if (
                Numbers(number, cells[(isTable ? 1 : 0)..]) is not [>= 1 and <= MainField.HighestDegree and var n, var m, .. var values]
                || values.Length != epochs.Length
                || Math.Abs(m) > n
            )
            {
                throw new RefusalException(
                    $"{name}, row {number}: expected a degree up to {MainField.HighestDegree}, an order and {epochs.Length} coefficients."
                );
            }

            // SHC marks h by a negative order, or by giving the order a second time.
            var isSine = isTable ? cells[0] is "h" or "H" : m < 0 || terms.ContainsKey(((int)n, (int)m, false));
            values[^1] = isTable ? MainField.Forecast(values[^2], values[^1]) : values[^1];
            if ((isSine && m == 0) || !terms.TryAdd(((int)n, (int)Math.Abs(m), isSine), values))
            {
                throw new RefusalException($"{name}, row {number}: degree {n} and order {m} come too often.");
            }
        }

        var degree = isTable
            ? terms.Keys.Select(term => term.Degree).DefaultIfEmpty(1).Max()
            : Numbers(rows[0].Number, rows[0].Cells[1..2])[0];
        return terms.Count == degree * (degree + 2)
            ? new(epochs, [.. terms.Select(term => new GaussCoefficient(term.Key.Degree, term.Key.Order, term.Key.IsSine, term.Value))])
            : throw new RefusalException(
                $"{name} has {terms.Count} of the {degree * (degree + 2)} coefficients up to degree {degree}. It may have been cut short."
            );
    }
}
