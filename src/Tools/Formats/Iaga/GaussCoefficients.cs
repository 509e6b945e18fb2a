using AeroGeo.Engine.Magnetics;
using AeroGeo.Tools.Platform;
using AeroGeo.Tools.Platform.Text;

namespace AeroGeo.Tools.Formats.Iaga;

/// <summary>Reads a main-field model in either of IAGA's layouts: the table with a column of secular variation, or SHC.</summary>
internal sealed class GaussCoefficients
{
    private const int MostCharacters = 8 << 20;

    private static readonly char[] Separators = [' ', '\t', ',', ';', '"', '\r'];

    private readonly string name;
    private readonly Dictionary<(int Degree, int Order, bool IsSine), GaussCoefficient> terms = [];

    private GaussCoefficients(string name) => this.name = name;

    public static MainField Read(string name, Stream source)
    {
        var rows = TextLines
            .ReadAll(name, source, MostCharacters)
            .Split('\n')
            .Select((line, index) => new Row(index + 1, line.Split('#')[0].Split(Separators, StringSplitOptions.RemoveEmptyEntries)))
            .Where(row => row.Cells.Length > 0)
            .ToList();
        var heading = rows.FindIndex(row => row.Cells[0].Equals("g/h", StringComparison.OrdinalIgnoreCase));
        if (heading >= 0)
        {
            return new GaussCoefficients(name).ReadTable(rows[heading..]);
        }

        // The fourth number of an SHC file is the order of its splines in time, and 2 means straight lines.
        if (rows.Count >= 3 && rows[0].Cells is [_, _, _, "2", _, ..])
        {
            return new GaussCoefficients(name).ReadShc(rows);
        }

        throw new RefusalException($"{name} is neither IAGA's table of Gauss coefficients nor an SHC file that is linear in time.");
    }

    /// <summary>
    /// Each row below the heading holds g or h, the degree, the order, a value for each epoch, and the secular variation.
    /// </summary>
    private MainField ReadTable(List<Row> rows)
    {
        var stated = Numbers(rows[0], [.. rows[0].Cells.Skip(3).SkipLast(1)]);
        double[] epochs = stated is [] ? [] : [.. stated, stated[^1] + MainField.ForecastYears];
        CheckEpochs(rows[0], epochs);
        foreach (var row in rows.Skip(1))
        {
            var (degree, order, values) = Term(row, row.Cells[1..], epochs.Length);
            values[^1] = MainField.Forecast(values[^2], secularVariation: values[^1]);
            Add(row, degree, order, isSine: row.Cells[0] is "h" or "H", values);
        }

        return Model(epochs, terms.Keys.Select(term => term.Degree).DefaultIfEmpty(1).Max());
    }

    /// <summary>The first row states the highest degree, the second the epochs, and each other a degree, an order and its values.</summary>
    private MainField ReadShc(List<Row> rows)
    {
        var epochs = Numbers(rows[1], rows[1].Cells);
        CheckEpochs(rows[1], epochs);
        foreach (var row in rows.Skip(2))
        {
            var (degree, order, values) = Term(row, row.Cells, epochs.Length);

            // SHC marks h by a negative order, or by giving the order a second time.
            var isSine = order < 0 || terms.ContainsKey(((int)degree, (int)order, false));
            Add(row, degree, order, isSine, values);
        }

        return Model(epochs, Number(rows[0], rows[0].Cells[1]));
    }

    private void CheckEpochs(Row row, double[] epochs)
    {
        if (epochs.Length < 2 || Enumerable.Range(1, epochs.Length - 1).Any(i => epochs[i] <= epochs[i - 1]))
        {
            throw new RefusalException($"{name}, row {row.Number}: the epochs must be two or more years in ascending order.");
        }
    }

    private (double Degree, double Order, double[] Values) Term(Row row, string[] cells, int epochCount)
    {
        var numbers = Numbers(row, cells);
        if (numbers.Length != 2 + epochCount || numbers[0] is < 1 or > MainField.HighestDegree || Math.Abs(numbers[1]) > numbers[0])
        {
            throw new RefusalException(
                $"{name}, row {row.Number}: expected a degree up to {MainField.HighestDegree}, an order and {epochCount} coefficients."
            );
        }

        return (numbers[0], numbers[1], numbers[2..]);
    }

    private void Add(Row row, double degree, double order, bool isSine, double[] values)
    {
        var term = new GaussCoefficient((int)degree, (int)Math.Abs(order), isSine, values);
        if ((isSine && order == 0) || !terms.TryAdd((term.Degree, term.Order, isSine), term))
        {
            throw new RefusalException($"{name}, row {row.Number}: degree {degree} and order {order} come too often.");
        }
    }

    private MainField Model(double[] epochs, double degree)
    {
        var expected = degree * (degree + 2);
        if (terms.Count != expected)
        {
            throw new RefusalException(
                $"{name} has {terms.Count} of the {expected} coefficients up to degree {degree}. It may have been cut short."
            );
        }

        return new(epochs, [.. terms.Values]);
    }

    private double[] Numbers(Row row, string[] cells) => Array.ConvertAll(cells, cell => Number(row, cell));

    private double Number(Row row, string cell)
    {
        if (!NumberText.TryParse(cell, DecimalMark.Point, out var value) || !double.IsFinite(value))
        {
            throw new RefusalException($"{name}, row {row.Number}: {Phrases.Quote(cell)} is not a number.");
        }

        return value;
    }

    /// <summary>A row that is not empty, without its comment. Its number counts from 1.</summary>
    private sealed record Row(int Number, string[] Cells);
}
