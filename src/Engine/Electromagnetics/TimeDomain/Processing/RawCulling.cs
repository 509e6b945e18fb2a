using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>Culls raw decays that are tilted, near infrastructure, or coupled (HydroGeophysics Group 2011, section 5.4).</summary>
/// <remarks>
/// A coupling in the time that both moments cover takes both. Any other takes all of a low moment's decay, or a high moment's from
/// some gates before it on.
/// </remarks>
/// <param name="MaxTilt">Degrees of pitch or roll.</param>
/// <param name="Infrastructure">The ground over which all decays are culled; null if there is none.</param>
/// <param name="BackStep">The number of gates before a coupling in the high moment that are culled with it.</param>
internal sealed record RawCulling(double MaxTilt, Vicinity? Infrastructure, int BackStep)
{
    /// <summary>Moments take turns, so another moment's decays are looked for up to so many records from a coupled one.</summary>
    private const int NeighbourReach = 5;

    /// <param name="track">In the coordinates of the infrastructure.</param>
    /// <param name="tilts">Each record's, in degrees.</param>
    /// <param name="filters">For each moment; null for one that is not searched for couplings.</param>
    /// <returns>For each moment, each record's cull.</returns>
    public List<Cull[]> Run(Track track, double[] tilts, IReadOnlyList<Decays> moments, IReadOnlyList<DecayFilter?> filters)
    {
        Cull[] ofAllMoments = [.. tilts.Select((tilt, record) => ByFlight(track, record, tilt))];
        var culls = moments.Select(_ => (Cull[])ofAllMoments.Clone()).ToList();
        var overlap = Overlap(moments);
        var inOverlap = new List<(RecordRange Line, int Record)>();
        foreach (var (index, moment) in moments.Index())
        {
            if (filters[index] is not { } filter)
            {
                continue;
            }

            foreach (var (line, record, fault) in Couplings(track, moment, filter))
            {
                var time = filter.Gates[fault.Index].Centre();
                var takesBoth = time >= overlap.From && time <= overlap.To;
                var cull = takesBoth || !moment.Channel.IsHigh() ? Cull.Whole(fault.Reason) : filter.CullFrom(fault, BackStep);
                culls[index][record] = culls[index][record].Or(cull);
                if (takesBoth)
                {
                    inOverlap.Add((line, record));
                }
            }
        }

        foreach (var (moment, own) in moments.Zip(culls))
        {
            foreach (var (line, record) in inOverlap)
            {
                CullNearest(moment, own, line, record, step: -1);
                CullNearest(moment, own, line, record, step: 1);
            }
        }

        return culls;
    }

    private static IEnumerable<(RecordRange Line, int Record, DecayFault Fault)> Couplings(Track track, Decays moment, DecayFilter filter)
    {
        foreach (var line in track.Lines)
        {
            for (var record = line.Records.Start; record < line.Records.End; record++)
            {
                if (filter.Find(moment.At(record)) is { } fault)
                {
                    yield return (line.Records, record, fault);
                }
            }
        }
    }

    /// <summary>The gate times at which both moments have data, in seconds; an empty stretch if one of them has none.</summary>
    private static (double From, double To) Overlap(IReadOnlyList<Decays> moments)
    {
        var high = moments.Where(moment => moment.Channel.IsHigh()).SelectMany(TimesWithData);
        var low = moments.Where(moment => !moment.Channel.IsHigh()).SelectMany(TimesWithData);
        return (high.DefaultIfEmpty(1).Min(), low.DefaultIfEmpty(0).Max());
    }

    private static IEnumerable<double> TimesWithData(Decays moment) =>
        moment.Channel.Gates.Where((_, gate) => moment.Values[gate].Any(double.IsFinite)).Select(gate => gate.Centre());

    /// <summary>Culls a moment's first decay from a record on, in one direction along its line.</summary>
    private static void CullNearest(Decays moment, Cull[] culls, RecordRange line, int record, int step)
    {
        for (var other = record; other >= line.Start && other < line.End && Math.Abs(other - record) <= NeighbourReach; other += step)
        {
            if (moment.Has(other))
            {
                culls[other] = culls[other].Or(Cull.Whole(CullReason.OtherMoment));
                return;
            }
        }
    }

    private Cull ByFlight(Track track, int record, double tilt)
    {
        if (tilt > MaxTilt)
        {
            return Cull.Whole(CullReason.Tilt);
        }

        var isNear = Infrastructure is not null && track.IsPlaced(record) && Infrastructure.Contains(track.X[record], track.Y[record]);
        return isNear ? Cull.Whole(CullReason.Infrastructure) : default;
    }
}
