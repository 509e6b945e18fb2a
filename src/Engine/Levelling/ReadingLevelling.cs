using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Levelling;

/// <summary>Levels one coil pair's readings through their half-space, which unlike them does not change with height (Siemon 2009).</summary>
/// <remarks>
/// Stripes in ln ρa and da are turned into ppm before they are smoothed, since a zero-level error is steady in ppm. Each estimate
/// counts by how quiet its stretch is, so that even ground sets a line's level, and geology along the line does not.
/// </remarks>
/// <param name="track">In the gridder's coordinates.</param>
/// <param name="heights">NaN where no half-space is to be sought.</param>
internal sealed class ReadingLevelling(
    Microlevelling levelling,
    Track track,
    double[] heights,
    Func<CoilResponse> newResponse,
    Workers workers
)
{
    /// <summary>Higher up, errors of the half-space outweigh those of the level.</summary>
    private const double HighestToCompare = 80;

    /// <summary>No estimate is trusted to better than this, in ppm.</summary>
    private const double Floor = 0.3;

    /// <returns>What to subtract from each reading.</returns>
    public Complex[] Errors(Complex[] readings)
    {
        var offsets = AtCrossings(readings);
        return
        [
            .. Stripes([.. readings.Zip(offsets, (reading, offset) => reading - offset)]).Zip(offsets, (stripe, offset) => stripe + offset),
        ];
    }

    /// <summary>What each record would read over the half-space that is gridded from all readings; NaN far from them.</summary>
    public Complex[] Interpolated(Complex[] readings)
    {
        var (logarithms, depths) = HalfSpaces(readings);
        double[] Gridded(double[] values) =>
            Placement
                .Of(levelling.Gridder.Frame)
                .Sample(levelling.Gridder.Grid(track.X, track.Y, values, null, workers).Values, track.X, track.Y, bilinear: true);
        return Modelled(Gridded(logarithms), Gridded(depths));
    }

    /// <summary>Microlevels the traverses, and then fits the other lines to them.</summary>
    private Complex[] Stripes(Complex[] readings)
    {
        var (logarithms, depths) = HalfSpaces(readings);
        double[] Destriped(double[] values) =>
            [.. values.Zip(levelling.Stripes(track, values, workers), (value, stripe) => value - stripe)];
        var errors = track.Lines.Any(line =>
            line.Label.Type == LineType.Traverse && line.Records.All.Any(i => double.IsFinite(logarithms[i]) && track.IsPlaced(i))
        )
            ? Smoothed(readings, Modelled(Destriped(logarithms), Destriped(depths)))
            : new Complex[readings.Length];
        var others = track.Lines.Where(line => line.Label.Type != LineType.Traverse).SelectMany(line => line.Records.All).ToList();
        if (others.Exists(i => double.IsFinite(logarithms[i])))
        {
            Complex[] traverses = [.. readings.Zip(errors, (reading, error) => reading - error)];
            others.ForEach(i => traverses[i] = Complex.NaN);
            var offsets = Smoothed(readings, Interpolated(traverses));
            others.ForEach(i => errors[i] = offsets[i]);
        }

        return errors;
    }

    /// <summary>A constant for each line, which closes the crossings. Only they can tell an error that several neighbouring lines share.</summary>
    private Complex[] AtCrossings(Complex[] readings)
    {
        var ((logarithms, depths), response) = (HalfSpaces(readings), newResponse());
        var crossings = Crossovers
            .Find(track, logarithms)
            .Where(at => at.Traverse.Of(heights) < HighestToCompare && response.Coils.Reaches(at.Traverse.Of(heights) + at.Tie.Of(depths)))
            .Select(at =>
                (At: at, Expected: response.OverHalfSpace(Math.Exp(at.Tie.Of(logarithms)), at.Traverse.Of(heights) + at.Tie.Of(depths)))
            )
            .ToList();
        double[] Part(Func<Complex, double> part)
        {
            var values = Array.ConvertAll(readings, reading => part(reading));
            var rows = crossings.ConvertAll(item =>
                (
                    item.At,
                    Miss: item.At.Traverse.Of(values) - part(item.Expected),
                    Gain: Math.Pow(item.At.Tie.Of(heights) / item.At.Traverse.Of(heights), 2),
                    Variance: (Floor * Floor) + (Math.Pow(part(item.Expected), 2) * (1e-5 + Math.Pow(20 * item.At.Gradient, 2)))
                )
            );

            // Offsets are taken to scatter as much as the misclosures exceed their errors, so that sound lines are left alone.
            var (offsets, spread) = (
                new double[track.Lines.Count],
                rows.Sum(row => Math.Min((row.Miss * row.Miss) - row.Variance, 400 * row.Variance) / Math.Pow(row.Variance, 2))
                    / rows.Sum(row => 2 / Math.Pow(row.Variance, 2))
            );
            for (var sweep = 0; sweep < 400 && spread > 0; sweep++)
            {
                var (sums, totals) = (new double[offsets.Length], new double[offsets.Length]);
                foreach (var (at, miss, gain, variance) in rows)
                {
                    var (line, factor) = sweep % 2 == 0 ? (at.Traverse.Line, 1) : (at.Tie.Line, -gain);
                    var left = miss - offsets[at.Traverse.Line] + (gain * offsets[at.Tie.Line]);
                    var weight = 1 / (variance + (left * left / 4));
                    (sums[line], totals[line]) = (
                        sums[line] + (weight * factor * (left + (factor * offsets[line]))),
                        totals[line] + (weight * factor * factor)
                    );
                }

                offsets = [.. offsets.Select((offset, line) => totals[line] > 0 ? sums[line] / (totals[line] + (1 / spread)) : offset)];
            }

            return offsets;
        }

        return
        [
            .. track
                .Lines.Zip(Part(reading => reading.Real), Part(reading => reading.Imaginary))
                .SelectMany(line => Enumerable.Repeat(new Complex(line.Second, line.Third), line.First.Records.Count)),
        ];
    }

    private T[] Each<T>(Func<CoilResponse, int, T> compute)
    {
        var results = new List<T>(track.Count);
        workers.InOrder<T[]>(
            track.Lines.Count,
            () => newResponse() is var response ? line => [.. track.Lines[line].Records.All.Select(i => compute(response, i))] : null!,
            results.AddRange
        );
        return [.. results];
    }

    private (double[] Logarithms, double[] Depths) HalfSpaces(Complex[] readings)
    {
        var found = Each((response, i) => HalfSpace.Solve(response, readings[i], heights[i]) ?? new(double.NaN, double.NaN, double.NaN));
        return (Array.ConvertAll(found, ground => Math.Log(ground.Resistivity)), Array.ConvertAll(found, ground => ground.ApparentDepth));
    }

    private Complex[] Modelled(double[] logarithms, double[] depths) =>
        Each(
            (response, i) =>
                Math.Abs(logarithms[i]) < 20 && response.Coils.Reaches(heights[i] + depths[i])
                    ? response.OverHalfSpace(Math.Exp(logarithms[i]), heights[i] + depths[i])
                    : Complex.NaN
        );

    private Complex[] Smoothed(Complex[] readings, Complex[] modelled)
    {
        double[] Part(Func<Complex, double> part) =>
            track.PerLine(
                line =>
                {
                    double[] misses =
                    [
                        .. line.All.Select(i => heights[i] < HighestToCompare ? part(readings[i] - modelled[i]) : double.NaN),
                    ];
                    var reach = (int)Math.Clamp(levelling.Smoothing / 2 / LineAxis.MedianStep(track.DistancesAlong(line)), 1, line.Count);
                    static double[] Spread(double[] values, int reach) => Runs.Mean(Runs.Mean(values, reach), reach / 2);
                    var weights = Spread(Array.ConvertAll(misses, miss => miss * miss), reach / 4)
                        .Zip(Spread(misses, reach / 4), misses)
                        .Select(at => double.IsNaN(at.Third) ? 0 : 1 / ((Floor * Floor) + at.First - (at.Second * at.Second)))
                        .ToArray();
                    return Interpolation.Held([
                        .. Spread([.. misses.Zip(weights, (miss, weight) => weight > 0 ? weight * miss : 0)], reach)
                            .Zip(Spread(weights, reach), (sum, total) => total > 1e-9 ? sum / total : double.NaN),
                    ]);
                },
                workers
            );
        return [.. Part(miss => miss.Real).Zip(Part(miss => miss.Imaginary), (inphase, quadrature) => new Complex(inphase, quadrature))];
    }
}
