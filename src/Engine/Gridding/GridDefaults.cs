using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>The settings that suit a survey's line spacing, all in the unit of that spacing. The rules are our own.</summary>
internal static class GridDefaults
{
    private const int CellsPerLineSpacing = 4;

    /// <summary>Lines that were planned 200 m apart and are measured as 199 m still get cells of 50 m.</summary>
    private const double SpacingAllowance = 1.02;

    /// <summary>Blanking at this many line spacings bridges a missing line.</summary>
    private const double BlankingInLineSpacings = 1.5;

    private const int LeastBlankingInCells = 2;
    private const int SearchRadiusInLineSpacings = 3;
    private const int LeastSearchRadiusInCells = 4;
    private const int SignificantDigits = 2;

    /// <summary>A quarter of the line spacing, rounded down to 1, 2, 2.5 or 5 times a power of ten.</summary>
    public static double CellSize(double lineSpacing) =>
        RoundNumbers.AtMost(SpacingAllowance * lineSpacing / CellsPerLineSpacing, quarters: true);

    /// <summary>One and a half line spacings, rounded to two digits, and at least two cells.</summary>
    public static double BlankDistance(double lineSpacing, double cellSize) =>
        Math.Max(RoundNumbers.Significant(BlankingInLineSpacings * lineSpacing, SignificantDigits), LeastBlankingInCells * cellSize);

    /// <summary>For kriging and inverse distance: three line spacings, and at least four cells, rounded to two digits.</summary>
    public static double SearchRadius(double lineSpacing, double cellSize)
    {
        var radius = Math.Max(SearchRadiusInLineSpacings * lineSpacing, LeastSearchRadiusInCells * cellSize);
        return RoundNumbers.Significant(radius, SignificantDigits);
    }
}
