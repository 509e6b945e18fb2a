namespace AeroGeo.Engine.Electromagnetics.Inversion;

/// <summary>Finds the few layers that come nearest to smooth models.</summary>
internal static class Segmentation
{
    /// <summary>The tops, among the models' common ones, that leave the least scatter of ln ρ within the layers.</summary>
    /// <param name="layers">No more than the models have.</param>
    public static double[] Tops(IReadOnlyList<SoundingFit> models, int layers)
    {
        var tops = models[0].Earth.Tops;
        var costs = new double[tops.Length + 1, tops.Length + 1];
        foreach (var model in models)
        {
            for (var first = 0; first < tops.Length; first++)
            {
                double total = 0,
                    sum = 0,
                    squares = 0;
                for (var last = first; last < tops.Length; last++)
                {
                    // What lies too deep for the data has little say.
                    double weight = tops[last] > model.DepthOfInvestigation ? 0.05 : 1,
                        value = Math.Log(model.Earth.Resistivities[last]);
                    (total, sum, squares) = (total + weight, sum + (weight * value), squares + (weight * value * value));
                    costs[first, last + 1] += squares - (sum * sum / total);
                }
            }
        }

        // The best way to cover the first so many smooth layers with one more of the few.
        var best = Enumerable
            .Range(0, tops.Length + 1)
            .Select(end => (Cost: end == 0 ? 0 : double.PositiveInfinity, Starts: Array.Empty<int>()))
            .ToList();
        for (var layer = 0; layer < layers; layer++)
        {
            best =
            [
                .. best.Select(
                    (_, end) =>
                        end == 0 ? (double.PositiveInfinity, [])
                        : Enumerable.Range(0, end).MinBy(start => best[start].Cost + costs[start, end]) is var start
                            ? (best[start].Cost + costs[start, end], best[start].Starts.Append(start).ToArray())
                        : default
                ),
            ];
        }

        return Array.ConvertAll(best[^1].Starts, start => tops[start]);
    }
}
