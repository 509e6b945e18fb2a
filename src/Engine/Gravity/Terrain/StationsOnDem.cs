using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>The longitudes and latitudes of stations, and of the places one column and one row of a DEM away from each.</summary>
/// <param name="FollowsMeridians">Whether the DEM itself is in degrees, so that its columns close in toward the pole.</param>
internal sealed record CellsInDegrees(Track Stations, Track NextColumn, Track NextRow, bool FollowsMeridians);

/// <summary>Where stations lie among the cells of a DEM.</summary>
/// <param name="Track">The stations' positions in the DEM's coordinates.</param>
internal sealed record StationsOnDem(Placement Cells, Track Track)
{
    /// <summary>Single heights are read in blocks of this many cells a side.</summary>
    private const int BlockCells = 64;

    /// <summary>A lattice has at most this many places along a side.</summary>
    private const int LatticeSide = 32;

    /// <summary>What the cells' true size is taken from; null if the DEM's coordinates are true metres.</summary>
    public CellsInDegrees? Degrees { get; init; }

    /// <summary>The centres of cells that are spread evenly over a window of a DEM.</summary>
    public static StationsOnDem Lattice(Placement cells, (int Column, int Row, int Columns, int Rows) window)
    {
        static IEnumerable<double> Centres(int first, int count)
        {
            var places = Math.Min(count, LatticeSide);
            return Enumerable.Range(0, places).Select(place => first + Math.Floor((place + 0.5) * count / places) + 0.5);
        }

        var columns = Centres(window.Column, window.Columns);
        var centres = Centres(window.Row, window.Rows).SelectMany(row => columns.Select(column => cells.At(column, row))).ToArray();
        return new(cells, new(Array.ConvertAll(centres, centre => centre.X), Array.ConvertAll(centres, centre => centre.Y), []));
    }

    /// <summary>The height of the cell under each station; NaN outside the DEM.</summary>
    public double[] Heights(HeightReader read)
    {
        var heights = Array.ConvertAll(Track.X, _ => double.NaN);
        FillHeights(heights, read);
        return heights;
    }

    /// <summary>The highest less the lowest of the nine cells around each station; NaN outside the DEM.</summary>
    public double[] Reliefs(HeightReader read) => Heights(window => ReliefsIn(window, read));

    /// <summary>Gives each station whose height is NaN that of the cell under it. Only blocks with such stations are read.</summary>
    public void FillHeights(double[] heights, HeightReader read)
    {
        var blocks = CellsUnderMissing(heights).GroupBy(cell => (cell.Row / BlockCells, cell.Column / BlockCells));
        foreach (var block in blocks.OrderBy(block => block.Key))
        {
            var column = block.Min(cell => cell.Column);
            var row = block.Min(cell => cell.Row);
            var columns = block.Max(cell => cell.Column) - column + 1;
            var rows = block.Max(cell => cell.Row) - row + 1;
            var window = read((column, row, columns, rows));
            foreach (var cell in block)
            {
                heights[cell.Record] = window[((cell.Row - row) * columns) + cell.Column - column];
            }
        }
    }

    /// <summary>One station with the size of the cells about it, as yet without a ring.</summary>
    public TerrainStation Station(int record, double height, GroundColumn ground)
    {
        var (column, row) = Cells.Locate(Track.X[record], Track.Y[record]);
        var columnStep = Degrees is null ? Cells.Column : MetresBetween(Degrees.Stations, Degrees.NextColumn, record);
        var rowStep = Degrees is null ? Cells.Row : MetresBetween(Degrees.Stations, Degrees.NextRow, record);
        var cell = (double.Hypot(columnStep.X, columnStep.Y), Math.CopySign(double.Hypot(rowStep.X, rowStep.Y), Cells.Row.Y));
        var convergence = Degrees is { FollowsMeridians: true } ? double.TanPi(Degrees.Stations.Y[record] / 180) / Newton.EarthRadius : 0;
        return new(column, row, cell, convergence, height, ground);
    }

    private static (double X, double Y) MetresBetween(Track from, Track to, int record) =>
        Ellipsoid.Grs80.Step(from.Y[record], height: 0, to.X[record] - from.X[record], to.Y[record] - from.Y[record]);

    private float[] ReliefsIn((int Column, int Row, int Columns, int Rows) window, HeightReader read)
    {
        var left = Math.Max(0, window.Column - 1);
        var top = Math.Max(0, window.Row - 1);
        var columns = Math.Min(Cells.Columns, window.Column + window.Columns + 1) - left;
        var rows = Math.Min(Cells.Rows, window.Row + window.Rows + 1) - top;
        var heights = read((left, top, columns, rows));

        float Relief(int cell)
        {
            var column = window.Column - left + (cell % window.Columns);
            var row = window.Row - top + (cell / window.Columns);
            var lowest = float.NaN;
            var highest = float.NaN;
            for (var near = 0; near < 9; near++)
            {
                var nearColumn = Math.Clamp(column - 1 + (near % 3), 0, columns - 1);
                var nearRow = Math.Clamp(row - 1 + (near / 3), 0, rows - 1);
                lowest = float.MinNumber(lowest, heights[(nearRow * columns) + nearColumn]);
                highest = float.MaxNumber(highest, heights[(nearRow * columns) + nearColumn]);
            }

            return highest - lowest;
        }

        return [.. Enumerable.Range(0, window.Columns * window.Rows).Select(Relief)];
    }

    private IEnumerable<(int Record, int Column, int Row)> CellsUnderMissing(double[] heights)
    {
        for (var record = 0; record < Track.Count; record++)
        {
            var (column, row) = Cells.Locate(Track.X[record], Track.Y[record]);
            if (double.IsNaN(heights[record]) && column >= 0 && column < Cells.Columns && row >= 0 && row < Cells.Rows)
            {
                yield return (record, (int)column, (int)row);
            }
        }
    }
}
