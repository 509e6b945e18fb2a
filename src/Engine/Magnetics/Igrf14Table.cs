using System.Globalization;

namespace AeroGeo.Engine.Magnetics;

/// <summary>The Gauss coefficients of IGRF-14 (IAGA 2024), which are built into the engine as the resource igrf14.csv.</summary>
/// <remarks>A row holds g or h, the degree, the order, a value in nT for each epoch, and the secular variation in nT per year.</remarks>
internal static class Igrf14Table
{
    private const int FirstEpochColumn = 3;

    public static MainField Load()
    {
        using var reader = new StreamReader(typeof(Igrf14Table).Assembly.GetManifestResourceStream("igrf14")!);
        var rows = new List<string[]>();
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#'))
            {
                rows.Add(line.Split(','));
            }
        }

        var epochs = Numbers(rows[0][FirstEpochColumn..^1]);
        return new([.. epochs, epochs[^1] + MainField.ForecastYears], rows[1..].ConvertAll(Coefficient));
    }

    private static GaussCoefficient Coefficient(string[] cells)
    {
        var degree = int.Parse(cells[1], CultureInfo.InvariantCulture);
        var order = int.Parse(cells[2], CultureInfo.InvariantCulture);
        var values = Numbers(cells[FirstEpochColumn..]);
        values[^1] = MainField.Forecast(values[^2], secularVariation: values[^1]);
        return new(degree, order, IsSine: cells[0] == "h", values);
    }

    private static double[] Numbers(string[] cells) => Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture));
}
