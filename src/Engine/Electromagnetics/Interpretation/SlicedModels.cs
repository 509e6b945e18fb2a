using AeroGeo.Engine.Gridding;
using AeroGeo.Engine.Surveys;

namespace AeroGeo.Engine.Electromagnetics.Interpretation;

/// <summary>The resistivities of a survey's models in some slices. Threads may add different records at the same time.</summary>
internal sealed class SlicedModels(ModelSlice[] slices, LayerMean mean, int records)
{
    /// <summary>For each slice and record, in Ω·m; NaN where there is no model, or it does not reach the slice.</summary>
    public double[][] Resistivities { get; } = Array.ConvertAll(slices, _ => Enumerable.Repeat(double.NaN, records).ToArray());

    /// <summary>True for each record that was added.</summary>
    public bool[] HasModel { get; } = new bool[records];

    public void Add(int record, PlacedModel model)
    {
        HasModel[record] = true;
        for (var slice = 0; slice < slices.Length; slice++)
        {
            Resistivities[slice][record] = slices[slice].Resistivity(model, mean);
        }
    }

    /// <summary>Grids one slice. A cell stays empty where the nearest models do not reach it.</summary>
    /// <param name="track">In the gridder's coordinates.</param>
    public Surface<float> Grid(int slice, Gridder gridder, Track track, Workers workers)
    {
        var values = Resistivities[slice];
        bool[] isUnreached = [.. HasModel.Select((hasModel, record) => hasModel && double.IsNaN(values[record]))];
        return gridder.Grid(track.X, track.Y, values, isUnreached, workers);
    }
}
