using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>One station's terrain correction: what level ground like that under it would attract, less what the real ground does.</summary>
/// <remarks>
/// Cells are flat-topped prisms, exact near the station (Nagy et al. 2000). Farther out, by a rule of our own, squares that look small
/// from it become vertical lines of mass, one a standard deviation above their mean height and one below. The earth's curvature lowers
/// each by r² / 2R.
/// </remarks>
/// <param name="levels">The DEM, from single cells up to a single square.</param>
internal sealed class TerrainSum(IReadOnlyList<HeightLevel> levels, TerrainStation station, Reductions masses, bool flatEarth)
{
    /// <summary>A square is taken whole from this many of its sides away.</summary>
    public const double Opening = 12;

    /// <summary>Where two DEMs join, cells are halved down to this level.</summary>
    private const int FinestLevel = -8;

    private readonly double waterLevel = station.Ground.Surface > station.Ground.Floor ? station.Ground.Surface : 0;
    private readonly double cellSide = station.CellSide;
    private double sum;
    private double area;
    private double gap = double.PositiveInfinity;

    public TerrainResult Compute()
    {
        Visit(levels.Count - 1, levels[^1].Column, levels[^1].Row);
        return new(Newton.G * sum, area, gap);
    }

    /// <summary>Adds a square of 2ⁿ cells a side, whole or by its quarters.</summary>
    /// <param name="level">The power n; below 0 for the parts of a cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int level, int column, int row)
    {
        var cells = level >= 0 ? 1 << level : 1.0 / (1 << -level);
        var alongMeridian = (((row + 0.5) * cells) - station.Row) * station.Cell.Height;
        var width = station.Cell.Width * (1 - (station.Convergence * alongMeridian));
        var x = (((column + 0.5) * cells) - station.Column) * width;
        var y = alongMeridian + (station.Convergence * x * x / 2);
        var distance = Math.Sqrt((x * x) + (y * y));
        var size = cells * cellSide;
        if (distance - size > station.Outer || distance + size < station.Inner)
        {
            return;
        }

        var isFar = distance >= Opening * size;
        if (!isFar && (level > 0 || (level > FinestLevel && IsOnJoin(distance, size))))
        {
            for (var quarter = 0; quarter < 4; quarter++)
            {
                Visit(level - 1, (2 * column) + (quarter & 1), (2 * row) + (quarter >> 1));
            }

            return;
        }

        var inside = ShareInRing(level, distance, size);
        var patch = level >= 0 ? levels[level][column, row] : levels[0][column >> -level, row >> -level];
        if (inside > 0 && patch.Share < 1 && distance < station.Outer - size)
        {
            gap = Math.Min(gap, Math.Max(station.Inner, distance - (size / 2)));
        }

        if (inside > 0 && patch.Share > 0)
        {
            var horizon = station.Height + (flatEarth ? 0 : distance * distance / (2 * Newton.EarthRadius));
            Add(new(x, y, cells * width, cells * Math.Abs(station.Cell.Height), isFar, horizon), patch, inside * patch.Share);
        }
    }

    /// <summary>Whether a square lies on an edge of the ring at which another DEM takes over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOnJoin(double distance, double size) =>
        (station.Inner > 0 && Math.Abs(distance - station.Inner) < size)
        || (station.Continues && Math.Abs(distance - station.Outer) < size);

    /// <summary>The share of a square that lies in the ring. At the last ring's outer edge, a single cell counts by its centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ShareInRing(int level, double distance, double size)
    {
        var withinInner = station.Inner > 0 ? ShareWithin(station.Inner, distance, size) : 0;
        if (level == 0 && !station.Continues)
        {
            return (distance <= station.Outer ? 1 : 0) - withinInner;
        }

        return ShareWithin(station.Outer, distance, size) - withinInner;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ShareWithin(double radius, double distance, double size) => Math.Clamp(0.5 + ((radius - distance) / size), 0, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in Square square, Patch patch, double share)
    {
        var real =
            patch.Spread == 0
                ? Attraction(square, patch.Mean)
                : (Attraction(square, patch.Mean - patch.Spread) + Attraction(square, patch.Mean + patch.Spread)) / 2;
        sum += share * (Attraction(square, station.Ground) - real);
        area += share * square.Width * square.Height;
    }

    /// <summary>The attraction over G of ground at a height, with the water that stands on it.</summary>
    private double Attraction(in Square square, double height) =>
        Attraction(square, new GroundColumn(height, masses.WaterDensity > 0 ? Math.Max(height, waterLevel) : height));

    /// <summary>The attraction over G of a column that reaches down without end, less a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Attraction(in Square square, GroundColumn ground) =>
        ground.Surface > ground.Floor
            ? ((masses.Density - masses.WaterDensity) * square.Sheet(ground.Floor)) + (masses.WaterDensity * square.Sheet(ground.Surface))
            : masses.Density * square.Sheet(ground.Floor);

    /// <summary>A square's centre and sides, in metres east and north of the station.</summary>
    /// <param name="Horizon">The height, at the square, of the level plane through the station.</param>
    private readonly record struct Square(double X, double Y, double Width, double Height, bool IsFar, double Horizon)
    {
        /// <summary>The integral of 1 / r over the square at a height; from afar, its area over the distance of its centre.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Sheet(double height) =>
            IsFar
                ? Width * Height / Math.Sqrt((X * X) + (Y * Y) + ((Horizon - height) * (Horizon - height)))
                : Bodies.Rectangle(X - (Width / 2), X + (Width / 2), Y - (Height / 2), Y + (Height / 2), Horizon - height);
    }
}
