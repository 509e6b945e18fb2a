namespace AeroGeo.Engine.Gridding;

/// <summary>Grids values at a survey's positions, and blanks what the data do not support.</summary>
/// <param name="BlankDistance">Cells farther than this from a cell with data are left empty; in the unit of the frame.</param>
/// <param name="Logarithmic">Grids the logarithm and returns its exponential. Values that are not positive count as missing.</param>
internal sealed record Gridder(GridFrame Frame, double BlankDistance, IInterpolator Method, bool Logarithmic = false)
{
    /// <summary>About what the most demanding method holds per cell, for a check before the work starts.</summary>
    public const int BytesPerCell = 300;

    /// <param name="values">NaN where missing. Small gaps are bridged.</param>
    /// <param name="unknown">Marks records at which the value is known to be unknowable: cells nearer to these than to data stay empty.</param>
    /// <returns>NaN in empty cells.</returns>
    public Surface<float> Grid(double[] x, double[] y, double[] values, bool[]? unknown, Workers workers)
    {
        values = Logarithmic ? Array.ConvertAll(values, Math.Log) : values;
        var means = CellMeans.Of(Frame, x, y, values);
        var blanking = workers.Meanwhile(() => means.Length == 0 ? new bool[Frame.Count] : Wanted(means, x, y, unknown));
        float[] Blanked(double[] surface)
        {
            var (wanted, cells) = (blanking(), new float[Frame.Count]);
            for (var cell = 0; cell < cells.Length; cell++)
            {
                cells[cell] = !wanted[cell] ? float.NaN : (float)(Logarithmic ? Math.Exp(surface[cell]) : surface[cell]);
            }

            return cells;
        }

        var result = means.Length == 0 ? new([], new(0, true)) : Method.Interpolate(new(Frame, x, y, values, means, blanking), workers);
        return new(Blanked(result.Values), result.Convergence)
        {
            Deviations = result.Deviations is null ? null : Blanked(result.Deviations),
            Variogram = result.Variogram,
        };
    }

    private bool[] Wanted(CellMean[] means, double[] x, double[] y, bool[]? unknown)
    {
        var toData = DistanceField.To(Frame, means.Select(mean => mean.Cell));
        var toUnknown = unknown is null
            ? null
            : DistanceField.To(
                Frame,
                Enumerable.Range(0, x.Length).Where(i => unknown[i]).Select(i => Frame.IndexOf(x[i], y[i])).Where(cell => cell >= 0)
            );
        var wanted = new bool[Frame.Count];
        for (var cell = 0; cell < wanted.Length; cell++)
        {
            wanted[cell] = toData[cell] * Frame.Cell <= BlankDistance && !(toUnknown?[cell] < toData[cell]);
        }

        return wanted;
    }
}
