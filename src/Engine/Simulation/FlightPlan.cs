using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Simulation;

/// <summary>North-south lines flown back and forth, and east-west ties, with the wander of a real helicopter.</summary>
/// <param name="Soundings">The number of records in all; it sets the length of the lines.</param>
/// <param name="LineSpacing">Metres.</param>
/// <param name="SampleSpacing">Metres along the lines. Ties are sampled more sparsely if they would take over a quarter of the records.</param>
/// <param name="Height">Mean height above ground in metres.</param>
internal sealed record FlightPlan(int Soundings, int Lines, int Ties, double LineSpacing, double SampleSpacing, double Height, int Seed)
{
    private const int LinesPerFlight = 10;

    public double Width => Math.Max(Lines - 1, 1) * LineSpacing;

    public double Length => (Soundings - (Ties * PerTie)) * SampleSpacing / Lines;

    private int PerTie => Ties == 0 ? 0 : (int)Math.Min((Width / SampleSpacing) + 1, Soundings / 4 / Ties);

    /// <summary>The track, with its origin in the south-west, and the height above ground at each record.</summary>
    public (Track Track, double[] Heights) Fly()
    {
        double[] x = new double[Soundings],
            y = new double[Soundings],
            heights = new double[Soundings];
        var lines = new List<FlightLine>();
        var random = new Random(Seed);
        var (perLine, spare) = Math.DivRem(Soundings - (Ties * PerTie), Lines);
        for (int line = 0, start = 0; line < Lines + Ties; start = lines[line++].Records.End)
        {
            var isTie = line >= Lines;
            var count = isTie ? PerTie : perLine + (line < spare ? 1 : 0);
            var (sway, swell) = (Wander(random), Wander(random));
            for (var i = 0; i < count; i++)
            {
                var along = (line % 2 == 0 ? i + 0.5 : count - i - 0.5) / count * (isTie ? Width : Length);
                var across = (isTie ? (line - Lines + 0.5) / Ties * Length : line * LineSpacing) + (0.04 * LineSpacing * sway(along / 3));
                (x[start + i], y[start + i]) = isTie ? (along, across) : (across, along);
                heights[start + i] = Height * (1 + (0.15 * swell(along)));
            }

            var name = isTie ? $"{line - Lines + 1}.9" : $"{line + 1}.1";
            lines.Add(new(new(name, isTie ? LineType.Tie : LineType.Traverse, $"{(line / LinesPerFlight) + 1}"), new(start, count)));
        }

        return (new(x, y, lines), heights);
    }

    /// <summary>A smooth function of distance between −1 and 1, with wavelengths of some hundred metres.</summary>
    private static Func<double, double> Wander(Random random)
    {
        double slow = random.NextDouble() * Math.Tau,
            fast = random.NextDouble() * Math.Tau;
        return distance => (0.65 * Math.Sin((distance / 170) + slow)) + (0.35 * Math.Sin((distance / 61) + fast));
    }
}
