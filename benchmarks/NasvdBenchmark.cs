using System.Diagnostics;
using System.Runtime.InteropServices;
using AeroGeo.Engine;
using AeroGeo.Engine.Radiometrics;
using AeroGeo.Tools.Data;
using AeroGeo.Tools.Data.Surveys;

namespace AeroGeo.Benchmarks;

/// <summary>
/// Decomposes and rebuilds half a million simulated spectra, beside NumPy's thin SVD of the same scaled matrix. Both use all cores.
/// </summary>
internal static class NasvdBenchmark
{
    private const int Count = 500_000;
    private const int Channels = 256;

    private const string Peer = """
        import time, numpy
        counts = numpy.fromfile("spectra.f32", numpy.float32).reshape(-1, 256).astype(float)
        scaled = counts / numpy.sqrt(numpy.outer(counts.sum(1), numpy.maximum(counts.sum(0), 1) / counts.sum()))
        start = time.perf_counter()
        values = numpy.linalg.svd(scaled, full_matrices=False)[1]
        print(time.perf_counter() - start, *(values[:6] ** 2 / len(counts)))
        """;

    public static void Run(Scores scores, string python)
    {
        using var commands = new Commands { PeerThreads = Environment.ProcessorCount };
        var workers = new Workers(Environment.ProcessorCount, CancellationToken.None);
        commands.AeroGeo(
            "simulate-survey",
            "--method",
            "gamma",
            "--soundings",
            $"{Count}",
            "--sample-spacing",
            "30",
            "--height",
            "80",
            "--output",
            "raw.gpkg"
        );
        var tool = commands.AeroGeo("gamma-spectra", "--input", "raw.gpkg", "--output", "windows.gpkg");

        var spectra = new Spectra(Count, Channels);
        using (var survey = Survey.Open(new(commands.PathOf("raw.gpkg")), workers))
        using (var file = File.Create(commands.PathOf("spectra.f32")))
        {
            survey.Scan(ChannelNames.Series(survey.Names, "SPC"), (record, row) =>
            {
                for (var channel = 0; channel < Channels; channel++)
                {
                    spectra[record][channel] = (float)row.Number(channel);
                }

                file.Write(MemoryMarshal.AsBytes(spectra[record]));
            });
        }

        var clock = Stopwatch.StartNew();
        var nasvd = Nasvd.Of(spectra, 0..Channels, workers);
        nasvd.Smooth(6, workers);
        var seconds = clock.Elapsed.TotalSeconds;
        var peer = Array.ConvertAll(commands.Run(python, "-c", Peer).Output.Split(' '), double.Parse);

        Scores.Show("NASVD, decomposed and rebuilt", $"{seconds:0.00} s");
        Scores.Show("NumPy's thin SVD", $"{peer[0]:0.00} s");
        Scores.Show("gamma-spectra, with files and energy calibration", $"{tool.Seconds:0.0} s");
        Scores.Show(
            "Worst relative difference of six variances",
            $"{peer[1..].Zip(nasvd.Variances, (theirs, ours) => Math.Abs((ours / theirs) - 1)).Max():0.0e0}"
        );
        scores.AtLeast("Speed against NumPy", peer[0] / seconds, 3);
        scores.AtMost("Peak GB of gamma-spectra", tool.Gigabytes, 2);
    }
}
