using System.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>Finds the local strike of anomalies by matching each line's profile with its neighbour's in many directions.</summary>
/// <remarks>
/// The gradients of an isotropic grid would not do: a narrow anomaly is a string of beads there, and beads have no strike.
/// A direction scores Σ(a − b)² / Σ(a² + b²) over about a line spacing, where a is the slope along a line and b the slope where the
/// direction meets the next line. The lowest score wins. The method is our own.
/// Places and directions are complex numbers, column + i·row.
/// </remarks>
internal sealed class StrikeSearch
{
    /// <summary>The directions that are tried fan out by this much to either side of straight across the lines.</summary>
    private const double WidestDegrees = 66;

    private const int Directions = 23;

    /// <summary>A direction is followed for at most this many line spacings across, which passes a missing line.</summary>
    private const double Reach = 2.6;

    /// <summary>The next line is sought in steps of half a cell, from half a line spacing on but from no fewer steps than these.</summary>
    private const int FewestHalfCells = 3;

    /// <summary>Those steps meet the next line's cells early; this part of a cell is added to the gap.</summary>
    private const double GapAllowance = 0.25;

    /// <summary>This share of a block's greatest energy is added to both sums of a score, so that flat ground matches nothing.</summary>
    private const double EnergyFloor = 0.1;

    /// <summary>The confidence is this times the share by which the best score lies below the mean score, and at most 1.</summary>
    private const double ConfidenceGain = 1.5;

    private const int BlurPassesPerAxis = 8;

    private readonly GridFrame frame;
    private readonly double lineSpacing;
    private readonly Complex along;
    private readonly Complex across;
    private readonly int blockSize;
    private readonly int blockColumns;
    private readonly int blockRows;

    /// <summary>Places each cell's centre at its column and row.</summary>
    private readonly Placement cellCentres;

    /// <param name="lineAngle">The lines' direction in radians, from the column axis toward the row axis.</param>
    /// <param name="lineSpacing">The distance between the lines, in cells.</param>
    public StrikeSearch(GridFrame frame, double lineAngle, double lineSpacing)
    {
        this.frame = frame;
        this.lineSpacing = lineSpacing;
        along = Complex.FromPolarCoordinates(1, lineAngle);
        across = along * Complex.ImaginaryOne;
        blockSize = Math.Max(1, (int)Math.Round(lineSpacing / 2));
        blockColumns = (frame.Columns / blockSize) + 2;
        blockRows = (frame.Rows / blockSize) + 2;
        cellCentres = new(frame.Columns, frame.Rows, -0.5, -0.5, (1, 0), (0, 1));
    }

    private int Blocks => blockColumns * blockRows;

    /// <param name="surface">An isotropic grid of the data, from which profiles are read.</param>
    public StrikeField Run(CellMean[] means, double[] surface, Workers workers)
    {
        var cells = Array.ConvertAll(surface, value => (float)(value - surface[0]));
        var starts = Starts(means, cells);
        var mismatches = workers.Map(Directions, direction => Mismatches(direction, starts, cells));
        var strikes = new Complex[Blocks];
        for (var block = 0; block < strikes.Length; block++)
        {
            strikes[block] = BestStrike(mismatches, block);
        }

        return new(blockSize, blockColumns, strikes);
    }

    /// <summary>The angle in radians between straight across the lines and a direction, whose number may have a fraction.</summary>
    private static double AngleOf(double direction) => double.DegreesToRadians(WidestDegrees * ((2 * direction / (Directions - 1)) - 1));

    /// <summary>The lowest point of the parabola through the best score and its neighbours.</summary>
    private static double Refined(List<double> scores, int best)
    {
        if (best <= 0 || best >= scores.Count - 1)
        {
            return best;
        }

        var bend = scores[best - 1] - (2 * scores[best]) + scores[best + 1];
        return bend > 0 ? best + ((scores[best - 1] - scores[best + 1]) / (2 * bend)) : best;
    }

    /// <summary>The step in a direction that advances by one cell across the lines.</summary>
    private Complex RayOf(double direction) => across + (Math.Tan(AngleOf(direction)) * along);

    /// <summary>The data that have a next line.</summary>
    private Start[] Starts(CellMean[] means, float[] cells)
    {
        var hasData = new bool[frame.Count];
        foreach (var mean in means)
        {
            hasData[mean.Cell] = true;
        }

        return
        [
            .. from mean in means
            let place = new Complex(mean.Column, mean.Row)
            let gap = GapToNextLine(place, hasData)
            where gap > 0
            select new Start(place, gap + GapAllowance, SlopeAlongLines(cells, place)),
        ];
    }

