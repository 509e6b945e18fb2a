using System.Numerics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Signals;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Levelling;

/// <summary>One coil pair's readings after levelling.</summary>
/// <param name="RmsCorrection">The root mean square of what was subtracted, in ppm.</param>
/// <param name="Filled">The records whose readings were missing, and now come from the gridded half-space.</param>
internal sealed record LevelledReadings(PairReadings Readings, double RmsCorrection, List<int> Filled)
{
    /// <summary>The lines with readings, none of which is from low enough to be compared. They keep their errors.</summary>
    public List<FlightLine> TooHigh { get; init; } = [];

    /// <summary>The <see cref="RmsCorrection"/> over the median amplitude of the readings.</summary>
    public double RelativeCorrection =>
        RmsCorrection / Readings.Inphase.Zip(Readings.Quadrature, double.Hypot).Where(double.IsFinite).Median();
}

/// <summary>Levels a coil pair's readings through their half-space, which unlike them does not change with height (Siemon 2009).</summary>
/// <remarks>
/// Stripes in ln ρa and da are turned into ppm before they are smoothed, since a zero-level error is steady in ppm. Each estimate
/// counts by how quiet its stretch is, so that even ground sets a line's level, and geology along the line does not. That weighting
/// and the errors of the crossings are our own.
/// </remarks>
/// <param name="track">In the gridder's coordinates.</param>
internal sealed class ReadingLevelling(Microlevelling microlevelling, Track track, ReadingHalfSpaces halfSpaces, Workers workers)
{
    /// <summary>Higher up, in metres, no half-space is sought and no gap is filled.</summary>
    private const double HighestToModel = 200;

    /// <summary>Higher up, in metres, errors of the half-space outweigh those of the level.</summary>
    public const double HighestToCompare = 80;

    /// <summary>No estimate is trusted to better than this, in ppm.</summary>
    private const double NoiseFloor = 0.3;

    /// <summary>The square of the relative error of a prediction at a crossing over even ground.</summary>
    private const double EvenGroundVariance = 1e-5;

    /// <summary>Two lines are taken to see ground that is this many metres apart where they cross.</summary>
    private const double PositionError = 20;

    /// <summary>Where the smoothed weights are smaller, a line has no estimate of its error.</summary>
    private const double LeastWeight = 1e-9;

    private readonly double[] heights = halfSpaces.Heights;

    /// <summary>The heights with NaN for those at which no half-space is to be sought.</summary>
    public static double[] UsableHeights(double[] heights) =>
        Array.ConvertAll(heights, height => height <= HighestToModel ? height : double.NaN);

    /// <summary>Closes the crossings, takes out the stripes, and fills the gaps.</summary>
    /// <param name="longestGap">The longest stretch without readings to fill, in metres; 0 fills none.</param>
    public LevelledReadings Run(PairReadings pair, double longestGap)
    {
        var readings = pair.ToComplex();
        var tooHigh = LinesTooHigh(readings);
        var errors = LevelErrors(readings);
        readings = Less(readings, errors);
        var filled = FillGaps(readings, longestGap);
        return new(PairReadings.Of(readings), errors.Select(error => error.Magnitude).RootMeanSquare(), filled) { TooHigh = tooHigh };
    }

    private List<FlightLine> LinesTooHigh(Complex[] readings)
    {
        static bool HasAny(FlightLine line, Complex[] values) => line.Records.All.Any(record => Complex.IsFinite(values[record]));
        var lowEnough = LowEnough(readings);
        return [.. track.Lines.Where(line => HasAny(line, readings) && !HasAny(line, lowEnough))];
    }

    /// <summary>What to subtract from each reading, as in-phase + i·quadrature in ppm.</summary>
    private Complex[] LevelErrors(Complex[] readings)
    {
        var offsets = OffsetsAtCrossings(readings);
        var stripes = Stripes(Less(readings, offsets));
        return [.. stripes.Zip(offsets, (stripe, offset) => stripe + offset)];
    }

