using System.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>The direction in which anomalies run at some place.</summary>
/// <param name="Angle">Radians from the column axis toward the row axis.</param>
/// <param name="Confidence">How far to trust the angle, from 0 to 1.</param>
internal readonly record struct Strike(double Angle, double Confidence);

/// <summary>The local strike all over a grid, as <see cref="StrikeSearch"/> finds it for square blocks of cells.</summary>
/// <param name="blockSize">The side of a block, in cells.</param>
/// <param name="blockColumns">The number of blocks in a row.</param>
/// <param name="strikes">
/// Per block, twice the strike's angle as the phase and the confidence as the magnitude. In this form strikes can be averaged,
/// since opposite directions are equal.
/// </param>
internal sealed class StrikeField(int blockSize, int blockColumns, Complex[] strikes)
{
    /// <summary>The strike at a cell, interpolated bilinearly between the blocks.</summary>
    public Strike At(int column, int row)
    {
        var block = (row / blockSize * blockColumns) + (column / blockSize);
        var right = (double)(column % blockSize) / blockSize;
        var down = (double)(row % blockSize) / blockSize;
        var upper = ((1 - right) * strikes[block]) + (right * strikes[block + 1]);
        var lower = ((1 - right) * strikes[block + blockColumns]) + (right * strikes[block + blockColumns + 1]);
        var strike = ((1 - down) * upper) + (down * lower);
        return new(strike.Phase / 2, Math.Min(strike.Magnitude, 1));
    }
}
