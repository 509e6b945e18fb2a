namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Finds the few layers that come nearest to smooth models, as the start of a few-layer inversion.</summary>
/// <remarks>Dynamic programming minimises the scatter Σ w · (ln ρ − the layer's mean of ln ρ)². The weights w are our own.</remarks>
internal static class Segmentation
{
    /// <summary>What lies below the depth of investigation has little say.</summary>
    private const double UnseenWeight = 0.05;

    /// <summary>The tops in metres, among the models' common ones, that leave the least scatter of ln ρ within the layers.</summary>
    /// <param name="layers">The number of layers wanted, which is no more than the models have.</param>
    public static double[] Tops(IReadOnlyList<SoundingFit> models, int layers)
    {
        var tops = models[0].Earth.Tops;
        var scatter = new double[tops.Length + 1, tops.Length + 1];
        foreach (var model in models)
        {
            AddScatter(model, tops, scatter);
        }

        // Element n is the best way to merge the first n smooth layers into the few layers so far, which are none at first.
        var best = new Partition[tops.Length + 1];
        Array.Fill(best, Partition.Impossible);
        best[0] = new(0, []);
        for (var layer = 0; layer < layers; layer++)
        {
            best = WithOneMoreLayer(best, scatter);
        }

        return Array.ConvertAll(best[^1].Starts, start => tops[start]);
    }

    /// <param name="scatter">Element [start, end] is for the smooth layers from start to just before end, merged into one.</param>
    private static void AddScatter(SoundingFit model, double[] tops, double[,] scatter)
    {
        for (var start = 0; start < tops.Length; start++)
        {
            double totalWeight = 0;
            double sum = 0;
            double squares = 0;
            for (var last = start; last < tops.Length; last++)
            {
                var weight = tops[last] > model.DepthOfInvestigation ? UnseenWeight : 1;
                var logResistivity = Math.Log(model.Earth.Resistivities[last]);
                totalWeight += weight;
                sum += weight * logResistivity;
                squares += weight * logResistivity * logResistivity;
                scatter[start, last + 1] += squares - (sum * sum / totalWeight);
            }
        }
    }

    private static Partition[] WithOneMoreLayer(Partition[] best, double[,] scatter)
    {
        var next = new Partition[best.Length];
        next[0] = Partition.Impossible;
        for (var end = 1; end < next.Length; end++)
        {
            double ScatterIfCutAt(int start) => best[start].Scatter + scatter[start, end];
            var cut = Enumerable.Range(0, end).MinBy(ScatterIfCutAt);
            next[end] = new(ScatterIfCutAt(cut), [.. best[cut].Starts, cut]);
        }

        return next;
    }

    /// <param name="Starts">The first smooth layer of each merged one.</param>
    private readonly record struct Partition(double Scatter, int[] Starts)
    {
        public static Partition Impossible => new(double.PositiveInfinity, []);
    }
}