    /// <summary>A constant for each line, given at each record. Only crossings can tell an error that neighbouring lines share.</summary>
    private Complex[] OffsetsAtCrossings(Complex[] readings)
    {
        var crossings = PredictAtCrossings(halfSpaces.GroundOf(readings));
        double[] OffsetsOf(Func<Complex, double> part)
        {
            var values = Array.ConvertAll(readings, reading => part(reading));
            var misclosures = crossings.ConvertAll(crossing => Misclosure(crossing.Place, values, part(crossing.Predicted)));
            return ReadingOffsets.Solve(misclosures, track.Lines.Count);
        }

        var inphase = OffsetsOf(reading => reading.Real);
        var quadrature = OffsetsOf(reading => reading.Imaginary);
        return [.. track.Lines.SelectMany((line, i) => Enumerable.Repeat(new Complex(inphase[i], quadrature[i]), line.Records.Count))];
    }

    /// <summary>What each traverse should read at its own height over the half-space that the tie line found.</summary>
    private List<(Crossover Place, Complex Predicted)> PredictAtCrossings(ApparentGround ground)
    {
        var response = halfSpaces.NewResponse();
        var crossings = new List<(Crossover Place, Complex Predicted)>();
        foreach (var place in Crossovers.Find(track, ground.LogResistivities))
        {
            var height = place.Traverse.Of(heights);
            var distance = height + place.Tie.Of(ground.Depths);
            if (height < HighestToCompare && response.Coils.Reaches(distance))
            {
                crossings.Add((place, response.OverHalfSpace(Math.Exp(place.Tie.Of(ground.LogResistivities)), distance)));
            }
        }

        return crossings;
    }

    private ReadingMisclosure Misclosure(Crossover place, double[] values, double predicted)
    {
        var miss = place.Traverse.Of(values) - predicted;
        var tieGain = Math.Pow(place.Tie.Of(heights) / place.Traverse.Of(heights), 2);
        var relativeVariance = EvenGroundVariance + Math.Pow(PositionError * place.Gradient, 2);
        var variance = (NoiseFloor * NoiseFloor) + (Math.Pow(predicted, 2) * relativeVariance);
        return new(place.Traverse.Line, place.Tie.Line, miss, tieGain, variance);
    }

    /// <summary>Microlevels the traverses, and then fits the other lines to them.</summary>
    /// <returns>What to subtract from each reading.</returns>
    private Complex[] Stripes(Complex[] readings)
    {
        var ground = halfSpaces.GroundOf(LowEnough(readings));
        bool HasGround(int record) => double.IsFinite(ground.LogResistivities[record]);

        var traverseRecords = track.Lines.Where(line => line.Label.Type == LineType.Traverse).SelectMany(line => line.Records.All);
        var errors = traverseRecords.Any(record => HasGround(record) && track.IsPlaced(record))
            ? SmoothedMisses(readings, halfSpaces.ReadingsOver(ground.Select(Decorrugated)))
            : new Complex[readings.Length];

        var otherRecords = track.Lines.Where(line => line.Label.Type != LineType.Traverse).SelectMany(line => line.Records.All).ToList();
        if (otherRecords.Exists(HasGround))
        {
            var levelledTraverses = LowEnough(Less(readings, errors));
            otherRecords.ForEach(record => levelledTraverses[record] = Complex.NaN);
            var misses = SmoothedMisses(readings, Interpolated(levelledTraverses));
            otherRecords.ForEach(record => errors[record] = misses[record]);
        }

        return errors;
    }

    /// <summary>NaN for the readings from too high to compare, whose half-spaces would put stripes on the neighbouring lines.</summary>
    private Complex[] LowEnough(Complex[] readings) =>
        [.. readings.Select((reading, record) => heights[record] < HighestToCompare ? reading : Complex.NaN)];

    private double[] Decorrugated(double[] values) =>
        [.. values.Zip(microlevelling.Stripes(track, values, workers), (value, stripe) => value - stripe)];

