using MathNet.Numerics.Statistics;

namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>One channel of a system with its readings.</summary>
/// <param name="Values">For each of the channel's gates, a value per record; NaN where there is none.</param>
internal record Decays(TemChannel Channel, double[][] Values)
{
    /// <summary>Whether a record has a value in any gate.</summary>
    public bool Has(int record) => Array.Exists(Values, gate => double.IsFinite(gate[record]));

    /// <summary>One record's decay.</summary>
    public double[] At(int record) => Array.ConvertAll(Values, gate => gate[record]);

    /// <summary>The median of the gates' medians; NaN if there is no value.</summary>
    public double TypicalValue() => Values.Select(gate => gate.Where(double.IsFinite).Median()).Where(double.IsFinite).Median();

    /// <summary>The median time in seconds of the gates that have a value; NaN if none has.</summary>
    public double TypicalTime() => Channel.Gates.Where((_, i) => Values[i].Any(double.IsFinite)).Select(gate => gate.Centre()).Median();

    /// <summary>The number of gates with a value that a cull leaves in a record.</summary>
    public int GatesLeft(int record, Cull cull)
    {
        var count = 0;
        for (var gate = 0; gate < Values.Length; gate++)
        {
            if (double.IsFinite(Values[gate][record]) && cull.Keeps(Channel.Gates[gate].Number))
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>Sets to NaN what each record's cull takes.</summary>
    public void Remove(Cull[] culls)
    {
        foreach (var (gate, values) in Channel.Gates.Zip(Values))
        {
            for (var record = 0; record < values.Length; record++)
            {
                if (!culls[record].Keeps(gate.Number))
                {
                    values[record] = double.NaN;
                }
            }
        }
    }
}
