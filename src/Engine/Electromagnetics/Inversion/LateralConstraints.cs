using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Which soundings constrain each other, and with what weight. A weight is 1 at the reference distance.</summary>
/// <remarks>
/// A chain is a run of soundings along a line, each constrained to the next. All other constraints are cross constraints, which may join
/// any two soundings: Delaunay neighbours, and the ends of two chains of one line.
/// </remarks>
internal sealed class LateralConstraints
{
    /// <summary>Chains are the unit of work. A line that is cut goes on with a cross constraint, so the cut leaves no trace.</summary>
    private const int LongestChain = 8192;

    /// <summary>The cross neighbours of all soundings in turn.</summary>
    private readonly Neighbour[] crossNeighbours;

    /// <summary>Where each sounding's cross neighbours start, and at last where they all end.</summary>
    private readonly int[] firstCrossNeighbour;

    /// <param name="track">The positions of the soundings alone, in metres.</param>
    public LateralConstraints(Track track, LateralSettings settings)
    {
        Chains = [.. track.Lines.SelectMany(ChainsOf)];
        ChainWeights = new float[track.Count + 1];
        foreach (var chain in Chains)
        {
            for (var sounding = chain.Start + 1; sounding < chain.End; sounding++)
            {
                ChainWeights[sounding] = WeightBetween(sounding - 1, sounding, track, settings);
            }
        }

        var cross = CrossPairs(track, Chains, settings.IsSpatial)
            .Select(pair => new CrossConstraint(pair.One, pair.Other, WeightBetween(pair.One, pair.Other, track, settings)))
            .Where(constraint => constraint.Weight > 0)
            .ToList();
        (firstCrossNeighbour, crossNeighbours) = GroupBySounding(cross, track.Count);
    }

    public RecordRange[] Chains { get; }

    /// <summary>The weight between each sounding and the one before it; 0 at the start of a chain, and after the last sounding.</summary>
    public float[] ChainWeights { get; }

    public int Soundings => ChainWeights.Length - 1;

    /// <summary>The number of pairs of soundings that constrain each other.</summary>
    public long Count => ChainWeights.Count(weight => weight > 0) + (crossNeighbours.Length / 2);

    /// <summary>The soundings that a cross constraint joins to one.</summary>
    public ReadOnlySpan<Neighbour> CrossNeighboursOf(int sounding) =>
        crossNeighbours.AsSpan(firstCrossNeighbour[sounding]..firstCrossNeighbour[sounding + 1]);

    private static IEnumerable<RecordRange> ChainsOf(FlightLine line) =>
        RecordRange.Cut(line.Records.Count, LongestChain).Select(part => part with { Start = line.Records.Start + part.Start });

    private static float WeightBetween(int one, int other, Track track, LateralSettings settings) =>
        (float)settings.WeightAt(double.Hypot(track.X[one] - track.X[other], track.Y[one] - track.Y[other]));

    private static IEnumerable<(int One, int Other)> CrossPairs(Track track, RecordRange[] chains, bool isSpatial)
    {
        var lineStarts = track.Lines.Select(line => line.Records.Start).ToHashSet();
        var placed = isSpatial ? Enumerable.Range(0, track.Count).Where(track.IsPlaced).ToArray() : [];
        foreach (var edge in Delaunay.Edges(Array.ConvertAll(placed, i => track.X[i]), Array.ConvertAll(placed, i => track.Y[i])))
        {
            var one = placed[edge.One];
            var other = placed[edge.Other];
            var isAlongLine = other == one + 1 && !lineStarts.Contains(other);
            if (!isAlongLine)
            {
                yield return (one, other);
            }
        }

        foreach (var chain in chains.Where(chain => !lineStarts.Contains(chain.Start)))
        {
            yield return (chain.Start - 1, chain.Start);
        }
    }

    /// <summary>Lists each constraint under both its soundings, as the rows of a compressed sparse matrix.</summary>
    private static (int[] First, Neighbour[] Neighbours) GroupBySounding(List<CrossConstraint> constraints, int soundings)
    {
        var first = new int[soundings + 1];
        foreach (var (one, other, _) in constraints)
        {
            first[one + 1]++;
            first[other + 1]++;
        }

        for (var i = 1; i < first.Length; i++)
        {
            first[i] += first[i - 1];
        }

        var neighbours = new Neighbour[2 * constraints.Count];
        int[] nextFree = [.. first];
        foreach (var (one, other, weight) in constraints)
        {
            neighbours[nextFree[one]++] = new(other, weight);
            neighbours[nextFree[other]++] = new(one, weight);
        }

        return (first, neighbours);
    }

    internal readonly record struct Neighbour(int Sounding, float Weight);

    private readonly record struct CrossConstraint(int One, int Other, float Weight);
}