    /// <summary>What each record would read over the half-space that is gridded from all readings; NaN far from them.</summary>
    private Complex[] Interpolated(Complex[] readings) => halfSpaces.ReadingsOver(halfSpaces.GroundOf(readings).Select(Gridded));

    private double[] Gridded(double[] values)
    {
        var cells = microlevelling.Gridder.Grid(track.X, track.Y, values, null, workers).Values;
        return Placement.Of(microlevelling.Gridder.Frame).Sample(cells, track.X, track.Y, bilinear: true);
    }

    /// <summary>The readings less the modelled ones, smoothed along each line.</summary>
    private Complex[] SmoothedMisses(Complex[] readings, Complex[] modelled)
    {
        double[] AlongLine(RecordRange line, Func<Complex, double> part)
        {
            double[] misses = [.. line.All.Select(i => heights[i] < HighestToCompare ? part(readings[i] - modelled[i]) : double.NaN)];
            var step = LineAxis.MedianStep(track.DistancesAlong(line));
            return QuietMean(misses, reach: (int)Math.Clamp(microlevelling.Smoothing / 2 / step, 1, line.Count));
        }

        var inphase = track.PerLine(line => AlongLine(line, miss => miss.Real), workers);
        var quadrature = track.PerLine(line => AlongLine(line, miss => miss.Imaginary), workers);
        return [.. inphase.Zip(quadrature, (real, imaginary) => new Complex(real, imaginary))];
    }

    /// <summary>A running mean in which each value counts by 1 / (floor² + the variance nearby).</summary>
    /// <remarks>Where the window holds no value, the mean before it holds, or at the start the mean after it.</remarks>
    private static double[] QuietMean(double[] values, int reach)
    {
        var nearbyReach = reach / 4;
        var meanSquares = Tapered(Array.ConvertAll(values, value => value * value), nearbyReach);
        var means = Tapered(values, nearbyReach);
        var weights = new double[values.Length];
        var weighted = new double[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            weights[i] = double.IsNaN(values[i]) ? 0 : 1 / ((NoiseFloor * NoiseFloor) + meanSquares[i] - (means[i] * means[i]));
            weighted[i] = weights[i] > 0 ? weights[i] * values[i] : 0;
        }

        var sums = Tapered(weighted, reach);
        var totals = Tapered(weights, reach);
        return Interpolation.FillByHolding([.. sums.Zip(totals, (sum, total) => total > LeastWeight ? sum / total : double.NaN)]);
    }

    /// <summary>Two running means in turn, which make a window with sloping sides.</summary>
    private static double[] Tapered(double[] values, int reach) => Runs.RunningMean(Runs.RunningMean(values, reach), reach / 2);

    /// <summary>Fills the short gaps in place, as far as the gridded half-space reaches (Ullmann et al. 2017, section 5.3.7).</summary>
    /// <returns>The records that were filled.</returns>
    private List<int> FillGaps(Complex[] readings, double longestGap)
    {
        var records = ShortGaps(readings, longestGap);
        if (records.Count == 0)
        {
            return records;
        }

        var modelled = Interpolated(readings);
        records.RemoveAll(record => !Complex.IsFinite(modelled[record]));
        records.ForEach(record => readings[record] = modelled[record]);
        return records;
    }

    /// <summary>The placed records that lack a part, in stretches no longer than a length.</summary>
    private List<int> ShortGaps(Complex[] readings, double longestGap)
    {
        var records = new List<int>();
        foreach (var line in track.Lines)
        {
            var start = line.Records.Start;
            foreach (var gap in Runs.Where(line.Records.Count, i => !Complex.IsFinite(readings[start + i])))
            {
                int[] placed = [.. Enumerable.Range(start + gap.Start, gap.Count).Where(track.IsPlaced)];
                if (longestGap > 0 && track.LengthOf(placed) <= longestGap)
                {
                    records.AddRange(placed);
                }
            }
        }

        return records;
    }

    private static Complex[] Less(Complex[] readings, Complex[] errors) => [.. readings.Zip(errors, (reading, error) => reading - error)];
}
