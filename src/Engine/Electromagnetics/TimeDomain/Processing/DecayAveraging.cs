namespace AeroGeo.Engine.Electromagnetics.TimeDomain.Processing;

/// <summary>One moment's soundings.</summary>
/// <param name="Errors">For each gate, each sounding's standard deviation, in the unit of the means.</param>
/// <param name="Culls">Where each sounding is cut off.</param>
internal sealed record AveragedDecays(Decays Means, double[][] Errors, Cull[] Culls);

/// <summary>Averages one moment's raw decays into soundings, and cuts each off (HydroGeophysics Group 2011, section 5.5).</summary>
/// <param name="Filter">Judges the averages of a z component.</param>
/// <param name="MaxError">The greatest relative error; a sounding is cut off at its first gate with more.</param>
/// <param name="FewestGates">A sounding with fewer gates left is culled, unless these are all that the channel has.</param>
internal sealed record DecayAveraging(Trapezoid Trapezoid, DecayFilter Filter, double MaxError, double FewestGates)
{
    /// <summary>A gate's error is √(e² + (u·mean)²), with the standard error e of its stack and the system's uniform error u.</summary>
    /// <param name="present">Whether a raw record had this moment before it was culled.</param>
    public AveragedDecays Run(SoundingLayout layout, Decays raw, bool[] present, Workers workers)
    {
        var gates = raw.Channel.Gates;
        var records = layout.RecordsOf(present);
        var stacks = workers.Map(gates.Length, gate => layout.Stack(raw.Values[gate], records, Trapezoid, gates[gate].Centre()));
        var means = new Decays(raw.Channel, [.. stacks.Select(gate => Array.ConvertAll(gate, stack => stack.Mean))]);
        double[] ErrorsOf(int gate) => Array.ConvertAll(stacks[gate], stack => double.Hypot(stack.Error, gates[gate].Error * stack.Mean));

        var averaged = new AveragedDecays(means, [.. Enumerable.Range(0, gates.Length).Select(ErrorsOf)], new Cull[layout.Times.Length]);
        for (var sounding = 0; sounding < averaged.Culls.Length; sounding++)
        {
            averaged.Culls[sounding] = CutOff(averaged, sounding, [.. stacks.Select(gate => gate[sounding].Error)]);
        }

        return averaged;
    }

    private Cull CutOff(AveragedDecays averaged, int sounding, double[] stackErrors)
    {
        var decay = averaged.Means.At(sounding);
        var clearGates = GatesAboveNoise(decay, averaged.Errors, sounding);
        Cull cull = default;
        if (averaged.Means.Channel.Component == 'z' && Filter.Find(decay[..clearGates], stackErrors) is { } fault)
        {
            // These are the back steps of the guideline's appendix 4.
            cull = Filter.CullFrom(fault, backStep: fault.Reason == CullReason.Sign ? 1 : 0);
        }

        if (clearGates < decay.Length)
        {
            cull = cull.Or(Filter.CullFrom(new(clearGates, CullReason.Noise), backStep: 0));
        }

        var hasTooFew = averaged.Means.GatesLeft(sounding, cull) < Math.Min(decay.Length, FewestGates);
        return hasTooFew ? Cull.Whole(CullReason.FewGates) : cull;
    }

    /// <summary>The number of gates before the first judged one whose error is too great.</summary>
    private int GatesAboveNoise(double[] decay, double[][] errors, int sounding)
    {
        for (var gate = 0; gate < decay.Length; gate++)
        {
            if (Filter.Gates[gate].Centre() >= Filter.Start && errors[gate][sounding] > MaxError * Math.Abs(decay[gate]))
            {
                return gate;
            }
        }

        return decay.Length;
    }
}
