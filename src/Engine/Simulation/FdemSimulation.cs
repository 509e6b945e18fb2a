using AeroGeo.Engine.Electromagnetics;
using AeroGeo.Engine.Electromagnetics.FrequencyDomain;
using AeroGeo.Engine.Electromagnetics.Inversion;
using AeroGeo.Engine.Surveys;
using MathNet.Numerics.Distributions;

namespace AeroGeo.Engine.Simulation;

/// <summary>What a frequency-domain system reads along a track over a known earth, with Gaussian noise.</summary>
internal sealed record FdemSimulation(IReadOnlyList<CoilPair> Coils, DataError Noise, int Seed, bool DisplacementCurrents = true)
{
    /// <returns>Columns of in-phase and quadrature for each pair in turn, in ppm; NaN at a height that the pairs do not reach.</returns>
    public double[][] Measure(Track track, double[] heights, Func<int, LayeredEarth> earthAt, Workers workers, Action<double> progress)
    {
        var columns = Enumerable.Range(0, 2 * Coils.Count).Select(_ => new double[track.Count]).ToArray();

        // Each line has a seed of its own, so that the number of threads cannot change the noise.
        var seeds = new Random(Seed);
        var seedOfLine = track.Lines.Select(_ => seeds.Next()).ToArray();
        workers.InOrder(track.Lines.Count, StartWorker, records => progress((double)records.End / track.Count));
        return columns;

        Func<int, RecordRange> StartWorker()
        {
            var forward = new FdemForwardModel(Coils, DisplacementCurrents);
            var data = new double[columns.Length];
            return line =>
            {
                var records = track.Lines[line].Records;
                var random = new Random(seedOfLine[line]);
                for (var record = records.Start; record < records.End; record++)
                {
                    Array.Fill(data, double.NaN);
                    if (forward.TryFlyAt(heights[record]))
                    {
                        forward.Predict(earthAt(record), data, []);
                    }

                    for (var i = 0; i < data.Length; i++)
                    {
                        columns[i][record] = data[i] + (Noise.DeviationOf(data[i]) * Normal.Sample(random, 0, 1));
                    }
                }

                return records;
            };
        }
    }
}
