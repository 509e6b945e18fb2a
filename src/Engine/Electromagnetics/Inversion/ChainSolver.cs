using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AeroGeo.Engine.Numerics;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Solves the normal equations of all soundings together, in time and memory that are linear in their number.</summary>
/// <remarks>
/// Along a chain the matrix is block-tridiagonal, and is factored exactly. Conjugate gradients, with that as their
/// preconditioner, then take in the further ties. Vectors hold <see cref="Width"/> values per sounding.
/// </remarks>
/// <param name="stiffness">Each parameter's weight at the reference distance.</param>
internal sealed class ChainSolver(LateralTies ties, double[] stiffness, Workers workers)
{
    private const int MostIterations = 100;

    /// <summary>A step need not be exact, since the next one corrects it.</summary>
    private const double Tolerance = 0.03;

    private readonly int size = stiffness.Length;
    private readonly float[] factors =
    [
        .. stiffness.Select(value => (float)value),
        .. new float[WidthOf(stiffness.Length) - stiffness.Length],
    ];
    private readonly float[][] inverses = Array.ConvertAll(ties.Chains, chain =>
        new float[chain.Count * stiffness.Length * WidthOf(stiffness.Length)]
    );
    private float[]? searched,
        direction,
        image,
        product;

    public int Width { get; } = WidthOf(stiffness.Length);

