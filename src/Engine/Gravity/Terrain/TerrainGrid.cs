using System.Numerics;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>The terrain correction on top of every cell of a DEM, mostly by FFT (after Forsberg 1985).</summary>
/// <remarks>
/// A far cell's effect is a polynomial Σ Kₙ (h − h₀)ⁿ in the difference of its height h from the station's, h₀. By the binomial theorem
/// each term is a sum of convolutions of the kernel Kₙ with powers of h, times powers of h₀. Near cells are summed as prisms.
/// </remarks>
/// <param name="radius">How many metres from each cell the terrain counts.</param>
internal sealed class TerrainGrid(GridFrame frame, float[] heights, double radius, bool flatEarth, Workers workers)
{
    /// <summary>About what is held per cell of the padded grid.</summary>
    public const int BytesPerCell = 230;

    private const int Degree = 6;

    /// <summary>The powers of heights cancel, so no difference that is fitted may be below the relief divided by this.</summary>
    private const double FinestPartOfRelief = 30;

    // The prisms reach between these many cells from the station.
    private const int NarrowestNearZone = 6;
    private const int WidestNearZone = 20;

    /// <summary>The size of the transforms, which leaves room for the radius beside the DEM.</summary>
    public (int Columns, int Rows) Padded =>
        (Fourier.Padded(frame.Columns + Math.Min(Reach, frame.Columns)), Fourier.Padded(frame.Rows + Math.Min(Reach, frame.Rows)));

    /// <summary>The cells beyond which no neighbour counts.</summary>
    private int Reach => (int)Math.Min(radius / frame.Cell, Math.Max(frame.Columns, frame.Rows));

    /// <returns>mGal for a density of 1; NaN where the DEM is empty.</returns>
    public double[] Compute(Action<double> progress)
    {
        var lowest = heights.Where(float.IsFinite).Min();
        var highest = heights.Where(float.IsFinite).Max();
        var middle = (lowest + highest) / 2.0;
        double relief = Math.Max(highest - lowest, 1);
        var leastRange = relief / FinestPartOfRelief;
        var nearCells = (int)Math.Clamp(leastRange / frame.Cell, NarrowestNearZone, WidestNearZone);

        var result = new NearZone(frame, radius, nearCells, relief).Sum(heights, workers);
        var ranges = FarZone.HeightRanges(frame, heights, Reach, relief, workers);
        var kernels = KernelSpectra(new FarZone(frame.Cell, radius, nearCells, ranges, leastRange));
        var convolutions = Convolutions(kernels, middle, progress);
        for (var power = 0; power <= Degree; power++)
        {
            progress(0.5 + (0.5 * power / Degree));
            var rows = Fourier.Transform2D(convolutions[power], forward: false, frame.Rows, workers);
            for (var cell = 0; cell < result.Length; cell++)
            {
                result[cell] += Math.Pow(middle - heights[cell], power) * rows[cell / frame.Columns][cell % frame.Columns].Real;
            }
        }

        return Array.ConvertAll(result, value => Newton.G * value);
    }

    /// <summary>The spectrum of each order's kernel. The kernels are even, so their spectra are real.</summary>
    private List<(int Order, double[][] Spectrum)> KernelSpectra(FarZone zone)
    {
        var (columns, rows) = Padded;
        double[][] SpectrumOf(int order)
        {
            var waves = Forward((column, row) => zone.Kernel(order, Math.Min(column, columns - column), Math.Min(row, rows - row)));
            return Array.ConvertAll(waves, row => Array.ConvertAll(row, wave => wave.Real));
        }

        int[] orders = flatEarth ? [2, 4, 6] : [1, 2, 4, 6];
        return [.. orders.Select(order => (order, SpectrumOf(order)))];
    }

    /// <summary>For each power of the station's own height, the spectrum of what it is multiplied by.</summary>
    /// <param name="middle">The level from which heights count, to keep their powers small.</param>
    private Complex[][][] Convolutions(List<(int Order, double[][] Spectrum)> kernels, double middle, Action<double> progress)
    {
        var sums = new Complex[Degree + 1][][];
        for (var power = 0; power <= Degree; power++)
        {
            progress(0.5 * power / Degree);
            var waves = Forward((column, row) => PowerOfHeight(column, row, middle, power));
            foreach (var (order, kernel) in kernels.Where(kernel => kernel.Order >= power))
            {
                sums[order - power] ??= Array.ConvertAll(waves, row => new Complex[row.Length]);
                AddProduct(sums[order - power], SpecialFunctions.Binomial(order, power), kernel, waves);
            }
        }

        return sums;
    }

    /// <returns>0 in the padding and in the DEM's holes.</returns>
    private double PowerOfHeight(int column, int row, double middle, int power)
    {
        if (column >= frame.Columns || row >= frame.Rows)
        {
            return 0;
        }

        var height = heights[(row * frame.Columns) + column];
        return float.IsFinite(height) ? Math.Pow(height - middle, power) : 0;
    }

    private void AddProduct(Complex[][] sum, double factor, double[][] kernel, Complex[][] waves) =>
        workers.Each(waves.Length, row =>
        {
            for (var i = 0; i < waves[row].Length; i++)
            {
                sum[row][i] += factor * kernel[row][i] * waves[row][i];
            }
        });

    /// <summary>The spectrum of a function of the padded grid's column and row.</summary>
    private Complex[][] Forward(Func<int, int, double> value)
    {
        var (columns, rows) = Padded;
        Complex[] Row(int row) => [.. Enumerable.Range(0, columns).Select(column => (Complex)value(column, row))];
        return Fourier.Transform2D([.. workers.Map(rows, Row)], forward: true, columns, workers);
    }
}
