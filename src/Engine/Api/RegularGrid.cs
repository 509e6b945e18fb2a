using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Numerics;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Api;

/// <summary>Values on square cells, in rows from north to south. A value belongs to the centre of its cell.</summary>
/// <remarks>Values keep about seven digits of their difference from the data's median.</remarks>
public sealed class RegularGrid
{
    /// <summary>Cells are held in single precision, which ends not far beyond this.</summary>
    private const double GreatestValue = 1e30;

    private readonly GridFrame frame;

    /// <summary>The values less <see cref="level"/>, so that a large constant, as of absolute gravity, costs no digits.</summary>
    private readonly Surface<float> surface;
    private readonly double level;

    private RegularGrid(GridFrame frame, Surface<float> surface, double level)
    {
        this.frame = frame;
        this.surface = surface;
        this.level = level;
    }

    /// <summary>The x of the first column's western edge.</summary>
    public double West => frame.West;

    /// <summary>The y of the first row's northern edge.</summary>
    public double North => frame.North;

    /// <summary>The side of a cell, in the unit of the coordinates.</summary>
    public double Cell => frame.Cell;

    /// <summary>The number of cells from west to east.</summary>
    public int Columns => frame.Columns;

    /// <summary>The number of cells from north to south.</summary>
    public int Rows => frame.Rows;

    /// <summary>Whether the solver reached its tolerance. If not, raise the tension or the cell size.</summary>
    public bool Converged => surface.Convergence.Reached;

    /// <summary>The value of a cell; NaN if it is empty.</summary>
    /// <param name="row">From 0 in the north.</param>
    /// <param name="column">From 0 in the west.</param>
    /// <exception cref="ArgumentOutOfRangeException">The grid has no such cell.</exception>
    public double this[int row, int column]
    {
        get
        {
            Require.Within(row, 0, Rows - 1, "");
            Require.Within(column, 0, Columns - 1, "");
            return level + surface.Values[(row * Columns) + column];
        }
    }

    /// <summary>
    /// Grids scattered values by minimum curvature with tension (Briggs 1974; Smith and Wessel 1990), on all cores. The grid covers the
    /// points with two cells to spare, and its edges lie on multiples of the cell size.
    /// </summary>
    /// <param name="x">The eastings, in metres or another unit of length: project degrees first.</param>
    /// <param name="y">The northings, in the same unit.</param>
    /// <param name="values">One per point. A point whose value or position is NaN is left out; a dummy such as -9999 is not.</param>
    /// <param name="cell">The side of a cell. A quarter of the line spacing is usual.</param>
    /// <param name="blankDistance">
    /// Cells farther than this from a cell with data stay empty. One and a half line spacings are usual.
    /// </param>
    /// <param name="tension">From 0 for pure minimum curvature to 1; more keeps the surface from overshooting between lines.</param>
    /// <returns>The grid.</returns>
    /// <exception cref="ArgumentException">
    /// The lists differ in length or hold a huge value, no two points with values lie apart, a setting is out of range, or the cell size
    /// gives over 50 million cells or is over half the points' extent.
    /// </exception>
    public static RegularGrid ByMinimumCurvature(
        IEnumerable<double> x,
        IEnumerable<double> y,
        IEnumerable<double> values,
        double cell,
        double blankDistance,
        double tension = MinimumCurvature.DefaultTension
    )
    {
        var eastings = Require.Copy(x);
        var northings = Require.OneEach(y, eastings.Length, "points");
        var numbers = Require.OneEach(values, eastings.Length, "points");
        Require.That(!eastings.Any(double.IsInfinity), "A coordinate is infinite.", nameof(x));
        Require.That(!northings.Any(double.IsInfinity), "A coordinate is infinite.", nameof(y));
        Require.That(
            !numbers.Any(value => Math.Abs(value) >= GreatestValue),
            "A value is 1e30 or more. Use NaN for one that is missing.",
            nameof(values)
        );
        Require.That(blankDistance >= 0, "The blanking distance must be 0 or more.", nameof(blankDistance));
        Require.Within(tension, 0, 1, "");

        for (var point = 0; point < numbers.Length; point++)
        {
            if (double.IsNaN(eastings[point] + northings[point] + numbers[point]))
            {
                eastings[point] = northings[point] = double.NaN;
            }
        }

        var frame = FrameAround(Extent.Around(eastings, northings), cell, nameof(values));
        var gridder = new Gridder(frame, blankDistance, new MinimumCurvature(tension));
        var workers = new Workers(Environment.ProcessorCount, CancellationToken.None);
        var level = numbers.Where(double.IsFinite).Median();
        var differences = Array.ConvertAll(numbers, value => value - level);
        return new(frame, gridder.Grid(eastings, northings, differences, unknown: null, workers), level);
    }

    /// <summary>The position to which a cell's value belongs.</summary>
    /// <param name="row">From 0 in the north.</param>
    /// <param name="column">From 0 in the west.</param>
    /// <returns>The easting and northing of the cell's centre.</returns>
    public (double X, double Y) CentreOf(int row, int column) => Placement.Of(frame).At(column + 0.5, row + 0.5);

    /// <summary>The value at a position, interpolated bilinearly between the centres of the cells around it.</summary>
    /// <param name="x">The easting.</param>
    /// <param name="y">The northing.</param>
    /// <returns>NaN outside the grid, and in an empty cell.</returns>
    public double ValueAt(double x, double y) => level + Placement.Of(frame).Sample(surface.Values, x, y, bilinear: true);

    private static GridFrame FrameAround(Extent? points, double cell, string name)
    {
        var extent = points.GetValueOrDefault();
        var longerSide = Math.Max(extent.Width, extent.Height);
        Require.That(longerSide > 0, "No two points with values lie at different positions.", name);
        Require.That(
            cell > 0 && cell <= longerSide / 2,
            $"The cell size must be above 0, and at most half the extent of {longerSide}.",
            nameof(cell)
        );

        var (columns, rows) = GridFrame.SizeAround(extent, cell);
        Require.That(columns * rows <= Gridder.MostCells, $"{columns} × {rows} cells are more than {Gridder.MostCells:N0}.", nameof(cell));
        return GridFrame.Around(extent, cell);
    }
}
