namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>A station among a DEM's cells, and the ring about it that this DEM is to cover.</summary>
/// <param name="Column">The station's place in cells from the DEM's outer corner, as is the row.</param>
/// <param name="Cell">The metres from one column and from one row to the next; the latter is negative if rows run south.</param>
/// <param name="Convergence">How fast meridians close in, per metre north: tan φ / R, or 0 in a projection.</param>
internal readonly record struct TerrainStation(
    double Column,
    double Row,
    (double Width, double Height) Cell,
    double Convergence,
    double Height,
    GroundColumn Ground
)
{
    /// <summary>Toward a pole, columns are taken to shrink to no less than this share of their width at the station.</summary>
    private const double NarrowestColumn = 0.3;

    /// <summary>The ring's inner radius in metres.</summary>
    public double Inner { get; init; }

    /// <summary>The ring's outer radius in metres.</summary>
    public double Outer { get; init; }

    /// <summary>Whether another DEM goes on beyond the ring, whose edge is then cut finely rather than by the cells' centres.</summary>
    public bool Continues { get; init; }

    public bool HasRing => Outer > Inner;

    /// <summary>Whether the station has a position, a height and a ground.</summary>
    public bool IsComplete => double.IsFinite(Column + Row + Cell.Width + Cell.Height + Height + Ground.Floor + Ground.Surface);

    /// <summary>The longer side of a cell, in metres.</summary>
    public double CellSide => Math.Max(Cell.Width, Math.Abs(Cell.Height));

    /// <summary>How many columns and rows away a distance may be.</summary>
    public (double Columns, double Rows) Reach(double metres)
    {
        var narrowing = Math.Abs(Convergence) * metres;
        return (metres / (Cell.Width * Math.Max(NarrowestColumn, 1 - narrowing)), metres * (1 + narrowing) / Math.Abs(Cell.Height));
    }

    /// <summary>The metres to the nearest edge of a DEM; 0 outside it.</summary>
    public double Margin(int columns, int rows) =>
        Math.Max(0, Math.Min(Math.Min(Column, columns - Column) * Cell.Width, Math.Min(Row, rows - Row) * Math.Abs(Cell.Height)));

    /// <summary>The station with a disc that ends at a radius or at the DEM's nearest edge, where a coarser DEM is to go on.</summary>
    public TerrainStation OnFineDem(double radius, int columns, int rows) =>
        this with
        {
            Outer = Math.Min(radius, Margin(columns, rows)),
            Continues = true,
        };
}
