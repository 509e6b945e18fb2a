namespace AeroGeo.Engine.Gridding;

/// <summary>The data of one cell, reduced to their mean position (in cells) and mean value.</summary>
/// <param name="Cell">The cell's index in its frame.</param>
/// <param name="Count">The number of records in the cell.</param>
internal record struct CellMean(int Cell, int Count, double Column, double Row, double Value);

/// <summary>Block means: one datum per cell from densely sampled lines, which keeps detail finer than the grid from aliasing.</summary>
internal static class CellMeans
{
    /// <summary>Records without a finite value, or outside the frame, are passed over.</summary>
    public static CellMean[] Of(GridFrame frame, double[] x, double[] y, ReadOnlySpan<double> values)
    {
        // A cell's slot is its place among the sums, counted from 1; it is 0 until the cell has a record.
        var slots = new int[frame.Count];
        var sums = new List<CellMean>();
        for (var record = 0; record < values.Length; record++)
        {
            var cell = frame.IndexOf(x[record], y[record]);
            if (cell < 0 || !double.IsFinite(values[record]))
            {
                continue;
            }

            if (slots[cell] == 0)
            {
                sums.Add(default);
                slots[cell] = sums.Count;
            }

            var (column, row) = frame.Locate(x[record], y[record]);
            var sum = sums[slots[cell] - 1];
            sums[slots[cell] - 1] = new(cell, sum.Count + 1, sum.Column + column, sum.Row + row, sum.Value + values[record]);
        }

        return
        [
            .. sums.Select(sum => sum with { Column = sum.Column / sum.Count, Row = sum.Row / sum.Count, Value = sum.Value / sum.Count }),
        ];
    }
}
