using AeroGeo.Engine.Gridding.Multigrid;

namespace AeroGeo.Engine.Gridding;

/// <summary>Grids values at a survey's positions, and blanks what the data do not support.</summary>
/// <param name="BlankDistance">Cells farther than this from a cell with data are left empty; in the unit of the frame.</param>
/// <param name="Logarithmic">Grids the logarithm and returns its exponential. Values that are not positive count as missing.</param>
internal sealed record Gridder(GridFrame Frame, double BlankDistance, IInterpolator Method, bool Logarithmic = false)
{
    public const int MostCells = 50_000_000;

    /// <summary>About what the most demanding method holds per cell, for a check before the work starts.</summary>
    public const int BytesPerCell = 300;

    /// <param name="values">NaN where missing. Small gaps are bridged.</param>
    /// <param name="unknown">Marks records whose value cannot be known: cells nearer to these than to data stay empty.</param>
    /// <returns>A value per cell of the frame; NaN in empty cells.</returns>
    public Surface<float> Grid(double[] x, double[] y, double[] values, bool[]? unknown, Workers workers)
    {
        if (Logarithmic)
        {
            values = Array.ConvertAll(values, Math.Log);
        }

        var means = CellMeans.Of(Frame, x, y, values);
        if (means.Length == 0)
        {
            return new(Blanked([], wanted: new bool[Frame.Count]), Convergence.Immediate);
        }

        var awaitWanted = workers.Meanwhile(() => WantedCells(means, x, y, unknown));
        var surface = Method.Interpolate(new(Frame, x, y, values, means, awaitWanted), workers);
        var wanted = awaitWanted();
        return new(Blanked(surface.Values, wanted), surface.Convergence)
        {
            Deviations = surface.Deviations is null ? null : Blanked(surface.Deviations, wanted),
            Variogram = surface.Variogram,
        };
    }

    /// <summary>The cells that lie within the blanking distance of data, and no nearer to a record whose value is unknown.</summary>
    private bool[] WantedCells(CellMean[] means, double[] x, double[] y, bool[]? unknown)
    {
        var toData = DistanceField.To(Frame, means.Select(mean => mean.Cell));
        var toUnknown = unknown is null ? null : DistanceField.To(Frame, CellsOfMarked(x, y, unknown));
        var wanted = new bool[Frame.Count];
        for (var cell = 0; cell < wanted.Length; cell++)
        {
            var isNearerToUnknown = toUnknown is not null && toUnknown[cell] < toData[cell];
            wanted[cell] = toData[cell] * Frame.Cell <= BlankDistance && !isNearerToUnknown;
        }

        return wanted;
    }

    private IEnumerable<int> CellsOfMarked(double[] x, double[] y, bool[] marked) =>
        Enumerable
            .Range(0, x.Length)
            .Where(record => marked[record])
            .Select(record => Frame.IndexOf(x[record], y[record]))
            .Where(cell => cell >= 0);

    /// <summary>The wanted cells of a surface, with the logarithm undone; NaN in the others.</summary>
    private float[] Blanked(double[] surface, bool[] wanted)
    {
        var cells = new float[Frame.Count];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            if (wanted[cell])
            {
                cells[cell] = (float)(Logarithmic ? Math.Exp(surface[cell]) : surface[cell]);
            }
            else
            {
                cells[cell] = float.NaN;
            }
        }

        return cells;
    }
}
