using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>The normal matrix of each chain of soundings, factored exactly, in memory that is linear in their number.</summary>
/// <remarks>
/// Along a chain the matrix is block-tridiagonal. Its diagonal block Aᵢ is sounding i's own normal matrix plus the weights of all its
/// lateral constraints. The block −Wᵢ beside it is diagonal, and holds the weights between soundings i − 1 and i. The block form of the
/// Thomas algorithm keeps the inverse of each Schur complement Sᵢ = Aᵢ − Wᵢ Sᵢ₋₁⁻¹ Wᵢ.
/// </remarks>
internal sealed class ChainFactors(LateralRegularisation lateral)
{
    private readonly SurveyVectors shape = lateral.Shape;
    private readonly RecordRange[] chains = lateral.Constraints.Chains;
    private readonly float[] chainWeights = lateral.Constraints.ChainWeights;
    private readonly float[] weightRow = lateral.WeightRow;

    /// <summary>For each chain, S⁻¹ of its soundings in turn.</summary>
    private readonly float[][] inverses = Array.ConvertAll(lateral.Constraints.Chains, chain =>
        new float[chain.Count * lateral.Shape.Parameters * lateral.Shape.Width]
    );

    /// <summary>Takes the next sounding of a chain. Different chains may be factored on different threads.</summary>
    /// <param name="equations">Holds the sounding's own normal matrix, which is overwritten.</param>
    /// <param name="carried">Scratch space of that matrix's size, which carries S⁻¹ times the parameters' weights to the next call.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(int chain, int sounding, NormalEquations equations, double[] carried)
    {
        double toPrevious = chainWeights[sounding];
        var toAll = toPrevious + chainWeights[sounding + 1];
        foreach (var neighbour in lateral.Constraints.CrossNeighboursOf(sounding))
        {
            toAll += neighbour.Weight;
        }

        var weights = lateral.ParameterWeights;
        var matrix = equations.Matrix;
        var stride = equations.Width;
        for (var p = 0; p < weights.Length; p++)
        {
            var row = matrix.AsSpan(p * stride, stride);
            row[p] += toAll * weights[p];
            if (toPrevious > 0)
            {
                Vectors.AddScaled(row, -toPrevious * toPrevious * weights[p], carried.AsSpan(p * stride, stride));
            }
        }

        equations.Invert();
        var inverse = Inverse(chain, sounding);
        for (var p = 0; p < weights.Length; p++)
        {
            for (var q = 0; q < weights.Length; q++)
            {
                var element = matrix[(p * stride) + q];
                inverse[(p * shape.Width) + q] = (float)element;
                carried[(p * stride) + q] = element * weights[q];
            }
        }
    }

    /// <summary>Solves one chain's equations, by a sweep forward and a sweep back. Other chains' rows are untouched.</summary>
    /// <returns>The dot product of the right-hand side and the solution over the chain.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(int chain, float[] rightSide, float[] solution)
    {
        var soundings = chains[chain];
        var width = shape.Width;
        Span<float> reduced = stackalloc float[width];
        for (var i = soundings.Start; i < soundings.End; i++)
        {
            for (var p = 0; p < shape.Parameters; p++)
            {
                var fromPrevious = i > soundings.Start ? chainWeights[i] * weightRow[p] * solution[((i - 1) * width) + p] : 0;
                reduced[p] = rightSide[(i * width) + p] + fromPrevious;
            }

            shape.Row(solution, i).Clear();
            AddProduct(Inverse(chain, i), reduced, shape.Row(solution, i));
        }

        double dotProduct = 0;
        for (var i = soundings.End - 1; i >= soundings.Start; i--)
        {
            if (i + 1 < soundings.End)
            {
                AddWeightedProduct(Inverse(chain, i), shape.Row(solution, i + 1), chainWeights[i + 1], shape.Row(solution, i));
            }

            dotProduct += TensorPrimitives.Dot(shape.Row(rightSide, i), shape.Row(solution, i));
        }

        return dotProduct;
    }

    /// <summary>The standard deviation of every parameter within its chain, with the other chains' models taken as known.</summary>
    public float[] Deviations(Workers workers)
    {
        var deviations = shape.NewVector();
        workers.Map(chains.Length, chain =>
        {
            FillDeviations(chain, deviations);
            return chain;
        });
        return deviations;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaledRow(Span<Vector<float>> matrix, int row, Vector<float> factor, Span<Vector<float>> sums)
    {
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] = Vector.MultiplyAddEstimate(matrix[(row * sums.Length) + i], factor, sums[i]);
        }
    }

    /// <summary>Goes back along a chain with the covariance Cᵢ = Sᵢ⁻¹ + Sᵢ⁻¹ Wᵢ₊₁ Cᵢ₊₁ Wᵢ₊₁ Sᵢ⁻¹.</summary>
    private void FillDeviations(int chain, float[] deviations)
    {
        var covariance = new float[shape.Parameters * shape.Width];
        var halfProduct = new float[covariance.Length];
        for (var sounding = chains[chain].End - 1; sounding >= chains[chain].Start; sounding--)
        {
            var inverse = Inverse(chain, sounding);
            var toNext = chainWeights[sounding + 1];
            Array.Clear(halfProduct);
            for (var p = 0; p < shape.Parameters; p++)
            {
                AddWeightedProduct(inverse, shape.Row(covariance, p), toNext, shape.Row(halfProduct, p));
            }

            inverse.CopyTo(covariance);
            for (var p = 0; p < shape.Parameters; p++)
            {
                var row = shape.Row(covariance, p);
                AddWeightedProduct(halfProduct, inverse.Slice(p * shape.Width, shape.Width), toNext, row);
                shape.Row(deviations, sounding)[p] = MathF.Sqrt(row[p]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Inverse(int chain, int sounding)
    {
        var blockLength = shape.Parameters * shape.Width;
        return inverses[chain].AsSpan((sounding - chains[chain].Start) * blockLength, blockLength);
    }

    /// <summary>Adds Σₚ values[p] · (row p of a block) to a target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProduct(Span<float> block, ReadOnlySpan<float> values, Span<float> target)
    {
        var rows = SurveyVectors.Wide(block);
        var sums = SurveyVectors.Wide(target);
        for (var p = 0; p < shape.Parameters; p++)
        {
            AddScaledRow(rows, p, new(values[p]), sums);
        }
    }

    /// <summary>Adds Σₚ (a pair's weight) · (parameter p's weight) · values[p] · (row p of a block) to a target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWeightedProduct(Span<float> block, ReadOnlySpan<float> values, float pairWeight, Span<float> target)
    {
        var rows = SurveyVectors.Wide(block);
        var sums = SurveyVectors.Wide(target);
        for (var p = 0; p < shape.Parameters; p++)
        {
            AddScaledRow(rows, p, new(pairWeight * weightRow[p] * values[p]), sums);
        }
    }
}
