using System.Runtime.CompilerServices;
using AeroGeo.Engine.Gridding.Multigrid;

namespace AeroGeo.Engine.Gridding;

/// <summary>Minimum curvature on a sheet that is stiff along the local strike and supple across it, so that narrow anomalies run on from line to line.</summary>
/// <param name="LineDirection">Radians from east toward north.</param>
/// <param name="LineSpacing">In the unit of the frame.</param>
internal sealed record AnisotropicCurvature(double Tension, double LineDirection, double LineSpacing) : IInterpolator
{
    /// <summary>Where the strike is certain, the sheet behaves as if the ground were squeezed along it by this factor.</summary>
    private const double GreatestStretch = 5;

    public Surface<double> Interpolate(GridData data, Workers workers)
    {
        var isotropic = new MinimumCurvature(Tension);
        var strikes = new StrikeField(
            data,
            isotropic.Interpolate(data, workers).Values,
            -LineDirection,
            LineSpacing / data.Frame.Cell,
            workers
        );
        var matrix = new StencilMatrix(data.Frame.Columns, data.Frame.Rows);

        // A trace of isotropic stiffness holds the corners, which central differences hardly see.
        isotropic.AddSmoothness(matrix, Math.Pow(GreatestStretch, -4), workers);
        for (var row = 1; row < matrix.Rows - 1; row++)
        {
            for (var column = 1; column < matrix.Columns - 1; column++)
            {
                AddNode(matrix, column, row, strikes.At(column, row));
            }
        }

        return isotropic.Solve(matrix, data.Means, workers);
    }

    /// <summary>Adds (1 − T)(u_ss² + 2ε u_sn² + ε² u_nn²) + T(u_s² + ε u_n²), with s along the strike and n across it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNode(StencilMatrix matrix, int column, int row, (double Angle, double Confidence) strike)
    {
        var (sin, cos) = Math.SinCos(strike.Angle);
        var supple = Math.Pow(GreatestStretch, -2 * strike.Confidence);
        void Add(double weight, double xx, double xy, double yy, double x = 0, double y = 0)
        {
            Span<Tap> taps = stackalloc Tap[9];
            for (var i = 0; i < taps.Length; i++)
            {
                int right = (i % 3) - 1,
                    down = (i / 3) - 1;
                var share = (right, down) switch
                {
                    (0, 0) => -2 * (xx + yy),
                    (_, 0) => xx + (x * right / 2),
                    (0, _) => yy + (y * down / 2),
                    _ => xy * right * down / 4,
                };
                taps[i] = new(column + right, row + down, share);
            }

            matrix.AddSquare(weight, taps);
        }

        var bending = Math.Max(1 - Tension, 0.05);
        Add(bending, cos * cos, 2 * sin * cos, sin * sin);
        Add(bending * 2 * supple, -sin * cos, (cos * cos) - (sin * sin), sin * cos);
        Add(bending * supple * supple, sin * sin, -2 * sin * cos, cos * cos);
        Add(Tension * supple, 0, 0, 0, cos, sin);
        Add(Tension * supple * supple, 0, 0, 0, -sin, cos);
    }
}
