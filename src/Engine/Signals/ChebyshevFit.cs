using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace AeroGeo.Engine.Signals;

/// <summary>A least-squares polynomial through unevenly timed values: y = y₀ + Σ cₖ Tₖ(x), with their times mapped to −1 ≤ x ≤ 1.</summary>
/// <remarks>Tₖ are the Chebyshev polynomials, and y₀ is the first value. It keeps scratch space, so threads must not share one.</remarks>
internal sealed class ChebyshevFit
{
    /// <summary>Stands in for a span or gap of zero, in the unit of the times.</summary>
    private const double ShortestTime = 1e-9;

    /// <summary>Added to the diagonal of the normal matrix, which repeated times would make singular.</summary>
    private const double Damping = 1e-9;

    /// <summary>The order is at most this share of the span over the longest gap, or the polynomial would swing in the gaps.</summary>
    /// <remarks>The rule is our own.</remarks>
    private const double OrdersPerGap = 0.8;

    /// <summary>Beyond this x, a little outside its values, the polynomial goes on level.</summary>
    private const double FarthestX = 1.1;

    private readonly double firstTime;
    private readonly double span;
    private readonly double firstValue;
    private readonly double[] polynomials;
    private double[] coefficients = [];

    private ChebyshevFit(double firstTime, double span, double firstValue, int terms)
    {
        this.firstTime = firstTime;
        this.span = span;
        this.firstValue = firstValue;
        polynomials = new double[2 * terms];
    }

    /// <summary>Fits the values of a window that has at least one. Few values or long gaps lower the order.</summary>
    /// <param name="times">The times of the values, in ascending order.</param>
    public static ChebyshevFit Through(double[] times, double[] values, RecordRange window, int highestOrder)
    {
        var span = Math.Max(times[window.End - 1] - times[window.Start], ShortestTime);
        var longestGap = window.All.Skip(1).Select(i => times[i] - times[i - 1]).DefaultIfEmpty(span).Max();
        var orderForGaps = (int)(OrdersPerGap * span / Math.Max(longestGap, ShortestTime));
        var terms = 1 + Math.Min(Math.Min(highestOrder, window.Count / 2), orderForGaps);
        var fit = new ChebyshevFit(times[window.Start], span, values[window.Start], terms);
        fit.Solve(times, values, window, terms);
        return fit;
    }

    public double At(double time)
    {
        EvaluatePolynomials(time, coefficients.Length);
        return firstValue + TensorPrimitives.Dot<double>(coefficients, polynomials.AsSpan(0, coefficients.Length));
    }

    /// <summary>Since Tⱼ Tₖ = (Tⱼ₊ₖ + T|ⱼ₋ₖ|) / 2, the sums of the single polynomials give the whole normal matrix.</summary>
    private void Solve(double[] times, double[] values, RecordRange window, int terms)
    {
        var sums = new double[polynomials.Length];
        var rightSide = new double[terms];
        for (var i = window.Start; i < window.End; i++)
        {
            EvaluatePolynomials(times[i], polynomials.Length);
            TensorPrimitives.Add<double>(sums, polynomials, sums);
            TensorPrimitives.MultiplyAdd(polynomials.AsSpan(0, terms), values[i] - firstValue, rightSide, rightSide);
        }

        var normal = CreateMatrix.Dense(terms, terms, (j, k) => ((sums[j + k] + sums[Math.Abs(j - k)]) / 2) + (j == k ? Damping : 0));
        coefficients = normal.Solve(CreateVector.Dense(rightSide)).ToArray();
    }

    /// <summary>Fills the scratch space by the recurrence T₀ = 1, T₁ = x, Tₖ = 2x Tₖ₋₁ − Tₖ₋₂.</summary>
    private void EvaluatePolynomials(double time, int count)
    {
        var x = Math.Clamp((2 * (time - firstTime) / span) - 1, -FarthestX, FarthestX);
        polynomials[0] = 1;
        polynomials[1] = x;
        for (var k = 2; k < count; k++)
        {
            polynomials[k] = (2 * x * polynomials[k - 1]) - polynomials[k - 2];
        }
    }
}
