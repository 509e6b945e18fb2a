using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>A station among a DEM's cells, and the ring about it that this DEM is to cover.</summary>
/// <param name="Column">In cells from the DEM's outer corner.</param>
/// <param name="Cell">The metres from one column and from one row to the next; the latter is negative if rows run south.</param>
/// <param name="Convergence">How fast meridians close in, per metre north; 0 in a projection.</param>
internal readonly record struct TerrainStation(
    double Column,
    double Row,
    (double Width, double Height) Cell,
    double Convergence,
    double Height,
    GroundColumn Ground
)
{
    public double Inner { get; init; }

    public double Outer { get; init; }

    /// <summary>Whether another DEM goes on beyond the ring, whose edge is then cut finely rather than by the cells' centres.</summary>
    public bool Continues { get; init; }

    /// <summary>How many columns and rows away a distance may be.</summary>
    public (double Columns, double Rows) Reach(double metres) =>
        (
            metres / (Cell.Width * Math.Max(0.3, 1 - (Math.Abs(Convergence) * metres))),
            metres * (1 + (Math.Abs(Convergence) * metres)) / Math.Abs(Cell.Height)
        );

    /// <summary>The distance to the nearest edge of a DEM; 0 outside it.</summary>
    public double Margin(int columns, int rows) =>
        Math.Max(0, Math.Min(Math.Min(Column, columns - Column) * Cell.Width, Math.Min(Row, rows - Row) * Math.Abs(Cell.Height)));
}

/// <param name="Area">The square metres of the ring that had heights.</param>
/// <param name="Gap">The distance to the nearest place in the ring that had none; infinite if there is none.</param>
internal readonly record struct TerrainResult(double Correction, double Area, double Gap);

/// <summary>One station's terrain correction: what level ground like that under it would attract, less what the real ground does.</summary>
/// <remarks>
/// Cells are flat-topped prisms, exact near the station. Farther out, squares that look small from it become vertical lines of
/// mass, one a standard deviation above their mean height and one below.
/// </remarks>
/// <param name="levels">From single cells up to a single square.</param>
internal sealed class TerrainSum(IReadOnlyList<HeightLevel> levels, TerrainStation station, Reductions masses, bool flatEarth)
{
    /// <summary>A square is taken whole from this many of its sides away.</summary>
    public const double Opening = 12;

    private readonly double waterLevel = station.Ground.Surface > station.Ground.Floor ? station.Ground.Surface : 0;
    private readonly double side = Math.Max(station.Cell.Width, Math.Abs(station.Cell.Height));
    private double sum,
        area,
        gap = double.PositiveInfinity;

    public TerrainResult Compute()
    {
        Visit(levels.Count - 1, levels[^1].Column, levels[^1].Row);
        return new(Newton.G * sum, area, gap);
    }

    /// <param name="level">Below 0 for the parts of a cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int level, int column, int row)
    {
        var cells = level >= 0 ? 1 << level : 1.0 / (1 << -level);
        double y = (((row + 0.5) * cells) - station.Row) * station.Cell.Height,
            width = station.Cell.Width * (1 - (station.Convergence * y));
        double x = (((column + 0.5) * cells) - station.Column) * width,
            size = cells * side;
        y += station.Convergence * x * x / 2;
        var distance = Math.Sqrt((x * x) + (y * y));
        if (distance - size > station.Outer || distance + size < station.Inner)
        {
            return;
        }

        var isFar = distance >= Opening * size;
        var isOnJoin =
            (station.Inner > 0 && Math.Abs(distance - station.Inner) < size)
            || (station.Continues && Math.Abs(distance - station.Outer) < size);
        if (!isFar && (level > 0 || (isOnJoin && level > -8)))
        {
            for (var part = 0; part < 4; part++)
            {
                Visit(level - 1, (2 * column) + (part & 1), (2 * row) + (part >> 1));
            }

            return;
        }

        var inside =
            (
                level == 0 && !station.Continues
                    ? (distance <= station.Outer ? 1 : 0)
                    : Math.Clamp(0.5 + ((station.Outer - distance) / size), 0, 1)
            ) - (station.Inner > 0 ? Math.Clamp(0.5 + ((station.Inner - distance) / size), 0, 1) : 0);
        var patch = level >= 0 ? levels[level][column, row] : levels[0][column >> -level, row >> -level];
        gap =
            inside > 0 && patch.Share < 1 && distance < station.Outer - size
                ? Math.Min(gap, Math.Max(station.Inner, distance - (size / 2)))
                : gap;
        if (inside > 0 && patch.Share > 0)
        {
            var square = new Square(
                x,
                y,
                cells * width,
                cells * Math.Abs(station.Cell.Height),
                isFar,
                station.Height + (flatEarth ? 0 : distance * distance / (2 * Newton.EarthRadius))
            );
            var real =
                patch.Spread == 0
                    ? Attraction(square, patch.Mean)
                    : (Attraction(square, patch.Mean - patch.Spread) + Attraction(square, patch.Mean + patch.Spread)) / 2;
            sum += inside * patch.Share * (Attraction(square, station.Ground) - real);
            area += inside * patch.Share * square.Width * square.Height;
        }
    }

    private double Attraction(in Square square, double height) =>
        Attraction(square, new GroundColumn(height, masses.WaterDensity > 0 ? Math.Max(height, waterLevel) : height));

    /// <summary>Of a column that reaches down without end, less a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Attraction(in Square square, GroundColumn ground) =>
        ground.Surface > ground.Floor
            ? ((masses.Density - masses.WaterDensity) * square.Sheet(ground.Floor)) + (masses.WaterDensity * square.Sheet(ground.Surface))
            : masses.Density * square.Sheet(ground.Floor);

    /// <param name="Eye">The height, at the square, of the level plane through the station.</param>
    private readonly record struct Square(double X, double Y, double Width, double Height, bool IsFar, double Eye)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Sheet(double height) =>
            IsFar
                ? Width * Height / Math.Sqrt((X * X) + (Y * Y) + ((Eye - height) * (Eye - height)))
                : Bodies.Rectangle(X - (Width / 2), X + (Width / 2), Y - (Height / 2), Y + (Height / 2), Eye - height);
    }
}
