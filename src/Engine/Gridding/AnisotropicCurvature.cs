using System.Runtime.CompilerServices;
using AeroGeo.Engine.Gridding.Multigrid;

namespace AeroGeo.Engine.Gridding;

/// <summary>
/// Minimum curvature on a sheet that is stiff along the local strike and supple across it, so that narrow anomalies run on
/// from line to line.
/// </summary>
/// <remarks>
/// It minimises (1 − T)(u_ss² + 2ε u_sn² + ε² u_nn²) + Tε(u_s² + ε u_n²), with lengths in cells, s along the strike and n across it.
/// The suppleness ε falls from 1 to 1/25 as the confidence in the strike rises from 0 to 1. The method is our own.
/// </remarks>
/// <param name="Tension">T, from 0 to 1, as in <see cref="MinimumCurvature"/>.</param>
/// <param name="LineDirection">The direction of the flight lines, in radians from east toward north.</param>
/// <param name="LineSpacing">The distance between the flight lines, in the unit of the frame.</param>
internal sealed record AnisotropicCurvature(double Tension, double LineDirection, double LineSpacing) : IInterpolator
{
    /// <summary>Where the strike is certain, the sheet behaves as if the ground were squeezed along it by this factor.</summary>
    private const double GreatestStretch = 5;

    /// <summary>The weight 1 − T of the curvature is never less than this.</summary>
    private const double LeastBending = 0.05;

    public Surface<double> Interpolate(GridData data, Workers workers)
    {
        var isotropic = new MinimumCurvature(Tension);
        var strikes = FindStrikes(data, isotropic, workers);
        var matrix = new StencilMatrix(data.Frame.Columns, data.Frame.Rows);

        // A trace of isotropic stiffness holds the corners, which central differences hardly see.
        isotropic.AddSmoothness(matrix, Math.Pow(GreatestStretch, -4), workers);
        for (var row = 1; row < matrix.Rows - 1; row++)
        {
            for (var column = 1; column < matrix.Columns - 1; column++)
            {
                AddSmoothness(matrix, column, row, strikes.At(column, row));
            }
        }

        return isotropic.Solve(matrix, data.Means, workers);
    }

    /// <summary>Adds the weighted square of a derivative at a node, by central differences.</summary>
    private static void AddSquare(StencilMatrix matrix, int column, int row, double weight, Derivative derivative)
    {
        Span<Tap> taps = stackalloc Tap[9];
        for (var i = 0; i < taps.Length; i++)
        {
            var right = (i % 3) - 1;
            var down = (i / 3) - 1;
            var share = (right, down) switch
            {
                (0, 0) => -2 * (derivative.Xx + derivative.Yy),
                (_, 0) => derivative.Xx + (derivative.X * right / 2),
                (0, _) => derivative.Yy + (derivative.Y * down / 2),
                _ => derivative.Xy * right * down / 4,
            };
            taps[i] = new(column + right, row + down, share);
        }

        matrix.AddSquare(weight, taps);
    }

    private StrikeField FindStrikes(GridData data, MinimumCurvature isotropic, Workers workers)
    {
        var firstSurface = isotropic.Interpolate(data, workers).Values;

        // Rows run toward the south, which mirrors the angle.
        var search = new StrikeSearch(data.Frame, lineAngle: -LineDirection, lineSpacing: LineSpacing / data.Frame.Cell);
        return search.Run(data.Means, firstSurface, workers);
    }

    /// <summary>Adds one node's five terms of the sum that is minimised.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSmoothness(StencilMatrix matrix, int column, int row, Strike strike)
    {
        var (sin, cos) = Math.SinCos(strike.Angle);
        var curvatureAlong = new Derivative(Xx: cos * cos, Xy: 2 * sin * cos, Yy: sin * sin);
        var twist = new Derivative(Xx: -sin * cos, Xy: (cos * cos) - (sin * sin), Yy: sin * cos);
        var curvatureAcross = new Derivative(Xx: sin * sin, Xy: -2 * sin * cos, Yy: cos * cos);
        var slopeAlong = new Derivative(X: cos, Y: sin);
        var slopeAcross = new Derivative(X: -sin, Y: cos);

        var suppleness = Math.Pow(GreatestStretch, -2 * strike.Confidence);
        var bending = Math.Max(1 - Tension, LeastBending);
        AddSquare(matrix, column, row, bending, curvatureAlong);
        AddSquare(matrix, column, row, bending * 2 * suppleness, twist);
        AddSquare(matrix, column, row, bending * suppleness * suppleness, curvatureAcross);
        AddSquare(matrix, column, row, Tension * suppleness, slopeAlong);
        AddSquare(matrix, column, row, Tension * suppleness * suppleness, slopeAcross);
    }

    /// <summary>The derivative Xx·u_xx + Xy·u_xy + Yy·u_yy + X·u_x + Y·u_y, with x counting columns and y rows.</summary>
    private readonly record struct Derivative(double Xx = 0, double Xy = 0, double Yy = 0, double X = 0, double Y = 0);
}
