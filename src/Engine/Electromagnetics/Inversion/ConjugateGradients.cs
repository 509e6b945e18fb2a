using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Solves the normal equations of all soundings together, by conjugate gradients (Hestenes and Stiefel 1952).</summary>
/// <remarks>
/// The matrix is M + X, with M that of the chains and X the off-diagonal terms of the cross constraints. The exact solution of M is the
/// preconditioner. M itself is not kept: each direction is d = M⁻¹r + β d′ for the residual r, so that M d = r + β M d′.
/// </remarks>
internal sealed class ConjugateGradients(LateralRegularisation lateral, ChainFactors factors, Workers workers)
{
    private const int MostIterations = 100;

    /// <summary>The share of the residual that may be left. A step need not be exact, since the next one corrects it.</summary>
    private const double Tolerance = 0.03;

    private readonly SurveyVectors shape = lateral.Shape;
    private readonly RecordRange[] chains = lateral.Constraints.Chains;

    /// <summary>M⁻¹r, the preconditioned residual.</summary>
    private readonly float[] preconditioned = lateral.Shape.NewVector();
    private readonly float[] direction = lateral.Shape.NewVector();

    /// <summary>M d, the product of the chains' matrix and the direction.</summary>
    private readonly float[] chainProduct = lateral.Shape.NewVector();

    /// <summary>(M + X) d, the product of the whole matrix and the direction.</summary>
    private readonly float[] wholeProduct = lateral.Shape.NewVector();

    /// <param name="residual">The right-hand side on entry, and what the solution leaves of it on return.</param>
    public void Solve(float[] residual, float[] solution)
    {
        Array.Clear(solution);
        var squaredNorm = SumOverChains(chain => factors.Solve(chain, residual, preconditioned));
        var smallEnough = Tolerance * Tolerance * squaredNorm;
        float beta = 0;
        for (var iteration = 0; iteration < MostIterations && squaredNorm > smallEnough; iteration++)
        {
            workers.Each(chains.Length, chain => TurnDirection(chains[chain], beta, residual));
            var stepLength = (float)(squaredNorm / SumOverChains(MultiplyDirection));
            var nextSquaredNorm = SumOverChains(chain =>
            {
                AddScaled(solution, stepLength, direction, chains[chain]);
                AddScaled(residual, -stepLength, wholeProduct, chains[chain]);
                return factors.Solve(chain, residual, preconditioned);
            });
            beta = (float)(nextSquaredNorm / squaredNorm);
            squaredNorm = nextSquaredNorm;
        }
    }

    private double SumOverChains(Func<int, double> ofChain) => workers.Map(chains.Length, ofChain).Sum();

    private void AddScaled(float[] target, float factor, float[] source, RecordRange chain)
    {
        var rows = shape.Rows(target, chain);
        TensorPrimitives.MultiplyAdd(shape.Rows(source, chain), factor, rows, rows);
    }

    private void TurnDirection(RecordRange chain, float beta, float[] residual)
    {
        var directionRows = shape.Rows(direction, chain);
        var productRows = shape.Rows(chainProduct, chain);
        TensorPrimitives.MultiplyAdd(directionRows, beta, shape.Rows(preconditioned, chain), directionRows);
        TensorPrimitives.MultiplyAdd(productRows, beta, shape.Rows(residual, chain), productRows);
    }

    /// <summary>Computes a chain's rows of (M + X) d.</summary>
    /// <returns>The chain's part of dᵀ(M + X) d.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MultiplyDirection(int chain)
    {
        double sum = 0;
        for (var sounding = chains[chain].Start; sounding < chains[chain].End; sounding++)
        {
            var product = shape.Row(wholeProduct, sounding);
            shape.Row(chainProduct, sounding).CopyTo(product);
            lateral.AddCrossTerms(direction, sounding, product);
            sum += TensorPrimitives.Dot(shape.Row(direction, sounding), product);
        }

        return sum;
    }
}
