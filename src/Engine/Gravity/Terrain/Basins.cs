namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>A place in a DEM that a land station shows to be dry.</summary>
/// <param name="Column">The place in cells from the DEM's outer corner, as is the row.</param>
/// <param name="Height">The height of the dry ground in metres, which is below sea level.</param>
internal readonly record struct DryPlace(double Column, double Row, double Height);

/// <summary>A connected stretch of ground below sea level in which land stations stand.</summary>
/// <param name="LowestDry">The height of the lowest ground that is known to be dry, in metres.</param>
/// <param name="IsClosed">Whether it meets neither the DEM's edge nor a hole, and so cannot be part of the sea.</param>
internal sealed record Basin(double LowestDry, bool IsClosed);

/// <summary>The basins of a DEM of any size, found by flood fill from the dry places.</summary>
/// <remarks>A large DEM is taken in squares of cells, each as low as its lowest cell. A narrower dike is missed.</remarks>
internal sealed class Basins
{
    private const int MostSquares = 2048;
    private const int StripRows = 64;

    /// <summary>The cells along a square's side.</summary>
    private readonly int side;
    private readonly int columns;
    private readonly int rows;
    private readonly Basin?[] basinOfSquare;

    /// <param name="places">Without any, the DEM is not read. Those outside it or on ground above sea level do not count.</param>
    public Basins(int demColumns, int demRows, HeightReader read, IReadOnlyList<DryPlace> places)
    {
        side = (Math.Max(demColumns, demRows) + MostSquares - 1) / MostSquares;
        columns = (demColumns + side - 1) / side;
        rows = (demRows + side - 1) / side;
        var inside = places
            .Where(place => place is { Column: >= 0, Row: >= 0 } && place.Column < demColumns && place.Row < demRows)
            .ToList();
        basinOfSquare = inside is [] ? [] : new Basin?[columns * rows];
        var grounds = inside is [] ? [] : GroundsOfSquares(demColumns, demRows, read);
        foreach (var place in inside.OrderBy(place => place.Height))
        {
            var square = SquareOf((int)place.Column, (int)place.Row);
            if (grounds[square] == Ground.Low && basinOfSquare[square] is null)
            {
                Fill(square, grounds, place.Height);
            }
        }
    }

    /// <summary>What a square holds. Of several kinds of cells, the last in this order counts.</summary>
    private enum Ground : byte
    {
        Hole,
        High,
        Low,
    }

    public bool IsEmpty => basinOfSquare.Length == 0;

    /// <summary>The basin that a cell below sea level belongs to; null if no land station stands in it.</summary>
    public Basin? At(int column, int row) => IsEmpty ? null : basinOfSquare[SquareOf(column, row)];

    private int SquareOf(int column, int row) => (row / side * columns) + (column / side);

    private Ground[] GroundsOfSquares(int demColumns, int demRows, HeightReader read)
    {
        var grounds = new Ground[columns * rows];
        foreach (var strip in RecordRange.Cut(demRows, StripRows))
        {
            var heights = read((0, strip.Start, demColumns, strip.Count));
            for (var cell = 0; cell < heights.Length; cell++)
            {
                var square = SquareOf(cell % demColumns, strip.Start + (cell / demColumns));
                var ground = heights[cell] switch
                {
                    < 0 => Ground.Low,
                    >= 0 => Ground.High,
                    _ => Ground.Hole,
                };
                grounds[square] = ground > grounds[square] ? ground : grounds[square];
            }
        }

        return grounds;
    }

    /// <summary>Gives all low squares that hang together with one, by sides or corners, the same new basin.</summary>
    private void Fill(int start, Ground[] grounds, double lowestDry)
    {
        var basin = new Basin(lowestDry, IsClosed: true);
        var isClosed = true;
        List<int> members = [start];
        basinOfSquare[start] = basin;
        for (var next = 0; next < members.Count; next++)
        {
            var (row, column) = Math.DivRem(members[next], columns);
            for (var neighbour = 0; neighbour < 9; neighbour++)
            {
                var otherColumn = column + (neighbour % 3) - 1;
                var otherRow = row + (neighbour / 3) - 1;
                var square = (otherRow * columns) + otherColumn;
                var ground = (uint)otherColumn < columns && (uint)otherRow < rows ? grounds[square] : Ground.Hole;
                isClosed &= ground != Ground.Hole;
                if (ground == Ground.Low && basinOfSquare[square] is null)
                {
                    basinOfSquare[square] = basin;
                    members.Add(square);
                }
            }
        }

        var found = basin with { IsClosed = isClosed };
        members.ForEach(square => basinOfSquare[square] = found);
    }
}
