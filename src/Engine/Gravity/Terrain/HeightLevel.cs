using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Gravity.Terrain;

/// <summary>The heights in a square of cells.</summary>
/// <param name="Spread">Their standard deviation.</param>
/// <param name="Share">The part of the square that has heights.</param>
internal readonly record struct Patch(float Mean, float Spread, float Share);

/// <summary>A window of a DEM in squares of 2ⁿ cells a side. Places count in such squares from the DEM's corner.</summary>
internal sealed record HeightLevel(int Column, int Row, int Columns, int Rows, Patch[] Patches)
{
    public Patch this[int column, int row] =>
        (uint)(column - Column) < Columns && (uint)(row - Row) < Rows ? Patches[((row - Row) * Columns) + column - Column] : default;

    public static HeightLevel Of((int Column, int Row, int Columns, int Rows) window, float[] heights) =>
        new(
            window.Column,
            window.Row,
            window.Columns,
            window.Rows,
            Array.ConvertAll(heights, height => float.IsFinite(height) ? new Patch(height, 0, 1) : default)
        );

    /// <summary>The next level, whose squares hold four of these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HeightLevel Halved()
    {
        int column = Column / 2,
            row = Row / 2,
            columns = ((Column + Columns + 1) / 2) - column,
            rows = ((Row + Rows + 1) / 2) - row;
        var patches = new Patch[columns * rows];
        for (var i = 0; i < patches.Length; i++)
        {
            double share = 0,
                sum = 0,
                squares = 0;
            var (down, across) = Math.DivRem(i, columns);
            for (var part = 0; part < 4; part++)
            {
                var (mean, spread, own) = this[(2 * (column + across)) + (part & 1), (2 * (row + down)) + (part >> 1)];
                (share, sum, squares) = (
                    share + own,
                    sum + ((double)own * mean),
                    squares + (own * (((double)mean * mean) + ((double)spread * spread)))
                );
            }

            patches[i] =
                share == 0
                    ? default
                    : new(
                        (float)(sum / share),
                        (float)Math.Sqrt(Math.Max(0, (squares / share) - (sum * sum / (share * share)))),
                        (float)(share / 4)
                    );
        }

        return new(column, row, columns, rows, patches);
    }
}
