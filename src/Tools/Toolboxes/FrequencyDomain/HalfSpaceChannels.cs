using AeroGeo.Engine;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Numerics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Models;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Tools.Toolboxes.FrequencyDomain;

/// <summary>The channels that fdem-halfspace adds, computed block by block while they are written.</summary>
/// <param name="curveTops">The layers in which each record's sounding curve is written as a model; null for no model.</param>
internal sealed class HalfSpaceChannels(SurveySoundings soundings, Func<FdemCoil, HalfSpaceTransform> newTransform, double[]? curveTops)
{
    private const int ColumnsPerPair = 3;

    private readonly HalfSpaceFaults[] faults = new HalfSpaceFaults[soundings.Coils.Count];
    private readonly Lock faultsLock = new();

    private readonly int[] pairsOnCurve =
    [
        .. SurveySoundings.WithoutCoaxial(soundings.System with { Coils = soundings.Coils }).Select(coil => soundings.Coils.IndexOf(coil)),
    ];

    /// <summary>For each pair, the readings that gave no half-space in the blocks computed so far.</summary>
    public IReadOnlyList<HalfSpaceFaults> Faults => faults;

    /// <summary>The channels, in the order of a block's columns.</summary>
    public List<NewChannel> Declare()
    {
        var channels = new List<NewChannel>();
        foreach (var coil in soundings.Coils)
        {
            var suffix = soundings.System.SuffixOf(coil);
            channels.Add(new($"rhoa_{suffix}", UnitNames.OhmMetre, $"Apparent resistivity at {coil.Frequency} Hz"));
            channels.Add(new($"da_{suffix}", "m", $"Apparent depth at {coil.Frequency} Hz"));
            channels.Add(new($"zc_{suffix}", "m", $"Centroid depth at {coil.Frequency} Hz"));
        }

        if (curveTops is not null)
        {
            channels.AddRange(ModelChannels.Declare(curveTops.Length));
            channels.Add(new(ModelChannels.DepthOfInvestigation, "m", "The greatest centroid depth"));
        }

        return channels;
    }

    /// <summary>A source of blocks for one thread.</summary>
    public BlockSource StartWorker()
    {
        var transforms = soundings.Coils.ConvertAll(coil => newTransform(coil));
        var columns = Declare().Count;
        return records =>
        {
            var block = Blocks.Empty(columns, records.Count);
            for (var pair = 0; pair < transforms.Count; pair++)
            {
                Transform(transforms[pair], pair, records, ColumnsOf(pair, block));
            }

            if (curveTops is not null)
            {
                StoreCurves(block, curveTops);
            }

            return block;
        };
    }

    private static HalfSpaceColumns ColumnsOf(int pair, double[][] block)
    {
        var first = ColumnsPerPair * pair;
        return new(block[first], block[first + 1], block[first + 2]);
    }

    private void Transform(HalfSpaceTransform transform, int pair, RecordRange records, HalfSpaceColumns columns)
    {
        var found = transform.Run(soundings.ReadingsOf(pair), soundings.Heights, records, columns);
        lock (faultsLock)
        {
            faults[pair] = faults[pair].Plus(found);
        }

        for (var row = 0; row < records.Count; row++)
        {
            columns.Resistivities[row] = RoundNumbers.Significant(columns.Resistivities[row], 5);
            columns.ApparentDepths[row] = Math.Round(columns.ApparentDepths[row], 3);
            columns.CentroidDepths[row] = Math.Round(columns.CentroidDepths[row], 3);
        }
    }

    /// <summary>Fills the model's columns from the half-spaces as they are written.</summary>
    private void StoreCurves(double[][] block, double[] tops)
    {
        var modelColumns = block[(ColumnsPerPair * soundings.Coils.Count)..];
        var greatestDepths = block[^1];
        var curve = new List<HalfSpace>();
        for (var row = 0; row < greatestDepths.Length; row++)
        {
            curve.Clear();
            foreach (var pair in pairsOnCurve)
            {
                var columns = ColumnsOf(pair, block);
                if (columns.Resistivities[row] > 0)
                {
                    curve.Add(new(columns.Resistivities[row], ApparentDepth: 0, columns.CentroidDepths[row]));
                }
            }

            if (curve.Count > 0)
            {
                var (earth, greatestDepth) = SoundingCurve.AsLayers(curve, tops);
                ModelChannels.Store(earth, modelColumns, row);
                greatestDepths[row] = greatestDepth;
            }
        }
    }
}
