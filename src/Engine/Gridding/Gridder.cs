using AeroGeo.Engine.Gridding.Multigrid;

namespace AeroGeo.Engine.Gridding;

/// <summary>Grids values at a survey's positions, and blanks what the data do not support.</summary>
/// <param name="BlankDistance">Cells farther than this from a cell with data are left empty; in the unit of the frame.</param>
/// <param name="Logarithmic">Grids the logarithm and returns its exponential. Values that are not positive count as missing.</param>
internal sealed record Gridder(GridFrame Frame, double BlankDistance, double Tension = Gridder.DefaultTension, bool Logarithmic = false)
{
    public const double DefaultTension = 0.25;

    /// <summary>About what the solver holds per cell, for a check before the work starts.</summary>
    public const int BytesPerCell = 300;

    /// <param name="values">NaN where missing. Small gaps are bridged.</param>
    /// <param name="unknown">Marks records at which the value is known to be unknowable: cells nearer to these than to data stay empty.</param>
    /// <returns>The cells row by row, NaN where empty.</returns>
    public (float[] Values, Convergence Convergence) Grid(double[] x, double[] y, double[] values, bool[]? unknown, CancellationToken cancellation)
    {
        var cells = new float[Frame.Count];
        Array.Fill(cells, float.NaN);
        var means = CellMeans.Of(Frame, x, y, Logarithmic ? Array.ConvertAll(values, Math.Log) : values);
        if (means.Length == 0)
        {
            return (cells, new(0, true));
        }

        var (surface, convergence) = MinimumCurvature.Through(Frame, means, Tension, cancellation);
        var toData = DistanceField.To(Frame, means.Select(mean => mean.Cell));
        var toUnknown = unknown is null ? null : DistanceField.To(
            Frame, Enumerable.Range(0, x.Length).Where(i => unknown[i]).Select(i => Frame.IndexOf(x[i], y[i])).Where(cell => cell >= 0));
        for (var cell = 0; cell < cells.Length; cell++)
        {
            if (toData[cell] * Frame.Cell <= BlankDistance && !(toUnknown?[cell] < toData[cell]))
            {
                cells[cell] = (float)(Logarithmic ? Math.Exp(surface[cell]) : surface[cell]);
            }
        }

        return (cells, convergence);
    }
}
