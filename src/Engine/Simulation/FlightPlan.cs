using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Simulation;

/// <summary>North-south lines flown back and forth, and east-west tie lines, with the wander of a real helicopter.</summary>
/// <param name="Soundings">The number of records in all; it sets the length of the lines.</param>
/// <param name="LineSpacing">Metres between traverses.</param>
/// <param name="SampleSpacing">
/// Metres between records. Tie lines are sampled more sparsely if they would take over a quarter of the records.
/// </param>
/// <param name="Height">Mean height above ground in metres.</param>
internal sealed record FlightPlan(int Soundings, int Lines, int Ties, double LineSpacing, double SampleSpacing, double Height, int Seed)
{
    private const int LinesPerFlight = 10;

    /// <summary>How far the helicopter strays from its line, as a share of the line spacing.</summary>
    private const double Sway = 0.04;

    /// <summary>How far the helicopter strays from its height, as a share of that.</summary>
    private const double Swell = 0.15;

    /// <summary>The area's extent from west to east, in metres.</summary>
    public double Width => Math.Max(Lines - 1, 1) * LineSpacing;

    /// <summary>The area's extent from south to north, in metres.</summary>
    public double Length => TraverseRecords * SampleSpacing / Lines;

    private int RecordsPerTie => Ties == 0 ? 0 : (int)Math.Min((Width / SampleSpacing) + 1, Soundings / 4 / Ties);

    private int TraverseRecords => Soundings - (Ties * RecordsPerTie);

    /// <summary>The number of traverses that makes the area about square, with at least eight records on each.</summary>
    public static int LinesForSquare(int soundings, double lineSpacing, double sampleSpacing)
    {
        const double ShareOnTraverses = 0.9;
        var lines = Math.Round(Math.Sqrt(ShareOnTraverses * soundings * sampleSpacing / lineSpacing));
        return (int)Math.Clamp(lines, 1, soundings / 8);
    }

    /// <summary>The track, with its origin in the south-west, and the height above ground at each record.</summary>
    public (Track Track, double[] Heights) Fly()
    {
        var track = new Track(new double[Soundings], new double[Soundings], LayOutLines());
        var heights = new double[Soundings];
        var random = new Random(Seed);
        for (var line = 0; line < track.Lines.Count; line++)
        {
            FlyLine(line, track, heights, random);
        }

        return (track, heights);
    }

    private List<FlightLine> LayOutLines()
    {
        var lines = new List<FlightLine>();
        var (perTraverse, spare) = Math.DivRem(TraverseRecords, Lines);
        var start = 0;
        for (var line = 0; line < Lines + Ties; line++)
        {
            var flight = $"{(line / LinesPerFlight) + 1}";
            lines.Add(
                line < Lines
                    ? new(new($"{line + 1}.1", LineType.Traverse, flight), new(start, perTraverse + (line < spare ? 1 : 0)))
                    : new(new($"{line - Lines + 1}.9", LineType.Tie, flight), new(start, RecordsPerTie))
            );
            start = lines[line].Records.End;
        }

        return lines;
    }

    /// <summary>Fills in one line's positions and heights. Every other line is flown backwards.</summary>
    private void FlyLine(int line, Track track, double[] heights, Random random)
    {
        var (start, count) = track.Lines[line].Records;
        var isTie = line >= Lines;
        var length = isTie ? Width : Length;
        var planned = isTie ? (line - Lines + 0.5) / Ties * Length : line * LineSpacing;
        var sideways = Wander.Draw(random);
        var upwards = Wander.Draw(random);
        for (var i = 0; i < count; i++)
        {
            var along = (line % 2 == 0 ? i + 0.5 : count - i - 0.5) / count * length;
            var across = planned + (Sway * LineSpacing * sideways.At(along / 3));
            track.X[start + i] = isTie ? along : across;
            track.Y[start + i] = isTie ? across : along;
            heights[start + i] = Height * (1 + (Swell * upwards.At(along)));
        }
    }

    /// <summary>A smooth function of distance between −1 and 1, with wavelengths of some hundred metres.</summary>
    private readonly record struct Wander(double SlowPhase, double FastPhase)
    {
        public static Wander Draw(Random random) => new(random.NextDouble() * Math.Tau, random.NextDouble() * Math.Tau);

        public double At(double metres) => (0.65 * Math.Sin((metres / 170) + SlowPhase)) + (0.35 * Math.Sin((metres / 61) + FastPhase));
    }
}
