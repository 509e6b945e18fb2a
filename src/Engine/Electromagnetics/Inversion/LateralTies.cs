using AeroGeo.Engine.Numerics;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>How firmly neighbouring soundings are tied (Auken and Christiansen 2004; Viezzoli et al. 2008).</summary>
/// <param name="IsSpatial">Ties Delaunay neighbours too, not only those along the line.</param>
/// <param name="Factor">The standard deviation of the ratio of two resistivities at the reference distance.</param>
/// <param name="Depth">That of the difference of two depths there, in metres.</param>
/// <param name="Power">Standard deviations grow with this power of the distance.</param>
internal sealed record LateralSettings(
    bool IsSpatial,
    double Factor,
    double Depth,
    double ReferenceDistance,
    double Power,
    double LongestTie
)
{
    public const double HeightFactor = 1.3;

    /// <summary>The guideline's values for soundings 25 m apart.</summary>
    public static LateralSettings Usual(bool isSpatial) => isSpatial ? new(true, 1.5, 10, 25, 0.75, 1000) : new(false, 1.3, 7, 25, 1, 300);
}

/// <summary>The ties between soundings, as chains along the lines and further ties between any two. Weights are 1 at the reference distance.</summary>
internal sealed class LateralTies
{
    /// <summary>Chains are the unit of work. One that is cut goes on with a further tie, so the cut leaves no trace.</summary>
    private const int LongestChain = 8192;

    /// <summary>Soundings nearer than this share of the reference distance are tied no more firmly.</summary>
    private const double Nearest = 0.1;

    private readonly int[] firstOther;
    private readonly (int Sounding, float Weight)[] others;

    /// <param name="track">Of the soundings alone, in metres.</param>
    public LateralTies(Track track, LateralSettings settings)
    {
        float Weight(int one, int other) =>
            double.Hypot(track.X[one] - track.X[other], track.Y[one] - track.Y[other]) is var distance && distance <= settings.LongestTie
                ? (float)Math.Pow(Math.Max(distance / settings.ReferenceDistance, Nearest), -2 * settings.Power)
                : 0;
        Chains =
        [
            .. track.Lines.SelectMany(line =>
                RecordRange.Cut(line.Records.Count, LongestChain).Select(part => part with { Start = line.Records.Start + part.Start })
            ),
        ];
        Links = new float[track.Count + 1];
        Array.ForEach(Chains, chain => chain.All.Skip(1).ToList().ForEach(i => Links[i] = Weight(i - 1, i)));

        var lineStarts = track.Lines.Select(line => line.Records.Start).ToHashSet();
        var joins = Chains.Select(chain => chain.Start).Where(start => !lineStarts.Contains(start)).ToHashSet();
        var placed = settings.IsSpatial ? Enumerable.Range(0, track.Count).Where(track.IsPlaced).ToArray() : [];
        var pairs = Delaunay
            .Edges(Array.ConvertAll(placed, i => track.X[i]), Array.ConvertAll(placed, i => track.Y[i]))
            .Select(edge => (One: placed[edge.One], Other: placed[edge.Other]))
            .Where(edge => edge.Other != edge.One + 1 || lineStarts.Contains(edge.Other))
            .Concat(joins.Select(start => (One: start - 1, Other: start)))
            .Select(edge => (edge.One, edge.Other, Weight: Weight(edge.One, edge.Other)))
            .Where(edge => edge.Weight > 0)
            .ToList();

        (firstOther, others) = (new int[track.Count + 2], new (int, float)[2 * pairs.Count]);
        pairs.ForEach(edge =>
            (firstOther[edge.One + 2], firstOther[edge.Other + 2]) = (firstOther[edge.One + 2] + 1, firstOther[edge.Other + 2] + 1)
        );
        for (var i = 2; i < firstOther.Length; i++)
        {
            firstOther[i] += firstOther[i - 1];
        }

        pairs.ForEach(edge =>
            (others[firstOther[edge.One + 1]++], others[firstOther[edge.Other + 1]++]) = (
                (edge.Other, edge.Weight),
                (edge.One, edge.Weight)
            )
        );
    }

    public RecordRange[] Chains { get; }

    /// <summary>The weight between each sounding and the one before it; 0 at the start of a chain, and after the last.</summary>
    public float[] Links { get; }

    public long Count => Links.Count(weight => weight > 0) + (others.Length / 2);

    public ReadOnlySpan<(int Sounding, float Weight)> Others(int sounding) => others.AsSpan(firstOther[sounding]..firstOther[sounding + 1]);
}
