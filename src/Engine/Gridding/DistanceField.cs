namespace AeroGeo.Engine.Gridding;

/// <summary>The exact Euclidean distance transform of Felzenszwalb and Huttenlocher (2012).</summary>
internal static class DistanceField
{
    private const float Far = 1e9f;

    /// <summary>For every cell, the distance in cells from its centre to that of the nearest marked cell; about 1e9 if none is marked.</summary>
    public static float[] To(GridFrame frame, IEnumerable<int> markedCells)
    {
        var distances = new float[frame.Count];
        Array.Fill(distances, Far);
        foreach (var cell in markedCells)
        {
            distances[cell] = 0;
        }

        for (var cell = frame.Columns; cell < distances.Length; cell++)
        {
            distances[cell] = Math.Min(distances[cell], distances[cell - frame.Columns] + 1);
        }

        for (var cell = distances.Length - frame.Columns - 1; cell >= 0; cell--)
        {
            distances[cell] = Math.Min(distances[cell], distances[cell + frame.Columns] + 1);
        }

        var envelope = new (int Column, double Height, double From)[frame.Columns];
        for (var row = 0; row < frame.Rows; row++)
        {
            SpreadAlong(distances.AsSpan(row * frame.Columns, frame.Columns), envelope);
        }

        return distances;
    }

    /// <summary>Turns distances within columns into distances in the plane, by the lower envelope of their parabolas.</summary>
    private static void SpreadAlong(Span<float> row, (int Column, double Height, double From)[] envelope)
    {
        var last = -1;
        for (var column = 0; column < row.Length; column++)
        {
            double height = (double)row[column] * row[column],
                from = double.NegativeInfinity;
            for (; last >= 0; last--)
            {
                var other = envelope[last];
                from = ((height - other.Height) / (2.0 * (column - other.Column))) + ((column + other.Column) / 2.0);
                if (from > other.From)
                {
                    break;
                }
            }

            envelope[++last] = (column, height, from);
        }

        for (var column = row.Length - 1; column >= 0; column--)
        {
            while (envelope[last].From > column)
            {
                last--;
            }

            double along = column - envelope[last].Column;
            row[column] = (float)Math.Sqrt((along * along) + envelope[last].Height);
        }
    }
}
