using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>The heights in a square of cells.</summary>
/// <param name="Spread">The heights' standard deviation.</param>
/// <param name="Share">The part of the square that has heights.</param>
internal readonly record struct Patch(float Mean, float Spread, float Share);

/// <summary>A window of a DEM in squares of 2ⁿ cells a side. Places count in such squares from the DEM's corner.</summary>
internal sealed record HeightLevel(int Column, int Row, int Columns, int Rows, Patch[] Patches)
{
    /// <summary>The square at a place; an empty one outside the window.</summary>
    public Patch this[int column, int row] =>
        (uint)(column - Column) < Columns && (uint)(row - Row) < Rows ? Patches[((row - Row) * Columns) + column - Column] : default;

    /// <summary>The level of single cells.</summary>
    public static HeightLevel Of((int Column, int Row, int Columns, int Rows) window, float[] heights)
    {
        var patches = Array.ConvertAll(heights, height => float.IsFinite(height) ? new Patch(height, Spread: 0, Share: 1) : default);
        return new(window.Column, window.Row, window.Columns, window.Rows, patches);
    }

    /// <summary>The next level, whose squares hold four of these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HeightLevel Halved()
    {
        var column = Column / 2;
        var row = Row / 2;
        var columns = ((Column + Columns + 1) / 2) - column;
        var rows = ((Row + Rows + 1) / 2) - row;
        var patches = new Patch[columns * rows];
        for (var i = 0; i < patches.Length; i++)
        {
            var (down, across) = Math.DivRem(i, columns);
            patches[i] = Merged(2 * (column + across), 2 * (row + down));
        }

        return new(column, row, columns, rows, patches);
    }

    /// <summary>Pools the means and variances of the two by two squares that begin at a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Patch Merged(int column, int row)
    {
        double shares = 0;
        double sum = 0;
        double squares = 0;
        for (var quarter = 0; quarter < 4; quarter++)
        {
            var (mean, spread, share) = this[column + (quarter & 1), row + (quarter >> 1)];
            shares += share;
            sum += (double)share * mean;
            squares += share * (((double)mean * mean) + ((double)spread * spread));
        }

        if (shares == 0)
        {
            return default;
        }

        var variance = Math.Max(0, (squares / shares) - (sum * sum / (shares * shares)));
        return new((float)(sum / shares), (float)Math.Sqrt(variance), (float)(shares / 4));
    }
}
