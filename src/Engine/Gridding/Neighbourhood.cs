using AeroGeo.Engine.Gridding.Multigrid;

namespace AeroGeo.Engine.Gridding;

/// <summary>A datum as seen from a place: how far it lies to the east and north, in the unit of the frame.</summary>
internal readonly record struct Neighbour(double East, double North, double Value)
{
    public double Distance => Length(East, North);

    public double DistanceTo(Neighbour other) => Length(East - other.East, North - other.North);

    private static double Length(double east, double north) => Math.Sqrt((east * east) + (north * north));
}

/// <summary>An octant search: finds the nearest data in each of eight sectors, since the nearest of all would lie on one line.</summary>
internal sealed class Neighbourhood
{
    private const int Sectors = 8;
    private const int MostPerSector = 3;
    private const int MostNeighbours = Sectors * MostPerSector;

    /// <summary>For a long radius the data are averaged over larger cells, so that a search never covers more than this many.</summary>
    private const int MostCellsInRadius = 24;

    private const int NoMean = -1;

    private readonly GridData data;

    /// <summary>The cells over which the data are averaged for the search: the grid's own, or larger ones.</summary>
    private readonly GridFrame searchFrame;

    /// <summary>For each of the search's cells, its index in <see cref="Means"/>.</summary>
    private readonly int[] meanInCell;

    private readonly Step[] spiral;

    /// <param name="radius">How far data are sought, in the unit of the frame.</param>
    public Neighbourhood(GridData data, double radius)
    {
        this.data = data;
        var frame = data.Frame;
        var radiusInCells = Math.Min(radius / frame.Cell, frame.Columns + frame.Rows);
        var factor = (int)Math.Ceiling(radiusInCells / MostCellsInRadius);
        if (factor == 1)
        {
            searchFrame = frame;
            Means = data.Means;
        }
        else
        {
            searchFrame = new(frame.West, frame.North, factor * frame.Cell, (frame.Columns / factor) + 1, (frame.Rows / factor) + 1);
            Means = CellMeans.Of(searchFrame, data.X, data.Y, data.Values);
        }

        meanInCell = new int[searchFrame.Count];
        Array.Fill(meanInCell, NoMean);
        for (var mean = 0; mean < Means.Length; mean++)
        {
            meanInCell[Means[mean].Cell] = mean;
        }

        spiral = Spiral(reach: (int)Math.Min(Math.Ceiling(radius / searchFrame.Cell), MostCellsInRadius) + 1);
    }

    /// <summary>The data, as one mean for each of the search's cells that has any.</summary>
    public CellMean[] Means { get; }

    /// <summary>The side of the search's cells, in the unit of the frame.</summary>
    public double CellSize => searchFrame.Cell;

    /// <summary>Estimates every wanted cell of the grid from its neighbours; cells that have none are NaN.</summary>
    public Surface<double> EstimateCells(Func<ReadOnlySpan<Neighbour>, (double Value, double Deviation)> estimate, Workers workers)
    {
        var placement = Placement.Of(data.Frame);
        var values = new double[data.Frame.Count];
        var deviations = new double[data.Frame.Count];
        var wanted = data.Wanted();
        workers.Map(placement.Rows, row =>
        {
            Span<Neighbour> found = stackalloc Neighbour[MostNeighbours];
            for (var column = 0; column < placement.Columns; column++)
            {
                var cell = (row * placement.Columns) + column;
                var count = wanted[cell] ? FindNearest(placement.At(column + 0.5, row + 0.5), found) : 0;
                (values[cell], deviations[cell]) = count > 0 ? estimate(found[..count]) : (double.NaN, double.NaN);
            }

            return row;
        });
        return new(values, Convergence.Immediate) { Deviations = deviations };
    }

    /// <summary>All data within the radius of one datum, itself left out.</summary>
    public IEnumerable<Neighbour> AllAround(CellMean centre)
    {
        var (row, column) = Math.DivRem(centre.Cell, searchFrame.Columns);
        return spiral
            .Skip(1)
            .Select(step => MeanAt(column + step.Right, row + step.Down))
            .Where(mean => mean != NoMean)
            .Select(mean => SeenFrom(centre.Column, centre.Row, mean));
    }

    /// <summary>The steps to all cells within a reach, the nearest first.</summary>
    private static Step[] Spiral(int reach)
    {
        var offsets = Enumerable.Range(-reach, (2 * reach) + 1);
        return
        [
            .. from down in offsets
            from right in offsets
            let squaredDistance = (right * right) + (down * down)
            where squaredDistance <= reach * reach
            orderby squaredDistance
            select new Step(right, down, SectorOf(right, down)),
        ];
    }

    private static int SectorOf(int right, int down) => (int)((Math.Atan2(down, right) / Math.Tau * Sectors) + Sectors + 0.5) % Sectors;

    /// <returns>The number of neighbours that were put into <paramref name="found"/>.</returns>
    private int FindNearest((double X, double Y) place, Span<Neighbour> found)
    {
        Span<int> foundInSector = stackalloc int[Sectors];
        var (column, row) = searchFrame.Locate(place.X, place.Y);
        var ownColumn = (int)(column + 0.5);
        var ownRow = (int)(row + 0.5);
        var count = 0;
        for (var i = 0; i < spiral.Length && count < MostNeighbours; i++)
        {
            var step = spiral[i];
            if (foundInSector[step.Sector] >= MostPerSector)
            {
                continue;
            }

            var mean = MeanAt(ownColumn + step.Right, ownRow + step.Down);
            if (mean != NoMean)
            {
                foundInSector[step.Sector]++;
                found[count++] = SeenFrom(column, row, mean);
            }
        }

        return count;
    }

    private int MeanAt(int column, int row) =>
        (uint)column < searchFrame.Columns && (uint)row < searchFrame.Rows ? meanInCell[(row * searchFrame.Columns) + column] : NoMean;

    private Neighbour SeenFrom(double column, double row, int mean) =>
        new((Means[mean].Column - column) * searchFrame.Cell, (row - Means[mean].Row) * searchFrame.Cell, Means[mean].Value);

    /// <summary>The way from one cell to another, and the sector in which it points.</summary>
    private readonly record struct Step(int Right, int Down, int Sector);
}
