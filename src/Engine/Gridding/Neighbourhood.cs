namespace AeroGeo.Engine.Gridding;

/// <summary>A datum as seen from a place, in the unit of the frame.</summary>
internal readonly record struct Neighbour(double East, double North, double Value)
{
    public double Distance => Math.Sqrt((East * East) + (North * North));
}

/// <summary>Finds the nearest data in each of eight directions, since the nearest of all would lie on one line.</summary>
internal sealed class Neighbourhood
{
    public const int Most = Sectors * PerSector;

    private const int Sectors = 8;
    private const int PerSector = 3;

    /// <summary>For a long radius the data are averaged over larger cells, so that a search never covers more than this many.</summary>
    private const int MostCellsInRadius = 24;

    private readonly GridFrame frame;
    private readonly int[] meanInCell;
    private readonly (int Right, int Down, int Sector)[] spiral;

    public Neighbourhood(GridData data, double radius)
    {
        var factor = (int)Math.Ceiling(Math.Min(radius / data.Frame.Cell, data.Frame.Columns + data.Frame.Rows) / MostCellsInRadius);
        var coarse = data.Frame with
        {
            Cell = factor * data.Frame.Cell,
            Columns = (data.Frame.Columns / factor) + 1,
            Rows = (data.Frame.Rows / factor) + 1,
        };
        (frame, Means) = factor == 1 ? (data.Frame, data.Means) : (coarse, CellMeans.Of(coarse, data.X, data.Y, data.Values));
        meanInCell = new int[frame.Count];
        Array.Fill(meanInCell, -1);
        Means.Index().ToList().ForEach(mean => meanInCell[mean.Item.Cell] = mean.Index);
        var reach = (int)Math.Min(Math.Ceiling(radius / frame.Cell), MostCellsInRadius) + 1;
        spiral =
        [
            .. from down in Enumerable.Range(-reach, (2 * reach) + 1)
            from right in Enumerable.Range(-reach, (2 * reach) + 1)
            let squared = (right * right) + (down * down)
            where squared <= reach * reach
            orderby squared
            select (right, down, (int)((Math.Atan2(down, right) / Math.Tau * Sectors) + Sectors + 0.5) % Sectors),
        ];
    }

    public CellMean[] Means { get; }

    public double Cell => frame.Cell;

    /// <summary>Estimates every wanted cell from its neighbours; cells that have none are NaN.</summary>
    public static Surface<double> Estimate(
        GridData data,
        Neighbourhood search,
        Func<ReadOnlySpan<Neighbour>, (double Value, double Deviation)> estimate,
        Workers workers
    )
    {
        var (cells, values, deviations) = (Placement.Of(data.Frame), new double[data.Frame.Count], new double[data.Frame.Count]);
        var wanted = data.Wanted();
        workers.Map(data.Frame.Rows, row =>
        {
            Span<Neighbour> found = stackalloc Neighbour[Most];
            for (int column = 0, cell = row * cells.Columns; column < cells.Columns; column++, cell++)
            {
                var count = wanted[cell] ? search.Around(cells.At(column + 0.5, row + 0.5), found) : 0;
                (values[cell], deviations[cell]) = count > 0 ? estimate(found[..count]) : (double.NaN, double.NaN);
            }

            return row;
        });
        return new(values, new(0, true)) { Deviations = deviations };
    }

    /// <summary>All data within the radius of one datum, itself left out.</summary>
    public IEnumerable<Neighbour> AllAround(CellMean mean) =>
        spiral
            .Skip(1)
            .Select(step => MeanAt((mean.Cell % frame.Columns) + step.Right, (mean.Cell / frame.Columns) + step.Down))
            .Where(other => other >= 0)
            .Select(other => Seen(other, mean.Column, mean.Row));

    private int Around((double X, double Y) place, Span<Neighbour> found)
    {
        Span<int> taken = stackalloc int[Sectors];
        var ((column, row), count) = (frame.Locate(place.X, place.Y), 0);
        for (var i = 0; i < spiral.Length && count < Most; i++)
        {
            if (
                taken[spiral[i].Sector] < PerSector
                && MeanAt((int)(column + 0.5) + spiral[i].Right, (int)(row + 0.5) + spiral[i].Down) is >= 0 and var mean
            )
            {
                taken[spiral[i].Sector]++;
                found[count++] = Seen(mean, column, row);
            }
        }

        return count;
    }

    private int MeanAt(int column, int row) =>
        (uint)column < frame.Columns && (uint)row < frame.Rows ? meanInCell[(row * frame.Columns) + column] : -1;

    private Neighbour Seen(int mean, double column, double row) =>
        new((Means[mean].Column - column) * frame.Cell, (row - Means[mean].Row) * frame.Cell, Means[mean].Value);
}