    /// <summary>The distance in cells straight across to the next line; 0 if none is within reach.</summary>
    private double GapToNextLine(Complex place, bool[] hasData)
    {
        var first = (int)Math.Max(lineSpacing, FewestHalfCells);
        var end = first + (int)(2 * Reach * lineSpacing);
        for (var halfCells = first; halfCells < end; halfCells++)
        {
            var gap = halfCells / 2.0;
            var there = place + (gap * across);
            var isInside = there.Real >= 0 && there.Imaginary >= 0 && there.Real < frame.Columns - 1 && there.Imaginary < frame.Rows - 1;
            if (isInside && hasData[((int)(there.Imaginary + 0.5) * frame.Columns) + (int)(there.Real + 0.5)])
            {
                return gap;
            }
        }

        return 0;
    }

    private double SlopeAlongLines(float[] cells, Complex place) =>
        ValueAt(cells, place + (0.5 * along)) - ValueAt(cells, place - (0.5 * along));

    private double ValueAt(float[] cells, Complex place) => cellCentres.Sample(cells, place.Real, place.Imaginary, bilinear: true);

    /// <summary>One direction's sums for every block. A pair of slopes counts in the block halfway between its lines.</summary>
    private Mismatch[] Mismatches(int direction, Start[] starts, float[] cells)
    {
        var ray = RayOf(direction);
        var misfits = new double[Blocks];
        var energies = new double[Blocks];
        foreach (var (place, gap, slope) in starts)
        {
            var nextSlope = SlopeAlongLines(cells, place + (gap * ray));
            if (double.IsNaN(nextSlope + slope))
            {
                continue;
            }

            var middle = (place + (gap / 2 * ray)) / blockSize;
            var block = ((int)(middle.Imaginary + 0.5) * blockColumns) + (int)(middle.Real + 0.5);
            misfits[block] += Math.Pow(slope - nextSlope, 2);
            energies[block] = energies[block] + (slope * slope) + (nextSlope * nextSlope);
        }

        return [.. Blurred(misfits).Zip(Blurred(energies), (misfit, energy) => new Mismatch((float)misfit, (float)energy))];
    }

    /// <summary>A block's strike, in the form that <see cref="StrikeField"/> holds.</summary>
    private Complex BestStrike(List<Mismatch[]> mismatches, int block)
    {
        var floor = EnergyFloor * mismatches.Max(direction => direction[block].Energy);
        var scores = mismatches.ConvertAll(direction => (direction[block].Misfit + floor) / (direction[block].Energy + floor));
        var best = scores.IndexOf(scores.Min());
        var confidence = floor > 0 ? Math.Clamp(ConfidenceGain * (1 - (scores[best] / scores.Average())), 0, 1) : 0;
        var refined = Refined(scores, best);
        var unitStrike = RayOf(refined) * Math.Cos(AngleOf(refined));
        return confidence * Complex.Pow(unitStrike, 2);
    }

    /// <summary>A Gaussian blur over about a line spacing, by repeated averaging with neighbours. It overwrites its input.</summary>
    private double[] Blurred(double[] values)
    {
        var halfway = new double[values.Length];
        for (var pass = 0; pass < BlurPassesPerAxis; pass++)
        {
            AverageNeighbours(values, halfway, step: 1, size: blockColumns);
            AverageNeighbours(halfway, values, step: blockColumns, size: blockRows);
        }

        return values;
    }

    /// <summary>Applies the weights ¼, ½, ¼ along one axis, repeating the values at its ends.</summary>
    /// <param name="step">The difference between the indices of neighbours on that axis.</param>
    /// <param name="size">The number of blocks on that axis.</param>
    private static void AverageNeighbours(double[] values, double[] averages, int step, int size)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var place = step == 1 ? i % size : i / step;
            var before = place > 0 ? i - step : i;
            var after = place < size - 1 ? i + step : i;
            averages[i] = (values[before] + (2 * values[i]) + values[after]) / 4;
        }
    }

    /// <summary>A datum, the distance in cells straight across to the next line, and the slope per cell along its own line.</summary>
    private readonly record struct Start(Complex Place, double Gap, double Slope);

    /// <summary>The sums Σ(a − b)² and Σ(a² + b²) of one block and direction.</summary>
    private readonly record struct Mismatch(float Misfit, float Energy);
}
