using System.Numerics;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Filtering;

/// <summary>A grid in the wavenumber domain, ready for any number of filters.</summary>
/// <remarks>Holes and edges need no care from the caller: <see cref="GridPadding"/> deals with them.</remarks>
internal sealed class Spectrum
{
    /// <summary>About what is held per cell of the grid, padding included.</summary>
    public const int BytesPerCell = 400;

    private readonly GridFrame frame;
    private readonly float[] cells;
    private readonly Workers workers;

    /// <summary>The plane that was taken out before the transform. Filters treat it exactly.</summary>
    private readonly TrendPlane trend;

    /// <summary>The Fourier coefficients, as an array of rows.</summary>
    private readonly Complex[][] waves;

    /// <param name="frame">The grid's cells, in metres.</param>
    /// <param name="cells">NaN where empty; at least one has a value.</param>
    public Spectrum(GridFrame frame, float[] cells, Workers workers)
    {
        this.frame = frame;
        this.cells = cells;
        this.workers = workers;
        trend = GridPadding.RimPlane(frame, cells);
        var columns = GridPadding.PaddedColumns(frame, cells, trend, workers);
        waves = Fourier.Transform2D(columns, forward: true, kept: GridPadding.PaddedLength(frame.Rows), workers);
    }

    /// <summary>The filtered grid, empty where the original is.</summary>
    public float[] Filtered(GridFilter filter)
    {
        var filteredWaves = workers.Map(waves.Length, row => FilteredWaves(filter, row));
        var columns = Fourier.Transform2D([.. filteredWaves], forward: false, kept: frame.Columns, workers);
        var trendSlope = ((filter.TrendSlope.East * trend.SlopeByColumn) - (filter.TrendSlope.North * trend.SlopeByRow)) / frame.Cell;
        var filtered = new float[cells.Length];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, frame.Columns);
            filtered[cell] = float.IsNaN(cells[cell])
                ? cells[cell]
                : (float)(columns[column][row].Real + (filter.Trend * trend.At(column, row)) + trendSlope);
        }

        return filtered;
    }

    /// <summary>The first derivatives per metre: toward east, toward north, and downward.</summary>
    public (float[] East, float[] North, float[] Down) Gradient() =>
        (Filtered(GridFilter.EastDerivative), Filtered(GridFilter.NorthDerivative), Filtered(GridFilter.VerticalDerivative(1)));

    /// <summary>The total horizontal gradient, √(f_x² + f_y²), per metre.</summary>
    public float[] HorizontalGradient() => OfGradient((horizontal, _) => horizontal);

    /// <summary>The total gradient, or amplitude of the analytic signal, √(f_x² + f_y² + f_z²), per metre (Roest et al. 1992).</summary>
    public float[] TotalGradient() => OfGradient(double.Hypot);

    /// <summary>The tilt angle, arctan(f_z / √(f_x² + f_y²)), in degrees; positive over a source (Miller and Singh 1994).</summary>
    public float[] Tilt() => OfGradient((horizontal, vertical) => double.RadiansToDegrees(Math.Atan2(vertical, horizontal)));

    /// <summary>A function of the horizontal gradient's size and the vertical derivative, at each cell.</summary>
    private float[] OfGradient(Func<double, double, double> function)
    {
        var (east, north, down) = Gradient();
        return [.. down.Select((vertical, cell) => (float)function(double.Hypot(east[cell], north[cell]), vertical))];
    }

    /// <summary>One row of the coefficients, each multiplied by a filter's response.</summary>
    private Complex[] FilteredWaves(GridFilter filter, int row)
    {
        // Rows run toward the south.
        var north = -Fourier.Wavenumber(row, waves.Length, frame.Cell);
        var filtered = new Complex[waves[row].Length];
        for (var column = 0; column < filtered.Length; column++)
        {
            var east = Fourier.Wavenumber(column, filtered.Length, frame.Cell);
            var isMean = row == 0 && column == 0;
            Complex response = isMean ? filter.Trend : filter.Response(east, north, Math.Sqrt((east * east) + (north * north)));
            filtered[column] = waves[row][column] * response;
        }

        return filtered;
    }
}
