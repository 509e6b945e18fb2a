namespace AeroGeo.Engine.Gridding;

/// <summary>The exact Euclidean distance transform of Felzenszwalb and Huttenlocher (2012).</summary>
internal static class DistanceField
{
    private const float Far = 1e9f;

    /// <summary>For every cell, the distance in cells from its centre to that of the nearest marked cell.</summary>
    /// <returns>About 1e9 throughout if no cell is marked.</returns>
    public static float[] To(GridFrame frame, IEnumerable<int> markedCells)
    {
        var distances = new float[frame.Count];
        Array.Fill(distances, Far);
        foreach (var cell in markedCells)
        {
            distances[cell] = 0;
        }

        SpreadAlongColumns(distances, frame.Columns);
        var envelope = new Parabola[frame.Columns];
        for (var row = 0; row < frame.Rows; row++)
        {
            SpreadAlongRow(distances.AsSpan(row * frame.Columns, frame.Columns), envelope);
        }

        return distances;
    }

    /// <summary>Finds each cell's distance to the nearest mark in its own column, by one sweep down and one up.</summary>
    private static void SpreadAlongColumns(float[] distances, int columns)
    {
        for (var cell = columns; cell < distances.Length; cell++)
        {
            distances[cell] = Math.Min(distances[cell], distances[cell - columns] + 1);
        }

        for (var cell = distances.Length - columns - 1; cell >= 0; cell--)
        {
            distances[cell] = Math.Min(distances[cell], distances[cell + columns] + 1);
        }
    }

    /// <summary>Turns distances within columns into distances in the plane, by the lower envelope of their parabolas.</summary>
    private static void SpreadAlongRow(Span<float> row, Parabola[] envelope)
    {
        var last = -1;
        for (var column = 0; column < row.Length; column++)
        {
            var height = (double)row[column] * row[column];
            var lowestFrom = double.NegativeInfinity;
            for (; last >= 0; last--)
            {
                var other = envelope[last];
                lowestFrom = ((height - other.Height) / (2.0 * (column - other.Column))) + ((column + other.Column) / 2.0);
                if (lowestFrom > other.LowestFrom)
                {
                    break;
                }
            }

            envelope[++last] = new(column, height, lowestFrom);
        }

        for (var column = row.Length - 1; column >= 0; column--)
        {
            while (envelope[last].LowestFrom > column)
            {
                last--;
            }

            double along = column - envelope[last].Column;
            row[column] = (float)Math.Sqrt((along * along) + envelope[last].Height);
        }
    }

    /// <summary>The squared distance (x − Column)² + Height from a place x in a row to the nearest mark in one column.</summary>
    /// <param name="LowestFrom">The x from which on it lies below the parabolas of all earlier columns.</param>
    private readonly record struct Parabola(int Column, double Height, double LowestFrom);
}
