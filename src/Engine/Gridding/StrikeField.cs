using System.Numerics;

namespace AeroGeo.Engine.Gridding;

/// <summary>The local strike of anomalies, found by matching each line's profile with its neighbours' in many directions.</summary>
/// <remarks>The gradients of an isotropic grid would not do: a narrow anomaly is a string of beads there, and beads have no strike.</remarks>
internal sealed class StrikeField
{
    private const double WidestDegrees = 66;
    private const int Directions = 23;

    /// <summary>A direction is followed for at most this many line spacings across, which passes a missing line.</summary>
    private const double Reach = 2.6;

    private readonly int block;
    private readonly int columns;
    private readonly int rows;

    /// <summary>Per block of cells: twice the strike's angle as the phase, and the confidence from 0 to 1 as the size.</summary>
    private readonly Complex[] strikes;

    /// <param name="surface">An isotropic grid of the data, from which profiles are read.</param>
    /// <param name="lineAngle">The lines' direction in radians, from the column axis toward the row axis.</param>
    /// <param name="spacing">Of the lines, in cells.</param>
    public StrikeField(GridData data, double[] surface, double lineAngle, double spacing, Workers workers)
    {
        var frame = data.Frame;
        block = Math.Max(1, (int)Math.Round(spacing / 2));
        (columns, rows) = ((frame.Columns / block) + 2, (frame.Rows / block) + 2);
        var (along, hasData, cells) = (
            Complex.FromPolarCoordinates(1, lineAngle),
            new bool[frame.Count],
            Array.ConvertAll(surface, value => (float)(value - surface[0]))
        );
        Array.ForEach(data.Means, mean => hasData[mean.Cell] = true);
        var unit = new Placement(frame.Columns, frame.Rows, -0.5, -0.5, (1, 0), (0, 1));
        double Value(Complex place) => unit.Sample(cells, place.Real, place.Imaginary, bilinear: true);
        double Slope(Complex place) => Value(place + (0.5 * along)) - Value(place - (0.5 * along));
        bool IsData(Complex place) =>
            place is { Real: >= 0, Imaginary: >= 0 }
            && place.Real < frame.Columns - 1
            && place.Imaginary < frame.Rows - 1
            && hasData[((int)(place.Imaginary + 0.5) * frame.Columns) + (int)(place.Real + 0.5)];

        // The distance straight across to the next line, and this line's slope, for each datum that has a next line.
        var across = along * Complex.ImaginaryOne;
        var starts = (
            from mean in data.Means
            let place = new Complex(mean.Column, mean.Row)
            let gap = Enumerable
                .Range((int)Math.Max(spacing, 3), (int)(2 * Reach * spacing))
                .Select(half => half / 2.0)
                .FirstOrDefault(gap => IsData(place + (gap * across)))
            where gap > 0
            select (Place: place, Gap: gap + 0.25, Slope: Slope(place))
        ).ToArray();

        double AngleOf(double direction) => double.DegreesToRadians(WidestDegrees * ((2 * direction / (Directions - 1)) - 1));
        var mismatches = workers.Map(Directions, direction =>
        {
            var ray = across + (Math.Tan(AngleOf(direction)) * along);
            double[] misfit = new double[columns * rows],
                energy = new double[columns * rows];
            foreach (var (place, gap, slope) in starts)
            {
                if (Slope(place + (gap * ray)) is var other && !double.IsNaN(other + slope))
                {
                    var middle = (place + (gap / 2 * ray)) / block;
                    var index = ((int)(middle.Imaginary + 0.5) * columns) + (int)(middle.Real + 0.5);
                    (misfit[index], energy[index]) = (
                        misfit[index] + Math.Pow(slope - other, 2),
                        energy[index] + (slope * slope) + (other * other)
                    );
                }
            }

            return Blurred(misfit).Zip(Blurred(energy), (part, whole) => (Misfit: (float)part, Energy: (float)whole)).ToArray();
        });

        strikes =
        [
            .. Enumerable
                .Range(0, columns * rows)
                .Select(index =>
                {
                    var floor = 0.1 * mismatches.Max(direction => direction[index].Energy);
                    var scores = mismatches.ConvertAll(direction => (direction[index].Misfit + floor) / (direction[index].Energy + floor));
                    var best = scores.IndexOf(scores.Min());
                    var confidence = floor > 0 ? Math.Clamp(1.5 * (1 - (scores[best] / scores.Average())), 0, 1) : 0;
                    return confidence
                        * Complex.Pow(
                            (across + (Math.Tan(AngleOf(Refined(scores, best))) * along)) * Math.Cos(AngleOf(Refined(scores, best))),
                            2
                        );
                }),
        ];
    }

    /// <summary>The strike at a cell in radians, from the column axis toward the row axis, and how far to trust it, from 0 to 1.</summary>
    public (double Angle, double Confidence) At(int column, int row)
    {
        var index = (row / block * columns) + (column / block);
        double right = (double)(column % block) / block,
            down = (double)(row % block) / block;
        var strike =
            ((1 - down) * (((1 - right) * strikes[index]) + (right * strikes[index + 1])))
            + (down * (((1 - right) * strikes[index + columns]) + (right * strikes[index + columns + 1])));
        return (strike.Phase / 2, Math.Min(strike.Magnitude, 1));
    }

    /// <summary>The lowest point of the parabola through the best score and its neighbours.</summary>
    private static double Refined(List<double> scores, int best) =>
        best > 0 && best < scores.Count - 1 && scores[best - 1] - (2 * scores[best]) + scores[best + 1] is > 0 and var bend
            ? best + ((scores[best - 1] - scores[best + 1]) / (2 * bend))
            : best;

    /// <summary>A Gaussian blur over about a line spacing, by repeated averaging with neighbours.</summary>
    private double[] Blurred(double[] values)
    {
        const int passes = 8;
        var other = new double[values.Length];
        for (var pass = 0; pass < 2 * passes; pass++, (values, other) = (other, values))
        {
            for (var i = 0; i < values.Length; i++)
            {
                var (step, place, size) = pass % 2 == 0 ? (1, i % columns, columns) : (columns, i / columns, rows);
                other[i] = (values[place > 0 ? i - step : i] + (2 * values[i]) + values[place < size - 1 ? i + step : i]) / 4;
            }
        }

        return values;
    }
}