    public static int WidthOf(int parameters) => (parameters + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;

    public float[] NewVector() => new float[(ties.Links.Length - 1) * Width];

    /// <summary>What the ties add to half the gradient at one sounding.</summary>
    /// <returns>Half their cost, the other half being the neighbours'.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Pull(float[] models, int sounding, Span<float> pull)
    {
        pull.Clear();
        var cost =
            AddPull(models, sounding, sounding - 1, ties.Links[sounding], pull)
            + AddPull(models, sounding, sounding + 1, ties.Links[sounding + 1], pull);
        foreach (var (other, weight) in ties.Others(sounding))
        {
            cost += AddPull(models, sounding, other, weight, pull);
        }

        return cost / 2;
    }

    /// <summary>Takes the soundings of a chain in order, each with its own normal matrix, which is overwritten.</summary>
    /// <param name="previous">Scratch space of the matrix's size, kept between the calls.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(int chain, int sounding, NormalEquations equations, double[] previous)
    {
        double link = ties.Links[sounding],
            total = link + ties.Links[sounding + 1];
        foreach (var (_, weight) in ties.Others(sounding))
        {
            total += weight;
        }

        var (matrix, stride) = (equations.Matrix, equations.Width);
        for (var p = 0; p < size; p++)
        {
            matrix[p * (stride + 1)] += total * stiffness[p];
            if (link > 0)
            {
                Vectors.AddScaled(matrix.AsSpan(p * stride, stride), -link * link * stiffness[p], previous.AsSpan(p * stride, stride));
            }
        }

        equations.Invert();
        var stored = Inverse(chain, sounding);
        for (var p = 0; p < size; p++)
        {
            for (var q = 0; q < size; q++)
            {
                (stored[(p * Width) + q], previous[(p * stride) + q]) = (
                    (float)matrix[(p * stride) + q],
                    matrix[(p * stride) + q] * stiffness[q]
                );
            }
        }
    }

    /// <param name="residual">The right-hand side on entry, and what the solution leaves of it on return.</param>
    public void Solve(float[] residual, float[] solution)
    {
        // The matrix is the chains' less the further ties'. The chains' product with each direction follows from the residuals.
        (searched, direction, image, product) = (
            searched ?? NewVector(),
            direction ?? NewVector(),
            image ?? NewVector(),
            product ?? NewVector()
        );
        Array.Clear(solution);
        double Sum(Func<int, double> ofChain) => workers.Map(ties.Chains.Length, ofChain).Sum();
        Span<float> Part(float[] vector, int chain) => vector.AsSpan(ties.Chains[chain].Start * Width, ties.Chains[chain].Count * Width);
        double size = Sum(chain => Precondition(chain, residual, searched)),
            first = size,
            carry = 0;
        for (var iteration = 0; iteration < MostIterations && size > Tolerance * Tolerance * first; iteration++)
        {
            workers.Each(ties.Chains.Length, chain =>
            {
                TensorPrimitives.MultiplyAdd(Part(direction, chain), (float)carry, Part(searched, chain), Part(direction, chain));
                TensorPrimitives.MultiplyAdd(Part(image, chain), (float)carry, Part(residual, chain), Part(image, chain));
            });
            var (length, before) = ((float)(size / Sum(Multiply)), size);
            size = Sum(chain =>
            {
                TensorPrimitives.MultiplyAdd(Part(direction, chain), length, Part(solution, chain), Part(solution, chain));
                TensorPrimitives.MultiplyAdd(Part(product, chain), -length, Part(residual, chain), Part(residual, chain));
                return Precondition(chain, residual, searched);
            });
            carry = size / before;
        }
    }

    /// <summary>The standard deviations within each chain, given the other chains' models.</summary>
    public float[] Deviations()
    {
        var deviations = NewVector();
        workers.Map(ties.Chains.Length, chain =>
        {
            var (covariance, carried) = (new float[size * Width], new float[size * Width]);
            foreach (var sounding in ties.Chains[chain].All.Reverse())
            {
                // C = S⁻¹ + S⁻¹ W C' W S⁻¹, with C' that of the next sounding.
                var inverse = Inverse(chain, sounding);
                Array.Clear(carried);
                for (var p = 0; p < size; p++)
                {
                    AddProduct(inverse, covariance.AsSpan(p * Width, Width), ties.Links[sounding + 1], carried.AsSpan(p * Width, Width));
                }

                inverse.CopyTo(covariance);
                for (var p = 0; p < size; p++)
                {
                    AddProduct(carried, inverse.Slice(p * Width, Width), ties.Links[sounding + 1], covariance.AsSpan(p * Width, Width));
                    deviations[(sounding * Width) + p] = MathF.Sqrt(covariance[(p * Width) + p]);
                }
            }

            return chain;
        });
        return deviations;
    }

    private static Span<Vector<float>> Wide(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    private Span<float> Inverse(int chain, int sounding) =>
        inverses[chain].AsSpan((sounding - ties.Chains[chain].Start) * size * Width, size * Width);

    private Span<float> At(float[] vector, int sounding) => vector.AsSpan(sounding * Width, Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float AddPull(float[] models, int sounding, int other, float weight, Span<float> pull)
    {
        if (weight == 0)
        {
            return 0;
        }

        Span<Vector<float>> own = Wide(At(models, sounding)),
            theirs = Wide(At(models, other)),
            sums = Wide(pull),
            scale = Wide(factors);
        var cost = Vector<float>.Zero;
        for (var i = 0; i < sums.Length; i++)
        {
            var force = (own[i] - theirs[i]) * scale[i] * weight;
            (sums[i], cost) = (sums[i] + force, cost + (force * (own[i] - theirs[i])));
        }

        return Vector.Sum(cost);
    }

    /// <summary>target += Σ weight · stiffness[p] · values[p] · row p; without the stiffness if the weight is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProduct(Span<float> matrix, ReadOnlySpan<float> values, float weight, Span<float> target)
    {
        Span<Vector<float>> rows = Wide(matrix),
            sums = Wide(target);
        for (var p = 0; p < size; p++)
        {
            var factor = new Vector<float>(float.IsNaN(weight) ? values[p] : weight * factors[p] * values[p]);
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] = Vector.MultiplyAddEstimate(rows[(p * sums.Length) + i], factor, sums[i]);
            }
        }
    }

    /// <returns>The product of the residual and the result.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Precondition(int chain, float[] residual, float[] result)
    {
        var (records, sum) = (ties.Chains[chain], 0.0);
        Span<float> right = stackalloc float[Width];
        for (var i = records.Start; i < records.End; i++)
        {
            for (var p = 0; p < size; p++)
            {
                right[p] = residual[(i * Width) + p] + (i > records.Start ? ties.Links[i] * factors[p] * result[((i - 1) * Width) + p] : 0);
            }

            At(result, i).Clear();
            AddProduct(Inverse(chain, i), right, float.NaN, At(result, i));
        }

        for (var i = records.End - 1; i >= records.Start; i--)
        {
            if (i + 1 < records.End)
            {
                AddProduct(Inverse(chain, i), At(result, i + 1), ties.Links[i + 1], At(result, i));
            }

            sum += TensorPrimitives.Dot(At(residual, i), At(result, i));
        }

        return sum;
    }

    /// <returns>The product of the direction and its product with the matrix.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Multiply(int chain)
    {
        double sum = 0;
        var scale = Wide(factors);
        for (var i = ties.Chains[chain].Start; i < ties.Chains[chain].End; i++)
        {
            At(image!, i).CopyTo(At(product!, i));
            var sums = Wide(At(product!, i));
            foreach (var (other, weight) in ties.Others(i))
            {
                var theirs = Wide(At(direction!, other));
                for (var k = 0; k < sums.Length; k++)
                {
                    sums[k] -= theirs[k] * scale[k] * weight;
                }
            }

            sum += TensorPrimitives.Dot(At(direction!, i), At(product!, i));
        }

        return sum;
    }
}
